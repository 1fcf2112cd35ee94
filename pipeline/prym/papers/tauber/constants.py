"""The constants σ1, σ2 of Tauber's eq. 21 and the extremes of its error, in mpmath at its working precision."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from mpmath import mp, mpf

from prym.papers.tauber.rational import three_terms
from prym.special import precise, prym_function

Pair: TypeAlias = tuple[Any, Any]

# The relative errors that eq. 21 is to have at x = 1 and x = 2.
OFFSETS = {"exact_match": (Fraction(0), Fraction(0)), "offsets": (Fraction("2e-6"), Fraction("-2e-5"))}
CHOICES = ["minimax", *OFFSETS, "quadratic", "least_sigma"]

# The error falls as x^−6: past 100 its extremes are too small to matter, and soon too small for doubles to see.
_SCAN = np.geomspace(1, 100, 500)
_FINE_SCAN = 150  # points, where the scan is in mpmath
_GUARD_BITS = 48  # the error is 1e-5 of φ, and the equations lose as much again
_MAX_STEPS = 40


def chosen(alpha: Any, choice: str) -> Pair:
    """σ1, σ2 for x ≥ 1, by one of the `CHOICES`."""
    if choice == "minimax":
        return minimax(alpha)[0][1:]
    if choice in OFFSETS:
        return from_cubic(alpha, OFFSETS[choice])[0]
    if choice == "quadratic":
        sigma1, offset = quadratic_tau(alpha) + alpha * alpha - alpha - 2, OFFSETS["offsets"][0]
    else:
        sigma1, offset = least_sigma(alpha, 1), Fraction(0)
    return sigma1, second_sigma(alpha, sigma1, 1, offset)


def from_cubic(alpha: Any, offsets: Sequence[Fraction], points: Sequence[Any] = (1, 2)) -> list[Pair]:
    """σ1, σ2 at each positive root of Tauber 1929, eq. 27. His own root, the smallest, comes first.

    With them eq. 21 has the relative errors `offsets` at the two `points`.
    """
    with mp.extraprec(_GUARD_BITS):
        (x0, x1), rho, shift = points, 2 * alpha + 2, alpha * alpha - alpha - 2
        A0, A1 = x0 * (x0 + rho), x1 * (x1 + rho)  # [23]
        g0, g1 = (_wanted(alpha, x, offset) for x, offset in zip(points, offsets, strict=True))
        b0, b1, width = 1 - g0 * (A0 + shift), 1 - g1 * (A1 + shift), 4 * rho * (x1 - x0)  # [26]
        mixed = b0 * g1 + b1 * g0
        cubic = [
            width * b0 * b1,
            (A1 - A0) * b0 * b1 - width * mixed,
            b0 - b1 - (A1 - A0) * mixed + width * g0 * g1,
            (A1 - A0) * g0 * g1 + g1 - g0,
        ]
        roots = mp.polyroots(cubic, maxsteps=10 * _MAX_STEPS, extraprec=mp.prec, asc=True)
        positive = sorted(root.real for root in roots if not root.imag and root.real > 0)
        return [(tau + shift, second_sigma(alpha, tau + shift, x0, offsets[0])) for tau in positive]


def second_sigma(alpha: Any, sigma1: Any, x: Any, offset: Fraction) -> Any:
    """The σ2 with which eq. 21 has the relative error `offset` at `x` (eq. 28)."""
    rho, tau = 2 * alpha + 2, sigma1 - alpha * alpha + alpha + 2
    T2 = tau / (_wanted(alpha, x, offset) * (x * (x + rho) + sigma1) - 1)
    return T2 - x * (x + rho * (1 + 4 / tau))


def least_sigma(alpha: Any, start: Any) -> Any:
    """The least σ1 with which T1 and H2 are nowhere negative from `start` on (§2, eq. 20).

    H2/α = τx² + 2((α+2)σ1 − α²(α+1))x + σ1(σ1 − α² + α). At the least σ1 it touches 0: in a double root if that
    lies beyond `start`, and otherwise at `start` itself.
    """
    cubed = alpha * alpha * (alpha + 1)
    touching = _roots(-(2 * alpha * alpha + alpha + 2), alpha * cubed)[0]  # where the discriminant of H2 vanishes
    double_root = (cubed - (alpha + 2) * touching) / (touching - alpha * alpha + alpha + 2)
    if start <= double_root:
        return touching
    linear = start * (start + 2 * alpha + 4) - alpha * alpha + alpha
    return _roots(linear, start * (start * (alpha + 2 - alpha * alpha) - 2 * cubed))[1]


def quadratic_tau(alpha: Any) -> Any:
    """The parabola through his τ = 8/3, 2.7 and 2.78 at α = 1, 3/2 and 2 (after eq. 29)."""
    return (400 + (alpha - 1) * (10 + 7 * (2 * alpha - 3))) / 150


def minimax(alpha: Any) -> list[tuple[Any, Any, Any]]:
    """(Largest error, σ1, σ2) where the error equioscillates: once near each root of the cubic, the better first."""
    return sorted(_remez(alpha, *start) for start in from_cubic(alpha, OFFSETS["exact_match"]))


def extremes(alpha: Any, sigma1: Any, sigma2: Any, start: Any = 1, end: Any = None) -> list[Pair]:
    """(x, relative error) at `start` and at each x beyond it where the error turns.

    Without an `end`, the turns from 1 to 100 are looked for in doubles, which is quick.
    """

    def slope(x: Any) -> Any:
        return _slope(x, precise.phi(x, alpha), alpha, sigma1, sigma2)

    with mp.extraprec(_GUARD_BITS):
        if end is None:
            turns = [_zero(slope, mpf(x)) for x in _rough_turns(alpha, sigma1, sigma2)]
        else:
            scan = [(x, slope(x)) for x in map(mpf, np.geomspace(float(start), float(end), _FINE_SCAN))]
            brackets = [(low, high) for (low, before), (high, after) in pairwise(scan) if before * after < 0]
            turns = [mp.findroot(slope, bracket, solver="anderson", verify=False) for bracket in brackets]
        return [(x, three_terms(x, alpha, sigma1, sigma2) / precise.phi(x, alpha) - 1) for x in (mpf(start), *turns)]


def _wanted(alpha: Any, x: Any, offset: Fraction) -> Any:
    """His γ: what 1/T1 + τ/(T1 T2) must come to at x."""
    return ((x + alpha) * precise.phi(x, alpha) * (1 + mpf(offset)) - 1) / alpha


def _roots(linear: Any, constant: Any) -> Pair:
    """Those of σ² + linear σ + constant, the smaller first."""
    half_width = mp.sqrt(linear * linear / 4 - constant)
    return -linear / 2 - half_width, -linear / 2 + half_width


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
