"""Tauber's formula and scheme, and the classical expansions, through their public functions."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp

from prym import InputError, phi
from prym.papers.tauber.expansions import METHODS
from prym.papers.tauber.rational import three_terms
from prym.special.approximations import Tauber, TauberScheme, truncated

X = np.geomspace(1, 200, 4000)


def prym_scheme(alpha, sigmas):
    return TauberScheme([0, 1], [alpha - 1, 1], [1], sigmas)


@pytest.mark.parametrize(("alpha", "sigmas", "error"), [(1, (2 / 3, 18), "2.55e-05"), (2, (2.78, 72.37), "9.1e-05")])
def test_his_printed_constants_leave_the_known_errors(alpha, sigmas, error):
    assert f"{Tauber(alpha, *sigmas).largest_error():.{len(error) - 6}e}" == error


@pytest.mark.parametrize("alpha", [1, 1.5, 2])
@pytest.mark.parametrize(("choice", "errors"), [("exact_match", [0, 0]), ("offsets", [2e-6, -2e-5])])
def test_the_cubic_gives_the_prescribed_errors(alpha, choice, errors):
    assert Tauber.fit(alpha, choice)([1, 2]) / phi([1, 2], alpha) - 1 == pytest.approx(errors, abs=1e-14)


@pytest.mark.parametrize("alpha", [1, 1.33, 1.34, 1.75, 2])
def test_the_minimax_error_equioscillates_and_beats_his(alpha):
    best = Tauber.fit(alpha)
    size, errors = best.largest_error(), best(X) / phi(X, alpha) - 1
    assert [error for _, error in best.extremes()] == pytest.approx([-size, size, -size], rel=1e-9, abs=0)
    assert size * (1 - 1e-4) < errors.max() <= np.abs(errors).max() < size * (1 + 1e-9)
    assert size < 0.9 * min(Tauber.fit(alpha, choice).largest_error() for choice in ("exact_match", "offsets"))


@pytest.mark.parametrize("alpha", [1 + n / 10 for n in range(11)])
def test_a_scan_of_all_constants_finds_none_better(alpha):
    # A better pair has |e(1)| below the least error, so τ and e(1) cover every candidate.
    least, x = Tauber.fit(alpha).largest_error(), np.geomspace(1, 12, 60)
    tau = np.concatenate([-np.geomspace(1e3, 1e-3, 200), np.geomspace(1e-3, 1e3, 200), np.arange(2, 8, 0.005)])
    tau, at_one = tau[:, None, None], np.linspace(-least, least, 7)[:, None]
    sigma1, rho = tau + alpha**2 - alpha - 2, 2 * alpha + 2
    wanted = ((1 + alpha) * phi(1, alpha) * (1 + at_one) - 1) / alpha
    sigma2 = tau / (wanted * (1 + rho + sigma1) - 1) - 1 - rho * (1 + 4 / tau)
    found = np.abs(three_terms(x, alpha, sigma1, sigma2) / phi(x, alpha) - 1).max(axis=2).min()
    assert 0.995 * least < found < 1.3 * least  # the 60 points miss a peak by up to 0.5 %


def test_the_formula_keeps_shapes_and_tends_to_zero():
    formula = Tauber(1, 2 / 3, 18)
    assert formula(np.ones((2, 0))).shape == (2, 0)
    assert formula([1e300, np.inf]).tolist() == [1e-300, 0]


def test_the_scheme_gives_his_formula_21():
    alpha, sigma1, sigma2 = Fraction(3, 2), Fraction(29, 20), 35
    tau, rho = sigma1 - alpha**2 + alpha + 2, 2 * alpha + 2
    assert prym_scheme(alpha, [None, sigma1, sigma2]).terms == (
        (1, (alpha, 1)),
        (alpha, (sigma1, rho, 1)),
        (alpha * tau, (sigma2, rho * (1 + 4 / tau), 1)),
    )


@given(st.integers(1, 30), st.lists(st.integers(0, 60), max_size=3), st.floats(0.2, 8))
def test_the_bound_holds_for_any_sigmas(tenths, sigmas, x):
    alpha = Fraction(tenths, 10)
    scheme = prym_scheme(alpha, [None, *sigmas])
    assert abs(scheme(x) - phi(x, float(alpha))) <= scheme.error_bound(x) + 1e-14


@pytest.mark.parametrize(
    ("F", "G", "H", "solution"),
    [
        ([1], [0, 2], [1], lambda x: mp.exp(x * x) * mp.erfc(x) * mp.sqrt(mp.pi) / 2),
        ([1], [0, 0, 3], [1], lambda x: mp.exp(x**3) * mp.gammainc(mp.mpf(1) / 3, x**3) / 3),
        ([1, 0, 1], [0, 2], [1], lambda x: (1 + x * x) * mp.quad(lambda t: (1 + t * t) ** -2, [x, mp.inf])),
    ],
)
@pytest.mark.parametrize("count", [1, 2, 3])
def test_the_bound_is_tight_on_other_equations(F, G, H, solution, count):
    scheme = TauberScheme(F, G, H, [1] * count)
    with mp.workdps(30):
        error = abs(float(solution(mp.mpf(4)) - scheme(4)))
    assert error < scheme.error_bound(4) < 5 * error


def test_a_rational_solution_ends_the_scheme_and_a_pole_voids_the_bound():
    ended = prym_scheme(0, [None] * 4)
    assert (len(ended.terms), ended(4), ended.error_bound(4)) == (1, 0.25, 0)
    with_pole = prym_scheme(1, [-3])
    assert with_pole(3) == with_pole.error_bound(2) == np.inf > with_pole.error_bound(4)


@pytest.mark.parametrize("method", METHODS)
def test_each_expansion_approaches_phi(method):
    x, terms = (2, 40) if method in ("power_series", "van_der_belt") else (40, 16)
    assert truncated(method, x, [0.3, 1.5], terms) == pytest.approx(phi(x, [0.3, 1.5]), rel=1e-10, abs=0)


def test_the_power_series_survives_whole_and_nearly_whole_orders():
    alpha = [0, 1, 1 + 1e-15, 2, 3]
    assert truncated("power_series", 0.5, alpha, 30) == pytest.approx(phi(0.5, alpha), rel=1e-14, abs=0)
    assert np.isnan(truncated("van_der_belt", 0.5, 2, 30))


def test_the_series_of_differences_has_lerchs_coefficients():
    powers = (3.0 + np.arange(6)) ** -1.5
    terms = [c * np.diff(powers, n)[0] for n, c in enumerate([1, 1, 1 / 2, 1 / 3, 1 / 6, 7 / 60])]
    assert truncated("lerch_differences", 3, 1.5, 6) == pytest.approx(3**0.5 * sum(terms), rel=1e-14, abs=0)
    assert truncated("lerch_differences", 3, 1, 9) == pytest.approx(truncated("schloemilch", 3, 1, 9), rel=1e-15, abs=0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Tauber.fit(2.5), "alpha must be from 1 to 2"),
        (lambda: Tauber.fit([1, 2]), "alpha: expected one real number"),
        (lambda: Tauber.fit(1, "best"), "choice must be one of minimax"),
        (lambda: Tauber(1, float("nan"), 18), "sigma1: expected"),
        (lambda: Tauber(1, -2, 18), "sigma1 = -2 gives τ"),
        (lambda: Tauber(1, 1, -20), "makes T2 vanish"),
        (lambda: Tauber(1, 1, 18)([2, 0.5]), "x must be at least 1, not 0.5"),
        (lambda: Tauber(1, 1, 18)("two"), "x must be a real number"),
        (lambda: TauberScheme([1], [1], [1], [0]), "degree of H"),
        (lambda: TauberScheme([1], [0, -1], [1], [0]), "must be positive"),
        (lambda: TauberScheme([1], [1, 0], [1], [0]), "G: the last coefficient"),
        (lambda: TauberScheme([1], [0, 1], [1], [0] * 7), "sigmas must be a list of 1 to 6"),
        (lambda: TauberScheme([1], [0, 0, 0, 0, 1], [1], [None] * 6), "add up to more than 21"),
        (lambda: TauberScheme([0, 1], [1e-300, 1], [1], [None] * 6), "grow too long"),
        (lambda: truncated("euler", 1, 1, 3), "method must be one of"),
        (lambda: truncated("legendre", 0, 1, 3), "x must be above 0"),
        (lambda: truncated("legendre", 1, -1, 3), "alpha must be from 0 to 50"),
        (lambda: truncated("legendre", 1, 1, 2.5), "terms must be a whole number"),
        (lambda: truncated("legendre", [1, 2], [1, 2, 3], 3), "do not broadcast"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()
