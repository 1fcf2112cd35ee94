"""Which rows of a grid a `where` keeps. It is decided in exact fractions, on whole arrays of keys at once."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from prym.errors import InputError
from prym.formulas.parser import Scope, parse_condition
from prym.formulas.tokens import mistake
from prym.formulas.tree import Literal, Name, Node, Operation, walk
from prym.tables.grid import Grid

MAX_GRID = 20_000_000  # combinations of keys, before `where`
_BLOCK = 2**16
_WORD_BITS = 62
_MAX_BITS = 4000
_MAX_POWER = 100


@lru_cache(16)
def kept_rows(where: str, axes: tuple[tuple[str, Grid], ...]) -> Sequence[int]:
    """The positions, in the full grid, of the rows that meet the condition. A message begins with `where`."""
    if math.prod(len(grid) for _, grid in axes) > MAX_GRID:
        raise InputError(f"where: before it chooses, the axes may make at most {MAX_GRID:,} combinations of keys")
    try:
        holds = _truths(parse_condition(where, Scope(dict(axes))), axes)
    except InputError as error:
        raise InputError(f"where, {error}") from None
    return np.flatnonzero(np.broadcast_to(holds, [len(grid) for _, grid in axes])).data


def units_at(grid: Grid, positions: np.ndarray) -> np.ndarray:
    """The keys at these positions, in units of their last place."""
    offsets = np.cumsum([0, *map(len, grid.runs)])
    starts, steps, _ = _integers([[run.start, run.step, run[-1] - run.start] for run in grid.runs]).T
    run = np.searchsorted(offsets, positions, side="right") - 1
    return starts[run] + steps[run] * (positions - offsets[run]).astype(steps.dtype)


def _truths(condition: Node, axes: tuple[tuple[str, Grid], ...]) -> np.ndarray:
    """An array with a dimension for each axis, of length 1 where the condition does not name the axis."""
    named = {node.name for node in walk(condition) if isinstance(node, Name)}
    holds = np.empty([len(grid) if name in named else 1 for name, grid in axes], dtype=bool)
    for start in range(0, holds.size, _BLOCK):
        block = np.arange(start, min(start + _BLOCK, holds.size))
        places = zip(axes, np.unravel_index(block, holds.shape), strict=True)
        keys = {name: Ratios(units_at(grid, at), _integers([10**grid.places])) for (name, grid), at in places}
        holds.flat[block] = _value(condition, keys)
    return holds


@dataclass(frozen=True)
class Ratios:
    """An array of fractions. `below` is positive, or 0 where there is no value."""

    above: Any
    below: Any

    def __add__(self, other: "Ratios") -> "Ratios":
        return Ratios(
            _times(self.above, other.below) + _times(other.above, self.below), _times(self.below, other.below)
        )

    def __mul__(self, other: "Ratios") -> "Ratios":
        return Ratios(_times(self.above, other.above), _times(self.below, other.below))

    def __neg__(self) -> "Ratios":
        return Ratios(-self.above, self.below)

    def reciprocal(self) -> "Ratios":
        return Ratios(np.where(self.above < 0, -self.below, self.below), abs(self.above) * (self.below != 0))


def _value(node: Node, names: Mapping[str, Ratios]) -> Any:
    """Ratios, or truths for a condition. A comparison with something that has no value is false."""
    match node:
        case Literal(number):
            return Ratios(_integers([number.numerator]), _integers([number.denominator]))
        case Name(name) if name in names:
            return names[name]
        case Operation("power", (base, Literal(exponent))) if exponent.denominator == 1 and 0 < exponent <= _MAX_POWER:
            return reduce(operator.mul, [_value(base, names)] * int(exponent))
        case Operation(function, operands) if function in _RATIONAL:
            return _RATIONAL[function](*(_value(operand, names) for operand in operands))
    problem = f"a condition takes only + - * /, powers from 1 to {_MAX_POWER}, abs, min, max and round(x)"
    raise mistake(getattr(node, "place", 1), problem)


def _integers(numbers: list[Any]) -> np.ndarray:
    array = np.array(numbers, dtype=object)
    return array.astype(np.int64) if abs(array).max().bit_length() < _WORD_BITS else array


def _times(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """In machine words while they are sure to hold the product and a sum of two, and then in Python's integers."""
    bits = sum(int(abs(factor).max()).bit_length() for factor in (first, second))
    if bits > _MAX_BITS:
        raise mistake(1, f"the fractions in a condition may have at most {_MAX_BITS} bits")
    return first * second if bits <= _WORD_BITS else first.astype(object) * second.astype(object)


def _comparison(holds: Callable[[Any, int], Any]) -> Callable[[Ratios, Ratios], Any]:
    def compare(left: Ratios, right: Ratios) -> Any:
        difference = left + -right
        return holds(difference.above, 0) & (difference.below != 0)

    return compare


def _larger(first: Ratios, second: Ratios) -> Ratios:
    above = np.maximum(_times(first.above, second.below), _times(second.above, first.below))
    return Ratios(above, _times(first.below, second.below))


def _round(number: Ratios, decimals: Ratios) -> Ratios:
    if decimals.above.any():
        raise mistake(1, "in a condition, round takes no decimals")
    below = np.maximum(number.below, 1)
    whole, rest = number.above // below, number.above % below
    return Ratios(whole + (rest + whole % 2 > below - rest), np.minimum(number.below, 1))


_RATIONAL: dict[str, Callable[..., Any]] = {
    "sum": lambda *terms: reduce(operator.add, terms),
    "product": lambda *factors: reduce(operator.mul, factors),
    "negative": operator.neg,
    "reciprocal": Ratios.reciprocal,
    "abs": lambda number: Ratios(abs(number.above), number.below),
    "max": lambda *numbers: reduce(_larger, numbers),
    "min": lambda *numbers: -reduce(_larger, map(operator.neg, numbers)),
    "round": _round,
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    ">": _comparison(operator.gt),
    ">=": _comparison(operator.ge),
    "==": _comparison(operator.eq),
    "!=": _comparison(operator.ne),
    "and": lambda *truths: reduce(operator.and_, truths),
    "or": lambda *truths: reduce(operator.or_, truths),
    "not": operator.invert,
}
