"""Running a formula in doubles, on whatever a numpy user passes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from prym.actuarial import limits
from prym.actuarial.rates import LOWEST_RATE, parse_rate
from prym.arithmetic.double import DOUBLE
from prym.errors import InputError

if TYPE_CHECKING:
    from prym.actuarial.status import Status

_BLOCK = 1 << 15  # values taken at once where they form no grid, which bounds the memory
_FORMULA_BLOCK = 1 << 14  # the same for the papers' formulas


def evaluate(formula: Callable[..., Any], status: Status, age: Any, arguments: dict[str, Any]) -> Any:
    """Check the arguments, and return the value in their broadcast shape."""
    ages = status._ages(age)
    pair = len(ages) == 2
    numbers = {"age": reals(ages[0], "age")}
    if pair:
        numbers["second age"] = reals(ages[1], "the second age")
    for name, given in arguments.items():
        if name == "interest":
            numbers[name] = rates(given)
        elif name in limits.SPANS and (given is not None or name in ("duration", "years")):
            numbers[name] = reals(given, name)

    def apply(function: Callable[..., Any], first: Any, numbers: dict[str, Any]) -> Any:
        named = arguments | numbers
        age = (named.pop("age"), named.pop("second age")) if pair else named.pop("age")
        return function(first, status, age, **named)

    single = np.ndarray not in map(type, numbers.values())
    shape = () if single else common_shape(numbers)
    apply(limits.check, formula.__name__, numbers)
    with np.errstate(all="ignore"):
        if single:
            return np.float64(apply(formula, DOUBLE, numbers))
        return _on_arrays(lambda part: apply(formula, DOUBLE, part), numbers, shape)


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
        if isinstance(values, float | int):
            return float(values)
        array = np.asarray(values)
        if values is None or array.dtype.kind in "cmM":
            raise TypeError
        return array.astype(float, copy=False) if array.ndim else float(array)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a real number or an array of them, not {str(values)[:40]!r}") from None


def rates(interest: Any) -> Any:
    """Rates from numbers, or from text such as "5%"."""
    if isinstance(interest, float) and LOWEST_RATE <= interest < 1:
        return interest
    array = np.asarray(interest, dtype=object if isinstance(interest, list | tuple) else None)
    if array.dtype.kind in "UO" and any(isinstance(each, str) for each in array.flat):
        return reals(np.reshape([float(parse_rate(each)) for each in array.flat], array.shape), "interest")
    rate = reals(interest, "interest")
    wrong = np.logical_not((rate >= LOWEST_RATE) & (rate < 1))
    if wrong.any():
        parse_rate(str(np.extract(wrong, rate)[0]).removesuffix(".0"))  # refuses it, with the hint
    return rate


def common_shape(numbers: dict[str, Any]) -> tuple[int, ...]:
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
