import math

import numpy as np
import pytest
from flint import ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

import prym
from prym.actuarial import woolhouse
from prym.proof.mortality.laws import Law
from prym.proof.numbers import constant, log
from prym.proof.papers.friedli.instalments import paid_in_arrears


@pytest.mark.parametrize("m", [1, 12])
@pytest.mark.parametrize(
    ("basis", "age", "interest"),
    [
        ("af", 25, "0.03"),
        ("af", 110, "0.03"),
        ("sult", 20, "0"),
        ("sult", 0, "-0.3"),
        ("sult", 140, "0.9"),
        ("A=0,B=0.0001,c=1.1", 60, "0.1"),
        ("A=0,B=1e-9,c=3", 2, "0.01"),
    ],
)
def test_the_remainder_keeps_its_digits_however_small_it_is(basis, age, interest, m):
    with ctx.workprec(200):
        life, x, i = Law(prym.basis(basis).as_mapping()), fmpq(age), constant(interest)
        exact = life.annuity_continuous(x, i)
        approximate = paid_in_arrears(life, x, i, m) + fmpq(1, 2 * m) - (life.force(x) + log(1 + i)) / (12 * m * m)
        true = [float(value) for value in (exact, approximate, exact - approximate)]
    found = woolhouse.continuous(basis, age, interest, per_year=m)
    assert found[:2] == pytest.approx(true[:2], rel=1e-12)
    assert found.remainder == pytest.approx(true[2], rel=1e-6, abs=0)


def test_on_a_steep_law_the_remainder_holds_the_periodic_term_that_the_series_misses():
    with ctx.workprec(200):
        life, x, i = Law({"A": "0", "B": "1e-12", "c": "1.5"}), fmpq(2), fmpq(0)
        true = life.annuity_continuous(x, i) - paid_in_arrears(life, x, i, 1) - fmpq(1, 2) + life.force(x) / 12
    found = woolhouse.continuous("A=0,B=1e-12,c=1.5", 2, 0)
    assert abs(found.remainder - float(true)) < 1e-15 * found.exact < abs(found.remainder) / 1000


@pytest.mark.parametrize("m", [1, 2, 12])
def test_instalments_are_the_exact_sum_and_friedlis_74(m):
    law, ages = prym.basis("sult"), np.array([20, 60, 100, 150])
    found = woolhouse.instalments(law, ages, 0.05, per_year=m)
    forces = law.A + law.B * law.c**ages + math.log(1.05)
    formula = law.annuity(ages, 0.05, timing="immediate") + (m - 1) / (2 * m) - (m * m - 1) / (12 * m * m) * forces
    np.testing.assert_allclose(found.exact, law.annuity(ages, 0.05, timing="immediate", per_year=m), rtol=1e-12)
    np.testing.assert_allclose(found.approximate, formula, rtol=1e-12)


@given(st.sampled_from(["af", "sult", "mr"]), st.floats(0, 120), st.floats(0, 0.08), st.sampled_from([1, 2, 12, 365]))
def test_the_remainder_lies_within_each_bound(basis, age, interest, m):
    first, second, third = woolhouse.bounds(basis, age, interest, per_year=m)
    assert abs(woolhouse.continuous(basis, age, interest, per_year=m).remainder) < min(second, third)
    assert max(second, third) <= first < math.inf


def test_the_bounds_are_those_that_friedli_prints_at_75():
    assert np.round(woolhouse.bounds("af", 75, 0.03), 6).tolist() == [0.000179, 0.000176, 0.000176]


def test_there_is_no_bound_where_friedlis_proof_fails():
    bounds = woolhouse.bounds("A=0,B=0.0001,c=1.1", 40, [-0.01, 0, 0.05, 0.1, 0.2])
    assert np.isfinite(bounds).tolist() == [[False, False, True, False, False]] * 3


@pytest.mark.parametrize(
    ("age", "per_year", "message"), [(40, 0, "per year"), (40, 1.5, "per year"), (201, 1, "age"), ("old", 1, "age")]
)
def test_bad_input_is_named(age, per_year, message):
    with pytest.raises(prym.InputError, match=message):
        woolhouse.continuous("af", age, 0.03, per_year=per_year)
