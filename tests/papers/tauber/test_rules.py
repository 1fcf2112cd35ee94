"""Tauber's rules for his constants: the least σ, a match at two points, and τ as a parabola in α."""

import numpy as np
import pytest

from prym import InputError, phi
from prym.special.approximations import Tauber, TauberScheme, least_sigma, quadratic_tau


def lowest_H2(alpha, sigma1, x):
    """From the recursion of eq. 9a and eq. 16b, not from eq. 20."""
    T, slope = x * x + (2 * alpha + 2) * x + sigma1, 2 * x + 2 * alpha + 2
    return min(alpha * T * T - alpha * ((x * x + 2 * alpha * x + alpha**2 - alpha) * T + x * (x + alpha) * slope))


@pytest.mark.parametrize("alpha", [1, 1.3, 2])
@pytest.mark.parametrize("start", [0, 0.25, 0.7, 1, 10])
def test_the_least_sigma_keeps_H2_from_falling_below_0_and_a_smaller_does_not(alpha, start):
    sigma1, x = least_sigma(alpha, start), start + np.linspace(0, 5, 20001)
    assert lowest_H2(alpha, sigma1, x) > -1e-9 and lowest_H2(alpha, sigma1 - 1e-5, x) < -1e-7
    assert (TauberScheme([0, 1], [alpha - 1, 1], [1], [alpha, sigma1])(x[1::2000]) < phi(x[1::2000], alpha)).all()


def test_the_least_sigma_at_alpha_1_is_a_root_of_a_quadratic():
    fitted = Tauber.fit(1, "least_sigma")
    assert [least_sigma(1), fitted.sigma1, fitted(1)] == pytest.approx([(57**0.5 - 7) / 2] * 2 + [phi(1, 1)], rel=1e-14)


@pytest.mark.parametrize("alpha", [1, 1.5, 2])
@pytest.mark.parametrize(
    ("points", "offsets"), [((0.5, 2), (0, 0)), ((5, 2), (0, 0)), ((1, 100), (0, 0)), ((1, 3), (1e-5, -1e-5))]
)
def test_eq_21_has_the_prescribed_errors_at_any_two_points(alpha, points, offsets):
    matched = Tauber.matching(alpha, points, offsets)
    assert matched(points) / phi(points, alpha) - 1 == pytest.approx(offsets, abs=1e-14)
    x = np.geomspace(min(points), 1000, 20_000)
    assert matched.largest_error() == pytest.approx(np.abs(matched(x) / phi(x, alpha) - 1).max(), rel=1e-5)


def test_at_1_and_2_the_match_is_his_own():
    assert Tauber.matching(1.5, (1, 2), (2e-6, -2e-5)) == Tauber.fit(1.5, "offsets")


def test_the_parabola_passes_through_his_values_and_gives_his_constants():
    assert [quadratic_tau(alpha) for alpha in (1, 1.5, 2)] == pytest.approx([8 / 3, 2.7, 2.78], rel=1e-15)
    assert quadratic_tau(1.25) == pytest.approx(np.polyval(np.polyfit([1, 1.5, 2], [8 / 3, 2.7, 2.78], 2), 1.25))
    for alpha, sigma1, sigma2 in [(1, 2 / 3, 18), (2, 2.78, 72.37)]:
        fitted = Tauber.fit(alpha, "quadratic")
        assert (fitted.sigma1, fitted.sigma2) == (pytest.approx(sigma1), pytest.approx(sigma2, abs=0.02))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Tauber.matching(1, (10, 20)), "no root of Tauber's cubic"),
        (lambda: Tauber.matching(1, (2, 2.0)), "points must differ"),
        (lambda: Tauber.matching(1, (0, 2)), "points must be from 0.01 to 100"),
        (lambda: Tauber.matching(1, (1, 2, 3)), "points must be two numbers"),
        (lambda: Tauber.matching(1, (1, 2), (0, -1)), "offsets are relative errors"),
        (lambda: Tauber.matching(1, (2, 5))(1.5), "x must be at least 2"),
        (lambda: Tauber(1, -1, 18, start=0.1), "makes T1 vanish"),
        (lambda: least_sigma(1, -1), "start must be from 0 to 100"),
        (lambda: quadratic_tau(3), "alpha must be from 1 to 2"),
    ],
)
def test_what_cannot_be_done_is_refused_with_the_reason(call, message):
    with pytest.raises(InputError, match=message):
        call()
