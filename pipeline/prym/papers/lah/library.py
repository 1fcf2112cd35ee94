"""Lah's change of the rate of interest, on any basis or life table (Lah 1953; docs/lah.md).

`basis` is whatever `prym.basis` reads. Ages and rates broadcast, and a rate may be text such as "3%". Annuities are
whole-life, paid yearly in arrear. An approximation is NaN where its formula breaks down.
"""

import re
from collections.abc import Callable
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from prym.actuarial import arrays, limits
from prym.arithmetic.double import DOUBLE
from prym.errors import InputError
from prym.lifetables import bases
from prym.papers.lah import interest_change, interpolation
from prym.papers.lah.poukka import HigherSums, sums

__all__ = ["guettinger", "higher_sum", "interpolate", "poukka", "reciprocal_series", "taylor_coefficients"]

_MAX_ORDER = 10


def higher_sum(basis: Any, age: ArrayLike, interest: ArrayLike, n: int) -> Any:
    """S^(n) at `age` + 1, divided by D at `age` (eq. 2): the annuity for n = 0, the increasing annuity for n = 1."""
    n = _whole(n, "n", 0, _MAX_ORDER)
    age, rate = _read(age, interest=interest)
    return _sums(basis, age, rate, n, paying=False).higher[n]


def poukka(basis: Any, age: ArrayLike, interest: ArrayLike, n: int = 1) -> Any:
    """Poukka's function k_n at `age` + 1 (eq. 1), which belongs to the annuity at `age`."""
    n = _whole(n, "n", 0, _MAX_ORDER)
    age, rate = _read(age, interest=interest)
    return _sums(basis, age, rate, n + 1).k(n)[0]


def taylor_coefficients(basis: Any, age: ArrayLike, base_interest: ArrayLike, of: str, order: int = 5) -> np.ndarray:
    """The coefficients of Δ^0 … Δ^order along the first axis, where Δ = interest − `base_interest`.

    `of` is "a", "1/a", one of "k0" to "k10", or one of "h1" to "h10".
    """
    order = _whole(order, "order", 0, _MAX_ORDER)
    if not isinstance(of, str) or not re.fullmatch("a|1/a|k0|[kh]([1-9]|10)", of):
        raise InputError(f"of must be a, 1/a, one of k0 to k10, or one of h1 to h10, not {str(of)[:40]!r}")
    age, rate = _read(age, base_interest=base_interest)
    if of.endswith("a"):
        base = _sums(basis, age, rate, order)
        return np.array(base.derivative(0, order) if of == "a" else base.reciprocal(order))
    n = int(of[1:])
    base = _sums(basis, age, rate, n + order + 1)
    return np.array(base.k(n, order) if of[0] == "k" else base.h(n, order))


def guettinger(
    basis: Any,
    age: ArrayLike,
    base_interest: ArrayLike,
    interest: ArrayLike,
    *,
    improvements: int = 0,
    increasing: bool = False,
) -> Any:
    """The annuity at `interest` by Güttinger's formula (eqs. 34 and 46), with up to 3 of Lah's improvements."""
    improvements, increasing = _whole(improvements, "improvements", 0, 3), _flag(increasing, "increasing")
    age, base_rate, rate = _read(age, base_interest=base_interest, interest=interest)
    base = _sums(basis, age, base_rate, improvements + 2 + increasing)
    return _each(lambda at, i: interest_change.guettinger(DOUBLE, at, i, improvements, increasing), [base], rate)


def reciprocal_series(
    basis: Any,
    age: ArrayLike,
    base_interest: ArrayLike,
    interest: ArrayLike,
    *,
    order: int = 3,
    increasing: bool = False,
) -> Any:
    """The annuity at `interest` from the series of 1/a up to Δ^order (eq. 53), or the increasing one (eq. 55)."""
    order, increasing = _whole(order, "order", 1, _MAX_ORDER), _flag(increasing, "increasing")
    age, base_rate, rate = _read(age, base_interest=base_interest, interest=interest)
    base = _sums(basis, age, base_rate, order)
    return _each(lambda at, i: interest_change.reciprocal_series(at, i, order, increasing), [base], rate)


def interpolate(
    basis: Any,
    age: ArrayLike,
    base_interest: ArrayLike,
    second_interest: ArrayLike,
    interest: ArrayLike,
    *,
    order: int = 2,
    refined: bool = False,
    increasing: bool = False,
) -> Any:
    """The annuity at `interest` from those at two other rates: k_1 × harmonic + (1 − k_1) × linear (eq. 50).

    `refined` adds the geometric mean and k_2 (eq. 51). The k at `interest` come from their series about
    `base_interest`, up to Δ^order.
    """
    order = _whole(order, "order", 0, _MAX_ORDER)
    refined, increasing = _flag(refined, "refined"), _flag(increasing, "increasing")
    age, first, second, rate = _read(
        age, base_interest=base_interest, second_interest=second_interest, interest=interest
    )
    limits.require(first != second, first, "base_interest and second_interest must differ, but both are {}")
    n = 2 if increasing else 1

    def between(base: HigherSums, other: HigherSums, i: float) -> float | None:
        found, h = interpolation.means(DOUBLE, base, other, i, increasing), interpolation.h_at(base, i, n, order)
        if refined:
            return interpolation.refined(found, h, interpolation.h_at(base, i, n + 1, order))
        return interpolation.blended(found, h)

    return _each(between, [_sums(basis, age, first, n + order + 1 + refined), _sums(basis, age, second, n - 1)], rate)


def _read(age: ArrayLike, **rates: ArrayLike) -> list[np.ndarray]:
    """The age and then the rates, checked."""
    numbers = {"age": np.asarray(arrays.reals(age, "age"))}
    for name, given in rates.items():
        try:
            numbers[name] = np.asarray(arrays.rates(given))
        except InputError as error:
            raise InputError(str(error).replace("interest", name, 1)) from None
    arrays.common_shape(numbers)
    return list(numbers.values())


def _sums(given: Any, age: np.ndarray, interest: np.ndarray, top: int, paying: bool = True) -> HigherSums:
    basis = bases.basis(given)
    basis.check_age(age, "age")
    if not (empty := np.empty(np.broadcast(age, interest).shape)).size:
        return HigherSums(empty, empty, [empty] * (top + 1))
    with np.errstate(all="ignore"):
        found = sums(DOUBLE, basis, age[()], interest[()], top)
    if found is None:
        raise InputError("the sums are infinite: the negative interest outweighs the constant force of mortality")
    limits.require(np.isfinite(found.higher[top]), interest, "at the rate {} the sums are too large for a double")
    if paying:
        limits.require(found.p > 1e-280, age, "at age {} nobody lives to the first payment")
    return found


def _each(formula: Callable[..., Any], known: list[HigherSums], interest: np.ndarray) -> Any:
    """`formula` on each element in turn, since the form that it takes depends on the element."""
    with np.errstate(all="ignore"):
        singles = [np.vectorize(_single, [object])(each.interest, each.p, *each.higher) for each in known]
        return np.vectorize(formula, [float])(*singles, interest)[()]  # None becomes NaN


def _single(interest: float, p: float, *higher: float) -> HigherSums:
    return HigherSums(interest, p, higher)


def _whole(value: Any, name: str, low: int, high: int) -> int:
    if not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high}, not {repr(value)[:40]}")
    return int(value)


def _flag(value: Any, name: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be True or False, not {repr(value)[:40]}")
    return bool(value)
