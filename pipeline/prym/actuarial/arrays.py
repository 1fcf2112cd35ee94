"""Running a function of `values` in doubles, on whatever a numpy user passes."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from prym.actuarial import limits
from prym.actuarial.rates import LOWEST_RATE, parse_rate
from prym.arithmetic.double import DOUBLE
from prym.errors import InputError

if TYPE_CHECKING:
    from prym.actuarial.status import Status

_BLOCK = 1 << 15  # values taken at once where they form no grid, which bounds the memory


def evaluate(formula: Callable[..., Any], status: "Status", age: Any, arguments: dict[str, Any]) -> Any:
    """Check the arguments, and return the value in their broadcast shape."""
    ages = [reals(each, "age") for each in status._ages(age)]
    numbers = {name: reals(arguments[name], name) for name in limits.SPANS if arguments.get(name) is not None}
    if "interest" in arguments:
        numbers["interest"] = rates(arguments["interest"])
    inputs = [*ages, *numbers.values()]
    single = np.ndarray not in map(type, inputs)
    shape = () if single else _common_shape(inputs, ["age"] * len(ages) + list(numbers))
    arguments.update(numbers)
    limits.check(formula.__name__, status, tuple(ages) if ages[1:] else ages[0], arguments)

    def run(inputs: list[Any]) -> Any:
        arguments.update(zip(numbers, inputs[len(ages) :], strict=True))
        with np.errstate(all="ignore"):
            return formula(DOUBLE, status, tuple(inputs[:2]) if ages[1:] else inputs[0], **arguments)

    if single:
        return np.float64(run(inputs))
    result = np.empty(shape)
    if not result.size:
        return result
    inputs = [_compact(each, len(shape)) for each in inputs]
    varying = [each for each, name in zip(inputs, [*["age"] * len(ages), *numbers], strict=True) if name != "interest"]
    if max(np.broadcast(*varying).size, np.size(inputs[-1])) <= _BLOCK:
        result[...] = run(inputs)
        return result
    flat = [np.broadcast_to(each, shape).ravel() if np.ndim(each) else each for each in inputs]
    for start in range(0, result.size, _BLOCK):
        block = slice(start, start + _BLOCK)
        result.reshape(-1)[block] = run([each[block] if np.ndim(each) else each for each in flat])
    return result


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


def _common_shape(inputs: list[Any], names: list[str]) -> tuple[int, ...]:
    try:
        return np.broadcast(*inputs).shape
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(each)}" for name, each in zip(names, inputs, strict=True))
        raise InputError(f"the shapes do not broadcast: {shapes}; for a grid, pass ages[:, None]") from None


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
