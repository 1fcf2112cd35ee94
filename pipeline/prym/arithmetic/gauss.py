"""Gauss's rules at any precision: Legendre's for an integral, and its like for a sum of many smooth terms."""

import math
from functools import cache, lru_cache

from mpmath import mpf

from prym.arithmetic import Number


def node_count(bits: int) -> int:
    return 2 * (bits // 12 + 3)  # within the ellipse of the panels that we use, each node gains six bits


@cache
def for_integral(bits: int) -> list[tuple[Number, Number]]:
    """Nodes and weights on (0, 1), by Newton's method on integers: mp.gauss_quadrature takes seconds at 100 digits."""
    n = node_count(bits)
    scale = bits + 40
    one, rule = 1 << scale, []
    for root in range(n // 2):
        x, step = int(math.cos(math.pi * (root + 0.75) / (n + 0.5)) * 2**53) << scale >> 53, one
        while abs(step) >> 16:
            below, legendre = one, x
            for degree in range(1, n):
                below, legendre = (
                    legendre,
                    ((2 * degree + 1) * (x * legendre >> scale) - degree * below) // (degree + 1),
                )
            slope = n * (below * one - x * legendre) // (one - (x * x >> scale))
            step = legendre * one // slope
            x -= step
        weight = mpf(one**4) / ((one * one - x * x) * slope * slope)
        rule += [(mpf(one + side * x) / (2 * one), weight) for side in (-1, 1)]
    return rule


@lru_cache(maxsize=256)
def for_sum(count: int, bits: int) -> list[tuple[Number, Number]]:
    """Nodes and weights for the sum over 0, 1, …, count − 1. The nodes are the roots of Gram's polynomial."""
    n = node_count(bits)
    scale = bits + 40 + 2 * n
    one, rule = 1 << scale, []
    roots: list[int] = []  # with the terms placed on (−1, 1), from the right
    for _ in range(n // 2):
        # A term lies between any two roots, so this is above the next one, to which Newton's steps fall steadily.
        x, step = roots[-1] - one // count if roots else one, one
        while abs(step) >> (scale - bits - 24):
            value, slope, below = _gram(x, n, count, scale)
            deflation = sum(one * one // (x - root) for root in roots)
            step = value * one // (slope - (value * deflation >> scale))
            x -= step
        roots.append(x)
        norm = math.prod(mpf(count * count - j * j) / (count * count) for j in range(1, n))
        weight = count * norm * one * one / (n * slope * below)  # Christoffel and Darboux
        rule += [(mpf((count - 1) * one + side * count * x) / (2 * one), weight) for side in (-1, 1)]
    return rule


def _gram(x: int, n: int, count: int, scale: int) -> tuple[int, int, int]:
    """The polynomial of degree n, its slope, and the one of degree n − 1, all times 2^scale."""
    square = count * count
    below, value, slope_below, slope = 1 << scale, x, 0, 1 << scale
    for j in range(1, n):
        ahead, behind, divisor = (2 * j + 1) * square, j * (square - j * j), (j + 1) * square
        slope_below, slope = slope, (ahead * (value + (x * slope >> scale)) - behind * slope_below) // divisor
        below, value = value, (ahead * (x * value >> scale) - behind * below) // divisor
    return value, slope, below
