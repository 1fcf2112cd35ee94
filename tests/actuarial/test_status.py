"""Properties of the methods that every basis has, how they broadcast, and what they refuse."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import prym
from prym.actuarial.mortality.bases import BUILT_IN

sult = prym.basis("sult")
TABLE = prym.LifeTable(0, [*np.round(prym.basis("af").q(np.arange(104)), 6), 1])
OTHERS = [
    TABLE,
    prym.Makeham(A=0, B=3e-5, c=1.1),
    prym.Makeham(A=0.06, B=0),
    prym.Superposed([(1, sult), (2, prym.basis("af"))]),
]
bases = st.sampled_from([*map(prym.basis, BUILT_IN), *OTHERS, *OTHERS])
ages = st.floats(0, 103) | st.sampled_from([100, 102])
rates = st.floats(-0.03, 0.3) | st.just(0.0)
payments = st.sampled_from([("continuous", 1), ("due", 1), ("due", 12), ("immediate", 1), ("immediate", 12)]).map(
    lambda pair: {"timing": pair[0], "per_year": pair[1]}
)


def same(expected):
    return pytest.approx(expected, rel=1e-13, abs=0)


@given(bases, bases, ages, ages, payments)
def test_at_zero_interest_a_whole_life_insurance_is_one(first, second, x, y, how):
    assert first.insurance(x, 0, **how) == same(1)
    assert prym.JointLife(first, second).insurance((x, y), 0, **how) == same(1)
    assert prym.LastSurvivor(first, second).insurance((x, y), 0, **how) == same(1)


@given(bases, ages, rates, st.floats(0, 1000), st.sampled_from(["due", "immediate"]))
def test_a_deferred_monthly_annuity_is_never_negative(basis, age, rate, wait, timing):
    assert 0 <= basis.annuity(age, rate, deferred=wait, timing=timing, per_year=12) < np.inf


@given(bases, ages, rates, st.integers(0, 1500), payments, st.sampled_from(["annuity", "insurance"]))
def test_temporary_plus_deferred_is_whole_life(basis, age, rate, months, how, quantity):
    value = getattr(basis, quantity)
    years = months // 12 if how["per_year"] == 1 and how["timing"] != "continuous" else months / 12
    parts = value(age, rate, term=years, **how) + value(age, rate, deferred=years, **how)
    assert parts == same(value(age, rate, **how))


@given(bases, bases, ages, ages, rates, payments, st.sampled_from(["annuity", "insurance"]))
def test_last_survivor_plus_joint_is_the_sum_of_the_singles(first, second, x, y, rate, how, quantity):
    def value(status, age):
        return getattr(status, quantity)(age, rate, **how)

    pairs = value(prym.LastSurvivor(first, second), (x, y)) + value(prym.JointLife(first, second), (x, y))
    assert pairs == same(value(first, x) + value(second, y))


@given(bases, ages, rates)
def test_an_insurance_is_one_less_the_interest_on_the_annuity(basis, age, rate):
    assert basis.insurance(age, rate) + np.log1p(rate) * basis.annuity(age, rate) == pytest.approx(1, abs=1e-11)


@pytest.mark.parametrize("basis", [sult, *OTHERS])
@pytest.mark.parametrize("timing", ["continuous", "due"])
@pytest.mark.parametrize("quantity", ["annuity", "insurance"])
def test_arrays_give_what_single_calls_give(basis, timing, quantity):
    def value(age, rate, term):
        return getattr(basis, quantity)(age, rate, term=term, timing=timing)

    axes = np.ix_([0, 40.5, 103], [-0.01, 0.07], [0, 0.001, 20, np.inf])
    expected = np.vectorize(value)(*axes)
    assert value(*axes) == same(expected)
    full = np.broadcast_arrays(*axes)
    assert value(*full) == same(expected)
    assert value(*map(np.ravel, full)) == same(expected.ravel())


def test_many_unrelated_policies_are_taken_in_blocks():
    age, rate, term = np.random.default_rng(1).uniform([20, 0, 0], [100, 0.1, 80], (40_000, 3)).T
    many = sult.annuity(age, rate, term=term)
    for at in range(0, 40_000, 1999):
        assert many[at] == same(sult.annuity(age[at], rate[at], term=term[at]))


def test_the_result_has_the_shape_of_the_arguments():
    assert sult.annuity([], 0.05).shape == (0,)
    assert sult.annuity([[65, 65]], 0.05).shape == (1, 2)
    assert isinstance(sult.annuity(np.int64(65), 0.05), float)
    assert prym.JointLife(sult, sult).q((np.full(3, 60), 50)).shape == (3,)


def test_rounding_in_a_term_neither_adds_nor_drops_a_payment():
    age = 64 + 11 / 12
    assert sult.annuity(age, 0.05, term=65 - age, timing="due", per_year=12) == 1 / 12
    assert sult.annuity(age, 0, term=65 - age, timing="immediate", per_year=12) == same(sult.survival(age, 1 / 12) / 12)


def test_extreme_arguments_give_numbers():
    for basis in (sult, prym.Makeham(A=1, B=1, c=10), prym.Makeham(A=0, B=1e-20, c=2)):
        for timing in ("continuous", "due"):
            for status, age in ((basis, [[0], [200]]), (prym.LastSurvivor(basis, sult), ([[0], [200]], 0))):
                for value in (status.annuity, status.insurance):
                    assert np.isfinite(value(age, "-50%", deferred=[0, 1000], timing=timing)).all()


def test_a_percentage_is_the_same_rate():
    assert sult.annuity(65, "5%") == sult.annuity(65, 0.05)
    assert list(sult.annuity(65, ["5 %", 0.03])) == list(sult.annuity(65, [0.05, 0.03]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sult.annuity(65, 5), "write 5% or 0.05"),
        (lambda: sult.annuity(65, [0.03, 4.5]), "write 4.5% or 0.045"),
        (lambda: sult.annuity(65, -0.6), "outside the range"),
        (lambda: sult.annuity(65, np.nan), "interest"),
        (lambda: sult.annuity([30, -1], 0.05), "age must be from 0 to 200, not -1"),
        (lambda: sult.annuity(np.nan, 0.05), "not nan"),
        (lambda: sult.annuity("old", 0.05), "age must be a real number"),
        (lambda: sult.annuity(1j, 0.05), "age must be a real number"),
        (lambda: sult.annuity(65, 0.05, term=-1), "term must be from 0"),
        (lambda: sult.annuity(65, 0.05, deferred=np.inf), "deferred must be from 0"),
        (lambda: sult.annuity(65, 0.05, timing="arrears"), "timing must be"),
        (lambda: sult.annuity(65, 0.05, per_year=12), "need the timing due or immediate"),
        (lambda: sult.annuity(65, 0.05, timing="due", per_year=2.5), "whole number"),
        (lambda: sult.annuity(65, 0.05, increasing=0.03), "increasing must be"),
        (lambda: sult.annuity([60, 61], [0.01, 0.02, 0.03]), "do not broadcast"),
        (lambda: sult.insurance(65, 0.05, endowment=True), "needs a term"),
        (lambda: sult.pure_endowment(65, 0.05, None), "needs a term"),
        (lambda: sult.premium(65, 0.05, term=0), "term must be above 0"),
        (lambda: sult.premium(65, 0.05, term=5, premium_term=6), "within the term"),
        (lambda: sult.premium(65, 0.05, timing="immediate"), "in advance"),
        (lambda: sult.reserve(65, 0.05, 11, term=10), "past the end"),
        (lambda: sult.commutation(0.05, [19]), "before the first age"),
        (lambda: TABLE.reserve(100, 0.05, 5), "age plus duration 105 is outside the table"),
        (lambda: prym.JointLife(sult, sult).annuity(65, 0.05), "is a pair"),
        (lambda: prym.JointLife(sult, "af"), "needs a basis"),
        (lambda: prym.Makeham(A=0.01, B=0).annuity(65, -0.02), "infinite"),
        (lambda: prym.Makeham(A=0, B=1e-12, c=1.000001).annuity(65, 0, timing="due"), "give a term"),
    ],
)
def test_bad_arguments_are_refused_by_name(call, message):
    with pytest.raises(prym.InputError, match=message):
        call()


@pytest.mark.parametrize(
    "constants",
    [(0.00022, 2.7e-6, 1.124), (0, 1e-4, 1.1), (-1e-4, 1e-4, 1.1), (0.02, 0, None), (0.01, 1e-3, 1.001), (0, 1, 10)],
)
def test_a_single_annuity_is_the_one_that_an_endless_term_gives(constants):
    law = prym.Makeham(*constants)
    for age in (0, 37.5, 90, 200):
        for interest in (-0.01, 0.0, 0.05, 0.99):
            value = law.annuity(age, interest)
            assert type(value) is np.float64
            assert value == same(law.annuity(age, interest, term=np.inf))


@pytest.mark.parametrize(
    ("age", "interest", "per_year"), [(-1, 0.05, 1), (201, 0.05, 1), (np.nan, 0.05, 1), (60, 5.0, 1), (60, 0.05, 1.0)]
)
def test_a_single_annuity_is_checked_like_any_other(age, interest, per_year):
    with pytest.raises(prym.InputError):
        prym.basis("sult").annuity(age, interest, per_year=per_year)


@pytest.mark.parametrize("constants", [(0.00022, 2.7e-6, 1.124), (0, 1e-50, 1.5), (0, 1, 10), (0.01, 1e-3, 1.02)])
def test_a_grid_of_annuities_holds_the_single_values(constants):
    law, grid_ages, grid_rates = prym.Makeham(*constants), [0, 37.5, 90, 200], [-0.01, 0.0, 0.05, 0.99]
    singles = np.array([[law.annuity(age, interest) for interest in grid_rates] for age in grid_ages])
    assert law.annuity(np.array(grid_ages)[:, None], grid_rates) == same(singles)
