"""Lerch's sums against plain sums, at and beyond their poles."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp, mpf

from prym import InputError, Makeham, basis
from prym.actuarial import lerch

DORMOY = basis("dormoy")
GOMPERTZ = Makeham.from_sgc(1, 0.999, 1.1)  # ρ = 1 at 0 %, cρ = 1 at 10 %, c²ρ = 1 at 21 %


def plain_sum(s, g, c, age, interest):
    with mp.workdps(40):
        rho = mpf(s) / (1 + mpf(str(interest)))
        return float(mp.fsum(rho ** (age + n) * mpf(g) ** (mpf(c) ** (age + n)) for n in range(170 - int(age))))


def test_the_values_at_4_percent_are_the_known_ones():
    S, Phi, K = lerch.sums("dormoy", 30, "4%")
    rho = DORMOY.s / 1.04
    assert (f"{K:.10f}", f"{S:.14f}") == ("1.2070176586", "4.52256812798979")
    assert pytest.approx(rho**30 / (1 - rho) + Phi - K, rel=1e-14, abs=0) == S


@pytest.mark.parametrize("interest", [-0.05, 0, DORMOY.c * DORMOY.s - 1, 0.1, DORMOY.c**2 * DORMOY.s - 1, 0.5])
@pytest.mark.parametrize("age", [0, 30.5, 101, 120, 121, 140])
def test_the_sum_is_right_at_any_rate_and_age(age, interest):
    expected = plain_sum(mp.fraction(10**6, 1006615), "0.999052", "1.09648", age, interest)
    assert pytest.approx(expected, rel=5e-16, abs=0) == lerch.sums(DORMOY, age, interest).S


@pytest.mark.parametrize("interest", [0, 0.1, 0.21])
@pytest.mark.parametrize("age", [40, 110, 125])
def test_the_sum_is_right_exactly_on_a_pole(age, interest):
    S, Phi, K = lerch.sums(GOMPERTZ, age, interest)
    assert pytest.approx(plain_sum(1, "0.999", "1.1", age, interest), rel=5e-16, abs=0) == S
    assert np.isnan(K) and np.isnan(Phi) == (interest > 0)


@given(
    st.sampled_from([DORMOY, GOMPERTZ, basis("sult"), Makeham(0.01, 1e-9, 3)]),
    st.floats(0, 200),
    st.floats(-0.5, 0.9),
    st.sampled_from([None, 0, 1, 10, 60]),
)
def test_annuities_from_the_sums_are_those_of_the_law(law, age, interest, term):
    expected = law.annuity(age, interest, term=term, timing="due")
    assert lerch.annuity_due(law, age, interest, term) == pytest.approx(expected, rel=1e-12, abs=0)


def test_the_estimate_has_seven_decimals_up_to_age_90_and_not_at_110():
    ages = np.array([*range(20, 91, 5), 110])
    true = DORMOY.annuity(ages, 0.04, timing="due") - DORMOY.annuity(ages, 0.04)
    errors = np.abs(lerch.due_minus_continuous("dormoy", ages, 0.04) - true)
    assert errors[:-1].max() < 5e-8 < 1e-4 < errors[-1]


def test_ages_rates_and_terms_broadcast():
    ages, rates, terms = np.array([[30], [60]]), ["0%", 0.04, 0.1], [5, np.inf, 20]
    assert lerch.sums(DORMOY, ages, rates).K.shape == (2, 3)
    assert lerch.sums(DORMOY, [], 0.04).S.shape == (0,)
    expected = DORMOY.annuity(ages, rates, term=terms, timing="due")
    assert lerch.annuity_due(DORMOY, ages, rates, terms) == pytest.approx(expected, rel=1e-13, abs=0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((Makeham(0.01, 0), 30, 0.04), "one Makeham law"),
        ((Makeham(0, 1e-3, 1.001), 30, 0.04), "c ≥ 1.02"),
        ((DORMOY, -1, 0.04), "age must be from 0"),
        ((DORMOY, 30, 4), "write 4%"),
        ((DORMOY, 30, 0.04, 2.5), "whole number of years, not 2.5"),
        ((DORMOY, 30, 0.04, -1), "term must be from 0"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, message):
    with pytest.raises(InputError, match=message):
        lerch.annuity_due(*arguments)
