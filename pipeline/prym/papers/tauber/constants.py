"""The constants σ1, σ2 of Tauber's eq. 21 and the extremes of its error, in mpmath at its working precision."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from mpmath import mp, mpf

from prym.papers.tauber.rational import three_terms
from prym.special import precise, prym_function

Pair: TypeAlias = tuple[Any, Any]

# The relative errors that eq. 21 is to have at x = 1 and x = 2.
OFFSETS = {"exact_match": (Fraction(0), Fraction(0)), "offsets": (Fraction("2e-6"), Fraction("-2e-5"))}

# The error falls as x^−6: past 100 its extremes are too small to matter, and soon too small for doubles to see.
_SCAN = np.geomspace(1, 100, 500)
_GUARD_BITS = 48  # the error is 1e-5 of φ, and the equations lose as much again
_MAX_STEPS = 40


def from_cubic(alpha: Any, offsets: Sequence[Fraction]) -> list[Pair]:
    """σ1, σ2 at the two positive roots of Tauber 1929, eq. 27. His own root, the smaller, comes first."""
    with mp.extraprec(_GUARD_BITS):
        rho, shift = 2 * alpha + 2, alpha * alpha - alpha - 2
        A0, A1 = 1 + rho, 4 + 2 * rho  # [23]
        g0, g1 = (((x + alpha) * precise.phi(x, alpha) * (1 + mpf(offsets[x - 1])) - 1) / alpha for x in (1, 2))
        b0, b1 = 1 - g0 * (A0 + shift), 1 - g1 * (A1 + shift)  # [26]
        mixed = b0 * g1 + b1 * g0
        cubic = [
            4 * rho * b0 * b1,
            (A1 - A0) * b0 * b1 - 4 * rho * mixed,
            b0 - b1 - (A1 - A0) * mixed + 4 * rho * g0 * g1,
            (A1 - A0) * g0 * g1 + g1 - g0,
        ]
        # At the third root, which is negative, T1 vanishes beyond x = 1.
        rough = sorted(np.polynomial.polynomial.polyroots(np.array(cubic, dtype=float)).real)[1:]
        roots = [_zero(lambda tau: mp.polyval(cubic, tau, asc=True), mpf(float(start))) for start in rough]
        return [(tau + shift, tau / (g0 * tau - b0) - A0 - 4 * rho / tau) for tau in roots]  # [28]


def minimax(alpha: Any) -> list[tuple[Any, Any, Any]]:
    """(Largest error, σ1, σ2) where the error equioscillates: once near each root of the cubic, the better first."""
    return sorted(_remez(alpha, *start) for start in from_cubic(alpha, OFFSETS["exact_match"]))


def extremes(alpha: Any, sigma1: Any, sigma2: Any) -> list[Pair]:
    """(x, relative error) at x = 1 and at each x beyond it where the error turns."""

    def slope(x: Any) -> Any:
        return _slope(x, precise.phi(x, alpha), alpha, sigma1, sigma2)

    with mp.extraprec(_GUARD_BITS):
        places = [mpf(1), *(_zero(slope, mpf(x)) for x in _rough_turns(alpha, sigma1, sigma2))]
        return [(x, three_terms(x, alpha, sigma1, sigma2) / precise.phi(x, alpha) - 1) for x in places]


def _remez(alpha: Any, sigma1: Any, sigma2: Any) -> tuple[Any, Any, Any]:
    """E, σ1, σ2 for errors of size E and of alternating sign at x = 1 and at two turning points."""
    unknowns = [float(sigma1), float(sigma2), *_rough_turns(alpha, sigma1, sigma2)[:2]]
    # Doubles only shorten the way: the digits come from mpmath, and are the same on every machine.
    _, *unknowns = _level(prym_function.phi, float(alpha), unknowns, h=1e-6, tolerance=1e-6)
    tolerance = mp.sqrt(mp.eps) / 256  # convergence is quadratic, so the last step leaves about its square
    with mp.extraprec(_GUARD_BITS):
        size, sigma1, sigma2, *_ = _level(precise.phi, alpha, list(map(mpf, unknowns)), mp.sqrt(mp.eps), tolerance)
    return size, sigma1, sigma2


def _level(phi: Callable[[Any, Any], Any], alpha: Any, unknowns: list[Any], h: Any, tolerance: Any) -> list[Any]:
    """Newton's method on σ1, σ2 and the turning points, with differences of step `h`. E comes first in the result."""
    sigma1, sigma2, *turns = unknowns
    at_one = phi(1.0, alpha)
    for _ in range(_MAX_STEPS):
        points = [(1, at_one), *((x, phi(x, alpha)) for x in turns)]
        # The error is stationary at a turning point, so that the point's own shift is of second order.
        errors = [
            [three_terms(x, alpha, sigma1 + d1, sigma2 + d2) / true - 1 for x, true in points]
            for d1, d2 in ((0, 0), (h, 0), (0, h))
        ]
        (a, b), (c, d), (e, f) = ((first + second, second + third) for first, second, third in errors)
        c, d, e, f = (c - a) / h, (d - b) / h, (e - a) / h, (f - b) / h
        steps = [(b * e - a * f) / (c * f - d * e), (a * d - b * c) / (c * f - d * e)]
        sigma1, sigma2 = sigma1 + steps[0], sigma2 + steps[1]
        for x, true in points[1:]:
            slope = _slope(x, true, alpha, sigma1, sigma2)
            nearby = _slope(x + h, true + h * ((x + alpha - 1) * true - 1) / x, alpha, sigma1, sigma2)  # [14]
            steps.append(h * slope / (slope - nearby))
        turns = [x + step for x, step in zip(turns, steps[2:], strict=True)]
        if max(map(abs, steps)) < tolerance:
            return [abs(three_terms(1, alpha, sigma1, sigma2) / at_one - 1), sigma1, sigma2, *turns]
    raise ArithmeticError(f"the error of eq. 21 could not be levelled at alpha = {alpha}")


def _slope(x: Any, phi: Any, alpha: Any, sigma1: Any, sigma2: Any) -> Any:
    """The logarithmic derivative of (eq. 21)/φ, which vanishes where the relative error turns."""
    tau = sigma1 - alpha * alpha + alpha + 2
    rho1 = 2 * alpha + 2
    rho2 = rho1 * (1 + 4 / tau)
    T1, T2 = (x + rho1) * x + sigma1, (x + rho2) * x + sigma2
    second, third = alpha / T1, alpha * tau / (T1 * T2)
    fall = (second + third) * (2 * x + rho1) / T1 + third * (2 * x + rho2) / T2
    return (1 / phi - x - alpha + 1) / x - fall / (1 + second + third) - 1 / (x + alpha)


def _rough_turns(*constants: Any) -> list[float]:
    alpha, sigma1, sigma2 = map(float, constants)
    slope = _slope(_SCAN, prym_function.phi(_SCAN, alpha), alpha, sigma1, sigma2)
    before = np.flatnonzero((slope[:-1] < 0) != (slope[1:] < 0))
    share = slope[before] / (slope[before] - slope[before + 1])
    return list(map(float, _SCAN[before] + share * np.diff(_SCAN)[before]))


def _zero(function: Callable[[Any], Any], start: Any) -> Any:
    """The simple zero next to `start`, to all but the guard bits, by the secant method."""
    previous, x = start * (1 + mpf(2) ** -20), start
    previous_value = function(previous)
    for _ in range(_MAX_STEPS):
        value = function(x)
        step = value * (x - previous) / (previous_value - value)
        previous, previous_value, x = x, value, x + step
        if abs(step) < mp.ldexp(abs(x) * mp.eps, _GUARD_BITS):
            return x
    raise ArithmeticError(f"no zero near {start}")
