"""Running a formula in doubles, on whatever a numpy user passes."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from mpmath import mp

from prym.actuarial.contract import NUMBERS, Contract
from prym.actuarial.limits import LOWEST_RATE
from prym.actuarial.rates import parse_rate
from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.double import DOUBLE
from prym.arithmetic.precise import working_at
from prym.arithmetic.shaken import shaken_at
from prym.errors import InputError

OfNumbers: TypeAlias = Callable[[Arithmetic, dict[str, Any]], Number]  # a formula, of numbers by name

_BLOCK = 1 << 15  # values taken at once where they form no grid, which bounds the memory
_MENDING_BITS, _MOST_MENDING_BITS = 80, 640
_PLAIN = {type(None), bool, int, float, str}
_FORMULA_BLOCK = 1 << 14  # the same for the papers' formulas


def contract(quantity: str, terms: dict[str, Any]) -> tuple[Contract, dict[str, Any]]:
    """The checked contract, and its numbers: floats, or arrays of them."""
    plain = _PLAIN.issuperset(map(type, terms.values()))
    return (_kept_contract if plain else _contract_of)(quantity, **terms)


def _contract_of(quantity: str, **terms: Any) -> tuple[Contract, dict[str, Any]]:
    numbers = {
        name: rates(given, name) if name == "growth" else reals(given, name)
        for name, given in terms.items()
        if name in NUMBERS and (given is not None or name == "years")
    }
    common_shape(numbers)
    return Contract.of(quantity, **terms | numbers), numbers


_kept_contract = lru_cache(256, typed=True)(_contract_of)  # for a loop of single values


@np.errstate(all="ignore")
def evaluate(formula: OfNumbers, numbers: dict[str, Any], shape: tuple[int, ...]) -> Any:
    """`formula` in doubles, in the `shape` to which the `numbers` broadcast."""
    if not shape:
        return np.float64(formula(DOUBLE, numbers))
    return _on_arrays(lambda part: formula(DOUBLE, part), numbers, shape)


def mended(result: Any, formula: OfNumbers, numbers: dict[str, Any], cancels: bool) -> Any:
    """`result`, with whatever overflowed on the way worked out again in mpmath, whose exponents have no limit.

    With `cancels` the formula is a difference, and the precision has to match the size of its terms.
    """
    if isinstance(result, float):
        return result if math.isfinite(result) else np.float64(_precisely(formula, numbers, cancels))
    if not (finite := np.isfinite(result)).all():
        spread = {name: np.broadcast_to(each, result.shape) for name, each in numbers.items()}
        for place in zip(*np.nonzero(~finite), strict=True):
            result[place] = _precisely(formula, {name: each[place] for name, each in spread.items()}, cancels)
    return result


def _precisely(formula: OfNumbers, numbers: dict[str, float], cancels: bool) -> float:
    def value(ar: Arithmetic) -> Number:
        # An endless term is one that is not given.
        return formula(
            ar, {name: None if x == math.inf else ar.number(Fraction(str(x))) for name, x in numbers.items()}
        )

    bits = _MENDING_BITS
    while bits <= _MOST_MENDING_BITS:
        with working_at(bits) as ar:
            found = value(ar)
        if not cancels:
            return float(found)
        with shaken_at(bits) as ar:
            error = abs(value(ar) - found) / max(abs(found), 1)
        if error < 1e-17:
            return float(found)
        bits += mp.mag(max(abs(found), error, 1)) + _MENDING_BITS
    raise InputError(
        "the reserve is lost in the difference of two huge values; the rate of interest is too far below 0"
    )


def _on_arrays(run: Callable[[dict[str, Any]], Any], numbers: dict[str, Any], shape: tuple[int, ...]) -> np.ndarray:
    result = np.empty(shape)
    if not result.size:
        return result
    if len(shape) == 1 and (width := _row_length(numbers, result.size)):
        numbers = {name: each.reshape(-1, width) if np.size(each) > 1 else each for name, each in numbers.items()}
        result = result.reshape(-1, width)
    numbers = {name: _compact(each, result.ndim) for name, each in numbers.items()}
    lives = np.broadcast(*(each for name, each in numbers.items() if name != "interest"))
    if max(lives.size, np.size(numbers.get("interest", 0))) <= _BLOCK:
        result[...] = run(numbers)
    else:
        flat = {name: np.broadcast_to(each, result.shape).ravel() for name, each in numbers.items() if np.ndim(each)}
        for start in range(0, result.size, _BLOCK):
            block = slice(start, start + _BLOCK)
            result.reshape(-1)[block] = run(numbers | {name: each[block] for name, each in flat.items()})
    return result.reshape(shape)


def _row_length(numbers: dict[str, Any], size: int) -> int:
    """That of the grid which flat arrays may have been unrolled from, as the columns of a data frame are; or 0."""
    length = max(int(np.argmax(each != each[0])) for each in numbers.values() if np.ndim(each))
    return length if length > 1 and size % length == 0 else 0


def broadcast(**numbers: Any) -> list[np.ndarray]:
    """The `numbers` as arrays of one shape; a refusal calls them by their names."""
    common_shape(numbers)
    return list(np.broadcast_arrays(*numbers.values()))


def in_blocks(formula: Callable[..., Sequence[Any]], count: int, *arrays: np.ndarray) -> list[Any]:
    """The `count` results of `formula`, each in the shape that the `arrays` share."""
    flat = [array.ravel() for array in arrays]
    results = np.empty((count, flat[0].size))
    with np.errstate(all="ignore"):
        for start in range(0, flat[0].size, _FORMULA_BLOCK):
            block = slice(start, start + _FORMULA_BLOCK)
            results[:, block] = formula(*(array[block] for array in flat))
    return [result.reshape(arrays[0].shape)[()] for result in results]


def reals(values: Any, name: str) -> Any:
    """A float, or an array of them."""
    try:
        if isinstance(values, (float, int)):
            return float(values)
        array = np.asarray(values)
        if values is None or array.dtype.kind in "cmM":
            raise TypeError
        return array.astype(float, copy=False) if array.ndim else float(array)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a real number or an array of them, not {str(values)[:40]!r}") from None


def rates(given: Any, name: str = "interest") -> Any:
    """Rates from numbers, or from text such as "5%"."""
    if isinstance(given, float) and LOWEST_RATE <= given < 1:
        return given
    array = np.asarray(given, dtype=object if isinstance(given, list | tuple) else None)
    if array.dtype.kind in "UO" and any(isinstance(each, str) for each in array.flat):
        return reals(np.reshape([float(parse_rate(each, name)) for each in array.flat], array.shape), name)
    rate = reals(given, name)
    wrong = np.logical_not((rate >= LOWEST_RATE) & (rate < 1))
    if wrong.any():
        parse_rate(str(np.extract(wrong, rate)[0]).removesuffix(".0"), name)  # refuses it, with the hint
    return rate


def common_shape(numbers: dict[str, Any]) -> tuple[int, ...]:
    if np.ndarray not in map(type, numbers.values()):
        return ()
    try:
        return np.broadcast(*numbers.values()).shape
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(each)}" for name, each in numbers.items() if np.ndim(each))
        raise InputError(f"the shapes do not broadcast: {shapes}; for a grid, pass one as values[:, None]") from None


def _compact(values: Any, ndim: int) -> Any:
    """`values` without the axes along which it repeats, as those of a meshgrid do."""
    if isinstance(values, float):
        return values
    values = values.reshape((1,) * (ndim - values.ndim) + values.shape)
    for axis, length in enumerate(values.shape):
        if length > 1 and values.flat[0] == values[(0,) * axis + (1,) + (0,) * (ndim - axis - 1)]:
            first = values.take([0], axis)
            if (values == first).all():
                values = first
    return values if values.size > 1 else values.item()
