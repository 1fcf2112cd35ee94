"""Doubles, on numpy arrays."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, lru_cache

import numpy as np

from prym.arithmetic import Arithmetic, Factors, Number
from prym.arithmetic.precise import working_at
from prym.special.prym_function import phi

_WORK_SIZE = 1 << 21  # numbers in one slab of a sum


class Double:
    bits = 53
    on_arrays = True

    def __init__(self) -> None:
        self.exp, self.expm1, self.log, self.log1p = np.exp, np.expm1, np.log, np.log1p
        self.sqrt, self.atan, self.power, self.phi = np.sqrt, np.arctan, np.power, phi
        self.floor, self.ceil, self.minimum, self.maximum = np.floor, np.ceil, np.minimum, np.maximum

    def number(self, exact: Fraction | float) -> Number:
        return np.float64(exact)

    def constant(self, expression: str) -> Number:
        return _nearest_double(expression)

    def where(self, condition: Number, if_true: Number, if_false: Number) -> Number:
        if isinstance(if_true, float) and isinstance(if_false, float) and not isinstance(condition, np.ndarray):
            return np.float64(if_true if condition else if_false)
        chosen: Number = np.where(condition, if_true, if_false)
        return chosen[()]  # a single value stays a float, for which φ has a quick path

    def any(self, condition: Number) -> bool:
        return bool(np.count_nonzero(condition) if isinstance(condition, np.ndarray) else condition)

    def largest(self, values: Number) -> float:
        return float(
            values.astype(float, copy=False).max(initial=-np.inf) if isinstance(values, np.ndarray) else values
        )

    def discount(self, interest: Number, years: Number) -> Number:
        return np.exp(-np.log1p(interest) * years)

    def snap(self, value: Number, size: float = 0) -> Number:
        whole = np.rint(value)
        near = (abs(value - whole) <= 1e-15 * (abs(whole) + size)) & (whole != 0)
        return self.where(near, whole, value)

    def doubt(self, value: Number, condition: Number) -> Number:
        return self.where(condition, np.nan, value) if self.any(condition) else value

    def distinct(self, *wholes: Number) -> tuple[tuple[tuple[int, ...], ...], Number]:
        spread = np.broadcast_arrays(*wholes)
        found, position = np.unique(np.stack(spread, axis=-1).reshape(-1, len(spread)), axis=0, return_inverse=True)
        return tuple(map(tuple, found.astype(int).tolist())), position.reshape(spread[0].shape)[()]

    def lookup(self, column: Sequence[Fraction | Number]) -> Callable[[Number], Number]:
        entries = np.array(column, dtype=float)
        return lambda position: entries[np.minimum(position, entries.size - 1).astype(int)]

    def dot(self, factors: Factors, count: int, *like: Number) -> Number:
        shape = np.broadcast(0, *like).shape
        steps = np.arange(count, dtype=float).reshape(count, *[1] * len(shape))
        return _sum_in_slabs(lambda start, stop: factors(steps[start:stop]), count, shape, 1)

    def smooth_dot(self, factors: Factors, ends: Sequence[int], *like: Number) -> Number:
        return self.dot(factors, ends[-1], *like)

    def integral(self, integrand: Callable[[Number], Number], start: Number, width: Number) -> Number:
        nodes, weights = _gauss_legendre()
        points = start + width * nodes.reshape(-1, *[1] * np.ndim(start + width))
        return width * np.einsum("k,k...->...", weights, integrand(points))

    def dot_integral(self, factors: Factors, edges: Sequence[Number], *like: Number) -> Number:
        ends = np.array(edges if all(isinstance(edge, float) for edge in edges) else np.broadcast_arrays(*edges))
        shape = np.broadcast(ends[0], *like).shape
        axes = (1,) * (len(shape) + 1 - ends.ndim) + ends.shape[1:]
        ends = ends.reshape(len(ends), 1, *axes)
        nodes, weights = (column.reshape(-1, *[1] * len(shape)) for column in _gauss_legendre())

        def panels(start: int, stop: int) -> tuple[Number, Number]:
            widths = ends[start + 1 : stop + 1] - ends[start:stop]
            flat = (len(widths) * len(nodes), *axes)
            first, second = factors((ends[start:stop] + widths * nodes).reshape(flat))
            return first, second * (widths * weights).reshape(flat)

        return _sum_in_slabs(panels, len(ends) - 1, shape, len(nodes))

    def dot_beats_phi(self, first: Number, second: Number) -> bool:
        if isinstance(first, float) and isinstance(second, float):
            return False
        # In microseconds: a factor costs some 300 exponentials a value, and φ some 3000 numpy calls to begin with.
        return 4 * np.size(first) + np.size(second) < 2000 + np.broadcast(first, second).size / 6


def _sum_in_slabs(
    slab: Callable[[int, int], tuple[Number, Number]], count: int, shape: tuple[int, ...], terms_each: int
) -> Number:
    """The sum of `count` steps, taken as many at a time as keep the factors small."""
    total = np.zeros(shape)
    start, size_of_step = 0, terms_each * total.size
    while start < count:
        stop = min(start + min(max(_WORK_SIZE // max(size_of_step, 1), 1), 1024), count)
        first, second = slab(start, stop)
        total += _contract(first, second)
        start, size_of_step = stop, max(np.size(first), np.size(second)) // (stop - start)
    return total[()]


def _contract(first: Number, second: Number) -> Number:
    """Σ first·second along the leading axis."""
    if np.ndim(first) == np.ndim(second) > 1 and len(first) == len(second):
        axes = list(zip(first.shape[1:], second.shape[1:], strict=True))
        if first.size and second.size and all(1 in pair for pair in axes):
            # On a grid one factor varies with age and the other with interest: that is a product of matrices.
            product = first.reshape(len(first), -1).T @ second.reshape(len(second), -1)
            order = [axis + side * len(axes) for axis in range(len(axes)) for side in (0, 1)]
            return product.reshape(first.shape[1:] + second.shape[1:]).transpose(order).reshape([*map(math.prod, axes)])
    return np.einsum("k...,k...->...", first, second)


@lru_cache(maxsize=1024)
def _nearest_double(expression: str) -> np.float64:
    with working_at(128) as ar:
        return np.float64(ar.constant(expression))


@cache
def _gauss_legendre() -> tuple[np.ndarray, np.ndarray]:
    nodes, weights = np.polynomial.legendre.leggauss(12)
    return (nodes + 1) / 2, weights / 2


DOUBLE: Arithmetic = Double()  # type: ignore[assignment]
