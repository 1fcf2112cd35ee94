"""Woolhouse's formula under Makeham's law, its true remainder and Friedli's bounds (Friedli 1918, appendix)."""

import math
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from mpmath import bernfrac

from prym.actuarial.mortality.laws import Makeham
from prym.actuarial.valuation.values import annuity, force
from prym.arithmetic import Arithmetic, Number


class Approximation(NamedTuple):
    """`remainder` is exact − approximate."""

    exact: Number
    approximate: Number
    remainder: Number


def continuous(ar: Arithmetic, law: Makeham, age: Number, interest: Number, m: int) -> Approximation:
    """The continuous annuity from the annuity-immediate paid m times a year (eq. 65 and 73)."""
    exact = annuity(ar, law, age, interest)
    remainder, converged = _euler_maclaurin(ar, law, age, interest, m)
    if ar.any(ar.where(converged, 0, 1) > 0):
        paid = annuity(ar, law, age, interest, timing="immediate", per_year=m)
        remainder = ar.where(converged, remainder, exact - paid - correction(ar, law, age, interest, m))
    return Approximation(exact, exact - remainder, remainder)


def instalments(ar: Arithmetic, law: Makeham, age: Number, interest: Number, m: int) -> Approximation:
    """The annuity-immediate paid m times a year from the yearly one (eq. 74)."""
    yearly = continuous(ar, law, age, interest, 1)
    often = yearly if m == 1 else continuous(ar, law, age, interest, m)
    remainder = yearly.remainder - often.remainder
    step = correction(ar, law, age, interest, m)
    exact = often.approximate - step
    if ar.any(abs(step) > exact):  # at the highest ages the difference cancels
        exact = annuity(ar, law, age, interest, timing="immediate", per_year=m)
    return Approximation(exact, exact - remainder, remainder)


def correction(ar: Arithmetic, law: Makeham, age: Number, interest: Number, m: int) -> Number:
    return (1 - (force(ar, law, age) + ar.log1p(interest)) / (6 * m)) / (2 * m)


def bounds(ar: Arithmetic, law: Makeham, age: Number, interest: Number, m: int) -> tuple[Number, Number, Number]:
    """I, II and III (IIa and IIIa for m > 1). Infinite unless 0 < A + δ < ln c, on which his eq. 68a rests."""
    A, B, log_c = law.constants(ar)
    epsilon = A + ar.log1p(interest)
    valid = (epsilon * 2 ** (ar.bits - 3) > abs(A)) & (ar.snap(epsilon / log_c) < 1)  # either may be an exact tie
    step = ar.where(valid, epsilon, 1) / m
    b = ar.exp(B / log_c * ar.exp(age * log_c)) * log_c**4 / (30 * m**5)
    first = b / -ar.expm1(-step)
    second, third = first * (1 - step / 2 + step * step / 7), b / step
    return ar.where(valid, first, math.inf), ar.where(valid, second, math.inf), ar.where(valid, third, math.inf)


def _euler_maclaurin(ar: Arithmetic, law: Makeham, age: Number, interest: Number, m: int) -> tuple[Number, Number]:
    """The remainder as the later terms of the Euler–Maclaurin series, and whether they give it in full.

    It can be 1e-16 of the annuity, so that the plain difference holds none of its digits.
    """
    A, B, log_c = law.constants(ar)
    xi, epsilon = B / log_c * ar.exp(age * log_c), A + ar.log1p(interest)
    # Taylor coefficients of D(x + u/m)/D(x), from those of its logarithmic derivative.
    slope, taylor, total, size = [-xi * log_c / m], [1], 0, 0
    for n in range(1, ar.bits // 2):
        convolution = sum(left * right for left, right in zip(slope, reversed(taylor), strict=True))
        taylor.append((convolution - epsilon / m * taylor[-1]) / n)
        slope.append(slope[-1] * log_c / (m * n))
        if n >= 3 and n % 2:
            weight = ar.number(_bernoulli(n + 1) / ((n + 1) * m))
            total, size = total + weight * taylor[n], size + abs(weight * taylor[n])
            last = abs(weight) * (abs(taylor[n]) + abs(taylor[n - 1]) / n)  # one coefficient may vanish by chance
            if not ar.any(last * 2**ar.bits > size):
                break
    # The series is asymptotic. It misses Lerch's periodic term (1906, eq. 10), whose size is by Stirling's formula.
    frequency = 2 * math.pi * m / log_c
    missed = ar.exp(xi - math.pi * frequency / 2 - epsilon / log_c * ar.log(frequency / xi)) / log_c
    # It must hold three quarters of the bits, and beat the plain difference.
    return total, (last + missed) * 2**ar.bits < ar.minimum(size * 2 ** (ar.bits // 4), size + 1)


@cache
def _bernoulli(n: int) -> Fraction:
    return Fraction(*map(int, bernfrac(n)))
