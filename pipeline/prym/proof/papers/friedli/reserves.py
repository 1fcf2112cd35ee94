"""Reserves under de Moivre's law, from the integral of the annuity. The term is the unit of time.

Without interest everything is rational, and stays so.
"""

from flint import arb, ctx, fmpq, fmpq_poly

from prym.proof import Undecided
from prym.proof.domain import require
from prym.proof.numbers import Rational, Real, exp, log, power, real
from prym.proof.papers.assumptions import rate

_SPARE_BITS = 24  # the gap between two reserves has lost about so many, so halving further would not help


def scaled_force_of_interest(term: Real | Rational, interest: Rational) -> Real:
    require(real(term) > 0, "the term is above 0")
    return real(term) * log(1 + rate(interest))


def integrals(delta: Real, t: Real) -> tuple[Real, Real]:
    """∫ e^(−δ(u−t)) du and ∫ u e^(−δ(u−t)) du over t < u < 1."""
    if delta == 0:
        return 1 - t, (1 - t * t) / 2
    last = exp(-delta * (1 - t))
    return (1 - last) / delta, (t + 1 / delta - (1 + 1 / delta) * last) / delta


def reserve(force: Real, delta: Real, t: Real) -> Real:
    _require_a_law(force)
    require(0 <= t <= 1, "0 ≤ t ≤ n")
    if t == 0 or t == 1:
        return t
    (whole, whole_moment), (rest, rest_moment) = integrals(delta, fmpq(0)), integrals(delta, t)
    return 1 - (rest - force * rest_moment) / (1 - force * t) / (whole - force * whole_moment)


def pole(delta: Real) -> Real:
    whole, moment = integrals(delta, fmpq(0))
    return whole / moment


def force_of_least_reserve(delta: Real, t: fmpq) -> Real:
    """The λ in [0, 1] with the least reserve: of the two ends and the zeros of the derivative, the best."""
    require(0 <= t <= 1, "0 ≤ t ≤ n")
    whole, moment = integrals(delta, fmpq(0))
    if t == 1:  # just before it, 1 − V is the time left over the annuity at entry, which λ = 1 makes least
        return fmpq(1)
    if t == 0:  # just after it V grows at the rate 1/a − λ − δ (Thiele), which is convex in λ
        return _within_range((whole - _sqrt(moment)) / moment)
    # 1 − V = (rest − λ rest_moment)/(whole + p λ + q λ²), and the numerator of its derivative is a λ² + 2b λ + c.
    rest, rest_moment = integrals(delta, t)
    p, q = -(moment + t * whole), t * moment
    a, b, c = rest_moment * q, -rest * q, -(rest_moment * whole + rest * p)
    root = _sqrt(b * b - a * c)
    first, second = (-b - root) / a, (-b + root) / a
    if not second > 1:  # a > 0, so V falls up to the first zero and rises from there to the second
        raise Undecided
    return _within_range(first)


def crossing(force: fmpq, other: fmpq, delta: Real) -> Real | None:
    """The t in (0, 1) at which the two reserves are equal."""
    require(delta >= 0, "the rate of interest is not negative, since otherwise two reserves can cross twice")
    _require_a_law(force)
    _require_a_law(other)
    low, high = sorted((force, other))
    if low == high:
        return None
    if delta == 0:
        return _rational_crossing(low, high)
    # For δ ≥ 0 the curves meet at most once inside the term, and then not if high = 1 (docs/friedli.md). Otherwise
    # the lower force has the greater annuity, so the greater reserve at the end: they cross if it starts below.
    whole, moment = integrals(delta, fmpq(0))
    head_start = 1 / (whole - low * moment) - low - 1 / (whole - high * moment) + high
    if high == 1 or head_start > 0:
        return None
    if not head_start < 0:
        raise Undecided
    left, right = fmpq(0), fmpq(1)
    for _ in range(ctx.prec - _SPARE_BITS):
        middle = (left + right) / 2
        gap = reserve(low, delta, middle) - reserve(high, delta, middle)
        if not (gap < 0 or gap > 0):
            break
        left, right = (middle, right) if gap < 0 else (left, middle)
    return arb(left).union(arb(right))


def _require_a_law(force: Real) -> None:
    """A ball comes from `force_of_least_reserve`, which is within the range, though its radius may reach over."""
    require(not (force < 0 or force > 1), "0 ≤ λ ≤ 1/n, so that the number alive neither grows nor falls below 0")


def _rational_crossing(low: fmpq, high: fmpq) -> fmpq | None:
    t = fmpq_poly([0, 1])

    def cleared(force: fmpq, other: fmpq) -> fmpq_poly:
        """1 − V under `force`, times the two denominators."""
        return ((1 - t) - force * (1 - t * t) / 2) * (1 - other * t) * (1 - other / 2)

    # The difference is a cubic with the zeros 0 and 1, so its third zero is rational too.
    return next((root for root, _ in (cleared(low, high) - cleared(high, low)).roots() if 0 < root < 1), None)


def _within_range(force: Real) -> Real:
    return min(max(force, fmpq(0)), fmpq(1)) if isinstance(force, fmpq) else force.max(0).min(1)


def _sqrt(square: Real) -> Real:
    return power(square, fmpq(1, 2)) if isinstance(square, fmpq) else square.sqrt()
