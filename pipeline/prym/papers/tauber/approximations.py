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

__all__ = ["Tauber", "TauberScheme", "truncated"]

_BITS = 80
_MAX_TERMS = 100
_MAX_STEPS = 6
_MAX_LENGTH = 10_000  # bits of an exact coefficient, from which a further step may make one seven times as long
_MAX_DEGREE = 4
_MAX_TOTAL_DEGREE = 21


@dataclass(frozen=True)
class Tauber:
    """Tauber 1929, eq. 21, for 1 ≤ α ≤ 2. Call it with x ≥ 1."""

    alpha: float
    sigma1: float
    sigma2: float

    def __post_init__(self) -> None:
        alpha = _alpha(self.alpha)
        sigma1, sigma2 = float(_exact(self.sigma1, "sigma1")), float(_exact(self.sigma2, "sigma2"))
        tau = sigma1 - alpha * alpha + alpha + 2
        if not 1e-6 <= tau <= 1e6:
            raise InputError(f"sigma1 = {sigma1:g} gives τ = σ1 − α² + α + 2 = {tau:g}, which must be from 1e-6 to 1e6")
        if 1 + (2 * alpha + 2) * (1 + 4 / tau) + sigma2 <= 0:
            raise InputError(f"sigma2 = {sigma2:g} makes T2 vanish at some x ≥ 1")
        vars(self).update(alpha=alpha, sigma1=sigma1, sigma2=sigma2)

    @classmethod
    def fit(cls, alpha: float, choice: str = "minimax") -> "Tauber":
        """With the least largest error ("minimax"), or from his cubic ("exact_match" or "offsets")."""
        _check_name(choice, ["minimax", *constants.OFFSETS], "choice")
        with mp.workprec(_BITS):
            order = mpf(_alpha(alpha))
            if choice == "minimax":
                _, sigma1, sigma2 = constants.minimax(order)[0]
            else:
                sigma1, sigma2 = constants.from_cubic(order, constants.OFFSETS[choice])[0]
        return cls(alpha, float(sigma1), float(sigma2))

    def __call__(self, x: ArrayLike) -> Any:
        places = _array(x, "x", lambda x: x >= 1, "at least 1")
        with np.errstate(over="ignore"):  # an infinite T gives the right limit
            return three_terms(places, self.alpha, self.sigma1, self.sigma2)[()]

    def extremes(self) -> list[tuple[float, float]]:
        """(x, relative error) at x = 1 and wherever the error turns, up to x = 100."""
        with mp.workprec(_BITS):
            found = constants.extremes(mpf(self.alpha), mpf(self.sigma1), mpf(self.sigma2))
        return [(float(x), float(error)) for x, error in found]

    def largest_error(self) -> float:
        """The largest relative error on x ≥ 1."""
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
