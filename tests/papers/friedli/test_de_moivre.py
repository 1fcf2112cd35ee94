import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp, mpf

from prym import InputError
from prym.actuarial import de_moivre

SHARES, TERMS, RATES = st.floats(0, 1), st.floats(0.5, 100), st.just(0.0) | st.floats(-0.5, 0.99)


def by_integration(force, n, t, interest):
    """Claims less premiums, prospectively."""
    v = 1 / (1 + mpf(interest))

    def values(t):
        cover = mp.quad(lambda u: v**u * force, [t, n]) + v**n * (1 - force * n)
        return cover, mp.quad(lambda u: v**u * (1 - force * u), [t, n])

    (cover, income), (later_cover, later_income) = values(0), values(t)
    return (later_cover - cover / income * later_income) / (v**t * (1 - force * t))


@pytest.mark.parametrize("interest", [-0.2, -1e-9, 0, 1e-12, 0.035, 0.5])
@pytest.mark.parametrize("force", [0, 0.025, 0.05])
def test_the_reserve_is_future_claims_less_future_premiums(force, interest):
    with mp.workdps(25):
        true = float(by_integration(mpf(force), 20, 7, interest))
    assert de_moivre.reserve(force, 20, 7, interest) == pytest.approx(true, abs=2e-15)


@pytest.mark.parametrize("interest", [-0.2, 0, 1e-9, 0.02, 0.5])
@pytest.mark.parametrize("force", [0, 0.025, 0.05])
def test_the_derivative_by_delta_is_that_of_the_reserve(force, interest):
    with mp.workdps(25):
        above, below = (by_integration(mpf(force), 20, 7, (1 + mpf(interest)) * mp.exp(h) - 1) for h in (1e-9, -1e-9))
    assert de_moivre.reserve_by_delta(force, 20, 7, interest) == pytest.approx(float(above - below) / 2e-9, rel=1e-11)


@given(SHARES, TERMS, SHARES, RATES)
def test_the_reserve_falls_as_the_rate_rises_and_is_fixed_at_both_ends(share, term, elapsed, interest):
    start, within, end = de_moivre.reserve_by_delta(share / term, term, [0, elapsed * term, term], interest)
    assert start == end == 0 and within <= 1e-12


@given(st.floats(0, 1000), st.floats(1, 100), SHARES)
def test_with_h_the_reserve_is_his_eq_31(h, n, elapsed):
    force, t = de_moivre.force_from_h(h, n), 0.99 * elapsed * n
    assert de_moivre.reserve(force, n, t) == pytest.approx(1 - (1 - t / n) * (1 - t / (n + 2 * h)) / (1 - t / (n + h)))
    assert de_moivre.h_from_force(force, n) == pytest.approx(h, abs=1e-12)


def test_with_h_his_crossing_is_at_n_less_twice_the_product_over_n():
    h, other = de_moivre.h_from_force([1 / 50, 1 / 30], 25)
    assert [h, other, de_moivre.crossing(1 / 50, 1 / 30, 25)] == pytest.approx([25, 5, 25 - 2 * h * other / 25])
    assert de_moivre.h_from_force(0, 25) == math.inf and de_moivre.force_from_h(math.inf, 25) == 0
    for wrong in (-1, math.nan):
        with pytest.raises(InputError, match="h must be"):
            de_moivre.force_from_h(wrong, 25)


@given(SHARES, TERMS, RATES)
def test_a_reserve_runs_from_0_to_1(share, term, interest):
    assert de_moivre.reserve(share / term, term, [0, term], interest).tolist() == [0, 1]


@given(TERMS, SHARES, RATES)
def test_no_law_gives_less_than_the_least_reserve(term, share, interest):
    force, least = de_moivre.least_reserve(term, share * term, interest)
    assert de_moivre.reserve(force, term, share * term, interest) == pytest.approx(least, abs=1e-12)
    assert de_moivre.reserve(np.linspace(0, 1, 301) / term, term, share * term, interest).min() >= least - 1e-12


def test_without_interest_the_least_reserve_is_friedlis_10a_and_12():
    n, t = 20, np.arange(21.0)
    force, least = de_moivre.least_reserve(n, t)
    np.testing.assert_allclose(force, (2 * n - np.sqrt(2 * n * (n - t))) / (n * (n + t)), rtol=1e-14)
    np.testing.assert_allclose(
        least, 1 - (n - t) / n * ((n + t) / (np.sqrt(n * (n - t)) + 2**0.5 * t)) ** 2, atol=1e-14
    )


def test_the_pole_is_friedlis_with_interest_and_2_over_n_without():
    delta, v = math.log(1.03), 1.03**-20
    assert de_moivre.pole(20, [0, "3%"]) == pytest.approx([0.1, delta * (1 - v) / (1 - v - delta * 20 * v)], 1e-14)


def test_friedlis_two_curves_cross_after_15_years():
    assert de_moivre.crossing(1 / 50, 1 / 30, 25) == pytest.approx(15, abs=1e-12)


@pytest.mark.parametrize("interest", [0, 1e-6, 0.04, 0.3])
def test_a_crossing_is_reported_just_where_the_difference_changes_sign(interest):
    forces = np.linspace(0, 0.05, 14)
    found = de_moivre.crossing(forces[:, None], forces, 20, interest)
    curves = de_moivre.reserve(forces[:, None], 20, np.linspace(0.002, 19.998, 2000), interest)
    signs = np.sign(curves[:, None] - curves)
    np.testing.assert_array_equal((np.diff(signs) != 0).sum(axis=-1)[:-1, :-1], ~np.isnan(found)[:-1, :-1])
    assert np.isnan(found[-1]).all()
    first, second = (de_moivre.reserve(each, 20, np.nan_to_num(found), interest) for each in (forces[:, None], forces))
    np.testing.assert_allclose(first, second, atol=1e-14, rtol=0)


def test_at_a_negative_rate_two_curves_can_cross_twice():
    forces = np.linspace(0, 0.049, 50)
    curves = de_moivre.reserve(forces[:, None], 20, np.linspace(0.1, 19.9, 200), -0.15)
    assert (np.diff(np.sign(curves[:, None] - curves)) != 0).sum(axis=-1).max() == 2


def test_single_numbers_give_a_float_and_empty_arrays_stay_empty():
    assert isinstance(de_moivre.reserve(0.01, 20, 5), float)
    assert isinstance(de_moivre.pole(20), float)
    assert de_moivre.crossing([], 0.01, 20).shape == de_moivre.pole([]).shape == (0,)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (de_moivre.reserve, (0.06, 20, 5), "force must be from 0 to 1/term, not 0.06"),
        (de_moivre.reserve, (0.01, 20, [5, 21]), "duration must be from 0 to the term, not 21"),
        (de_moivre.reserve, (math.nan, 20, 5), "force must be"),
        (de_moivre.reserve, ([0, 0.01], 20, [1, 2, 3]), "do not broadcast"),
        (de_moivre.least_reserve, (0, 0), "term must be above 0"),
        (de_moivre.pole, (20, 5), "write 5%"),
        (de_moivre.pole, ("long",), "term must be a real number"),
        (de_moivre.crossing, (0.01, -0.01, 20), "other_force must be"),
        (de_moivre.crossing, (0.01, 0.02, 20, -0.01), "interest must be at least 0, not -0.01"),
    ],
)
def test_bad_input_is_named(function, arguments, message):
    with pytest.raises(InputError, match=re.escape(message)):
        function(*arguments)
