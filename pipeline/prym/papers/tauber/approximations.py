"""Tauber's approximation of φ, his general scheme and the classical expansions, for floats and arrays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any, cast

import numpy as np
from mpmath import mp, mpf
from numpy.typing import ArrayLike

from prym.errors import InputError
from prym.papers.tauber import constants, expansions, scheme
from prym.papers.tauber.rational import three_terms
from prym.special.arguments import real_array

__all__ = ["Tauber", "TauberScheme", "least_sigma", "quadratic_tau", "truncated"]

_BITS = 80
_NEAREST, _FARTHEST = Fraction("0.01"), 100  # of the points at which eq. 21 may start, or be matched
_MAX_TERMS = 100
_MAX_STEPS = 6
_MAX_LENGTH = 10_000  # bits of an exact coefficient, from which a further step may make one seven times as long
_MAX_DEGREE = 4
_MAX_TOTAL_DEGREE = 21


@dataclass(frozen=True)
class Tauber:
    """Tauber 1929, eq. 21, for 1 ≤ α ≤ 2. Call it with x ≥ `start`."""

    alpha: float
    sigma1: float
    sigma2: float
    start: float = 1

    def __post_init__(self) -> None:
        alpha, start = _alpha(self.alpha), float(_point(self.start, "start"))
        sigma1, sigma2 = float(_exact(self.sigma1, "sigma1")), float(_exact(self.sigma2, "sigma2"))
        if fault := _poles(alpha, sigma1, sigma2, start):
            raise InputError(fault)
        vars(self).update(alpha=alpha, sigma1=sigma1, sigma2=sigma2, start=start)

    @classmethod
    def fit(cls, alpha: float, choice: str = "minimax") -> "Tauber":
        """For x ≥ 1: with the least largest error ("minimax"), or by one of his rules.

        "exact_match" and "offsets" solve his cubic. "quadratic" and "least_sigma" take σ1 from
        `quadratic_tau` and `least_sigma`, and fit σ2 at x = 1.
        """
        _check_name(choice, constants.CHOICES, "choice")
        with mp.workprec(_BITS):
            sigma1, sigma2 = constants.chosen(mpf(_alpha(alpha)), choice)
        return cls(alpha, float(sigma1), float(sigma2))

    @classmethod
    def matching(cls, alpha: float, points: Sequence[float], offsets: Sequence[float] = (0, 0)) -> "Tauber":
        """With the relative errors `offsets` at the two `points` (eq. 27 and 28). It starts at the smaller point."""
        order, places = _alpha(alpha), [_point(x, "points") for x in _pair(points, "points")]
        errors = [_exact(offset, "offsets") for offset in _pair(offsets, "offsets")]
        if places[0] == places[1]:
            raise InputError(f"points must differ, but both are {points[0]}")
        if max(map(abs, errors)) >= 1:
            raise InputError(f"offsets are relative errors, and must lie between -1 and 1, not {offsets}")
        with mp.workprec(2 * _BITS):  # points that lie close together make the cubic cancel
            found = constants.from_cubic(mpf(order), errors, list(map(mpf, places)))
        start = float(min(places))
        for sigma1, sigma2 in found:
            if not _poles(order, float(sigma1), float(sigma2), start):
                return cls(order, float(sigma1), float(sigma2), start)
        raise InputError(
            f"at alpha = {alpha}, eq. 21 cannot meet φ so at {points[0]} and {points[1]}: no root of Tauber's cubic is "
            f"positive and keeps the poles below {start:g}; take points nearer to 1, or smaller offsets"
        )

    def __call__(self, x: ArrayLike) -> Any:
        places = _array(x, "x", lambda x: x >= self.start, f"at least {self.start:g}")
        with np.errstate(over="ignore"):  # an infinite T gives the right limit
            return three_terms(places, self.alpha, self.sigma1, self.sigma2)[()]

    def extremes(self) -> list[tuple[float, float]]:
        """(x, relative error) at `start` and wherever the error turns, up to x = 100 or to 100 times `start`."""
        with mp.workprec(_BITS):
            alpha, sigma1, sigma2 = map(mpf, (self.alpha, self.sigma1, self.sigma2))
            found = constants.extremes(alpha, sigma1, sigma2, self.start, 100 * max(self.start, 1))
        return [(float(x), float(error)) for x, error in found]

    def largest_error(self) -> float:
        """The largest relative error on x ≥ `start`."""
        return max(abs(error) for _, error in self.extremes())


class TauberScheme:
    """The expansion β/T + β1/(T T1) + … of the solution of F φ' − G φ + H = 0 that vanishes at infinity.

    Polynomials are coefficients of 1, x, x², …. There is one term for each of `sigmas`, the constant terms of T, T1, …;
    None stands for the one that is best at large x. `terms` holds the pairs (β, T), in exact fractions.
    """

    def __init__(
        self, F: Sequence[float], G: Sequence[float], H: Sequence[float], sigmas: Sequence[float | None]
    ) -> None:
        f, g, h = _polynomial(F, "F"), _polynomial(G, "G"), _polynomial(H, "H")
        if len(h) >= len(g) or len(f) > len(g) + 1:
            raise InputError("the degree of H must be below that of G, and that of F at most one above it")
        if f[-1] < 0 or g[-1] < 0:
            raise InputError("the highest coefficients of F and G must be positive")
        chosen = [None if sigma is None else _exact(sigma, "sigmas") for sigma in _list(sigmas, "sigmas", _MAX_STEPS)]
        self._steps: list[scheme.Step] = []
        for step in scheme.steps((f, g, h), chosen):
            self._steps.append(step)
            if len(step.F) - len(f) > _MAX_TOTAL_DEGREE:
                raise InputError(f"sigmas: the degrees of the T add up to more than {_MAX_TOTAL_DEGREE}; give fewer")
            too_long = any(each.denominator.bit_length() > _MAX_LENGTH for each in step.H)
            if too_long and len(self._steps) < len(chosen):
                raise InputError("sigmas: the exact coefficients grow too long; give fewer, or shorter numbers")
        self.terms = tuple((step.beta, step.T) for step in self._steps)

    def __call__(self, x: ArrayLike) -> Any:
        """The sum of the terms; infinite where a T vanishes."""
        return _each(lambda x: scheme.partial_sum(self._steps, x), _positive(x))

    def error_bound(self, x: ArrayLike) -> Any:
        """A bound on the absolute error, from Tauber's eq. 10; infinite where that gives none."""
        with mp.workprec(_BITS):
            return _each(scheme.error_bound(self._steps), _positive(x))


def least_sigma(alpha: float, start: float = 1) -> float:
    """The least σ1 with which T1 and H2 are nowhere negative on x ≥ `start` (Tauber 1929, §2).

    The first two terms of eq. 21 then lie below φ on all of that range.
    """
    with mp.workprec(_BITS):
        return float(constants.least_sigma(mpf(_alpha(alpha)), mpf(_point(start, "start", 0))))


def quadratic_tau(alpha: float) -> float:
    """Tauber's short cut to τ = σ1 − α² + α + 2: the parabola through his values at α = 1, 3/2 and 2."""
    return float(constants.quadratic_tau(_alpha(alpha)))


def truncated(method: str, x: ArrayLike, alpha: ArrayLike, terms: int) -> Any:
    """The first `terms` terms of a classical expansion of φ(x,α), for x > 0 and 0 ≤ α ≤ 50, broadcast."""
    _check_name(method, list(expansions.METHODS), "method")
    if not isinstance(terms, Integral) or not 1 <= int(terms) <= _MAX_TERMS:
        raise InputError(f"terms must be a whole number from 1 to {_MAX_TERMS}, not {terms!r}")
    places, orders = _positive(x), _array(alpha, "alpha", lambda alpha: (alpha >= 0) & (alpha <= 50), "from 0 to 50")
    try:
        np.broadcast(places, orders)
    except ValueError:
        raise InputError(f"the shapes do not broadcast: x {places.shape}, alpha {orders.shape}") from None
    # Near a whole α two poles cancel, and each term of a series may cancel a few bits more.
    return _each(
        lambda x, alpha: expansions.METHODS[method](x, alpha, int(terms)), places, orders, extra=64 + 8 * terms
    )


def _each(function: Callable[..., Any], *arrays: np.ndarray, extra: int = 0) -> Any:
    with mp.workprec(_BITS + int(extra)), np.errstate(all="ignore"):
        return np.vectorize(lambda *values: float(function(*map(mpf, values))), otypes=[float])(*arrays)[()]


def _array(values: Any, name: str, holds: Callable[[np.ndarray], np.ndarray], rule: str) -> np.ndarray:
    try:
        array = real_array(values)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a real number or an array of them, not {str(values)[:40]!r}") from None
    if (wrong := ~holds(array)).any():
        raise InputError(f"{name} must be {rule}, not {array[wrong][0]:g}")
    return array


def _positive(x: Any) -> np.ndarray:
    return _array(x, "x", lambda x: (x > 0) & (x < np.inf), "above 0 and finite")


def _alpha(alpha: Any) -> float:
    if not 1 <= _exact(alpha, "alpha") <= 2:
        raise InputError(f"alpha must be from 1 to 2, not {alpha}; φ(x,α+1) = (1 − xφ(x,α))/α reaches the others")
    return float(alpha)


def _point(x: Any, name: str, least: Fraction | int = _NEAREST) -> Fraction:
    if not least <= (point := _exact(x, name)) <= _FARTHEST:
        raise InputError(f"{name} must be from {float(least):g} to {_FARTHEST}, not {x}")
    return point


def _pair(values: Any, name: str) -> list[Any]:
    if not isinstance(values, list | tuple | np.ndarray) or np.array(values, object).shape != (2,):
        raise InputError(f"{name} must be two numbers, not {str(values)[:40]!r}")
    return list(values)


def _poles(alpha: float, sigma1: float, sigma2: float, start: float) -> str:
    """Why eq. 21 has a pole on x ≥ `start`, or nothing. For τ > 0 both T rise with x."""
    rho, tau = 2 * alpha + 2, sigma1 - alpha * alpha + alpha + 2
    if not 1e-6 <= tau <= 1e6:
        return f"sigma1 = {sigma1:g} gives τ = σ1 − α² + α + 2 = {tau:g}, which must be from 1e-6 to 1e6"
    if start * (start + rho) + sigma1 <= 0:
        return f"sigma1 = {sigma1:g} makes T1 vanish at some x ≥ {start:g}"
    if start * (start + rho * (1 + 4 / tau)) + sigma2 <= 0:
        return f"sigma2 = {sigma2:g} makes T2 vanish at some x ≥ {start:g}"
    return ""


def _exact(number: Any, name: str) -> Fraction:
    """A float counts as its shortest decimal."""
    if not isinstance(number, Real) or not -1e30 < cast(float, number) < 1e30:
        raise InputError(f"{name}: expected one real number below 1e30 in size, not {str(number)[:40]!r}")
    if isinstance(number, Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    return Fraction(str(float(number)))


def _polynomial(coefficients: Any, name: str) -> list[Fraction]:
    exact = [_exact(each, name) for each in _list(coefficients, name, _MAX_DEGREE + 1)]
    if not exact[-1]:
        raise InputError(f"{name}: the last coefficient, that of the highest power, must not be 0")
    return exact


def _list(values: Any, name: str, most: int) -> list[Any]:
    if isinstance(values, np.ndarray):
        values = values.tolist()
    if not isinstance(values, list | tuple) or not 1 <= len(values) <= most:
        raise InputError(f"{name} must be a list of 1 to {most} numbers, not {str(values)[:40]!r}")
    return list(values)


def _check_name(given: Any, known: list[str], name: str) -> None:
    if not isinstance(given, str) or given not in known:
        raise InputError(f"{name} must be one of {', '.join(known)}; not {str(given)[:40]!r}")
