"""Doubles, on numpy arrays."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, lru_cache

import numpy as np

from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.precise import working_at
from prym.special.prym_function import phi

_WORK_SIZE = 1 << 20  # numbers in one slab of a sum


class Double:
    bits = 53

    def __init__(self) -> None:
        self.exp, self.expm1, self.log, self.log1p = np.exp, np.expm1, np.log, np.log1p
        self.sqrt, self.atan, self.power, self.phi = np.sqrt, np.arctan, np.power, phi
        self.floor, self.ceil, self.minimum, self.maximum = np.floor, np.ceil, np.minimum, np.maximum
        self.where = np.where

    def number(self, exact: Fraction | int) -> Number:
        return np.float64(exact)

    def constant(self, expression: str) -> Number:
        return _nearest_double(expression)

    def any(self, condition: Number) -> bool:
        return bool(condition.any() if isinstance(condition, np.ndarray) else condition)

    def largest(self, values: Number) -> float:
        return float(np.max(values, initial=-np.inf))

    def discount(self, interest: Number, years: Number) -> Number:
        return np.exp(-np.log1p(interest) * years)

    def snap(self, value: Number) -> Number:
        whole = np.rint(value)
        return np.where(np.abs(value - whole) <= 1e-15 * np.abs(whole), whole, value)

    def lookup(self, column: Sequence[Fraction]) -> Callable[[Number], Number]:
        entries = np.array(column, dtype=float)
        return lambda position: entries[np.minimum(position, entries.size - 1).astype(int)]

    def dot(self, factors: Callable[[Number], tuple[Number, Number]], count: int, *like: Number) -> Number:
        shape = np.broadcast_shapes(*map(np.shape, like))
        total = np.zeros(shape)
        slab = min(max(_WORK_SIZE // max(math.prod(shape), 1), 16), 1024)
        for start in range(0, count, slab):
            k = np.arange(start, min(start + slab, count), dtype=float).reshape(-1, *[1] * len(shape))
            # On a grid one factor varies with age and the other with interest: einsum never forms their product.
            total += np.einsum("k...,k...->...", *factors(k))
        return total

    def integral(self, integrand: Callable[[Number], Number], start: Number, width: Number) -> Number:
        nodes, weights = _gauss_legendre()
        points = start + width * nodes.reshape(-1, *[1] * np.ndim(start + width))
        return width * np.einsum("k,k...->...", weights, integrand(points))


@lru_cache(maxsize=1024)
def _nearest_double(expression: str) -> np.float64:
    with working_at(160) as ar:
        return np.float64(ar.constant(expression))


@cache
def _gauss_legendre() -> tuple[np.ndarray, np.ndarray]:
    nodes, weights = np.polynomial.legendre.leggauss(12)
    return (nodes + 1) / 2, weights / 2


DOUBLE: Arithmetic = Double()  # type: ignore[assignment]
