"""Endowment reserves under de Moivre's law (Friedli 1918, part I), in either arithmetic.

The term n is the unit of time: `force` is nλ, `delta` is nδ and `t` is t/n. His formulas with interest are 0/0 at
δ = 0. They are written here with the mean time of the payments still due, which is (n+t)/2 without interest.
"""

from prym.arithmetic import Arithmetic, Number
from prym.papers.friedli.discounting import mean_discount, mean_time, variance_of_time


def reserve(ar: Arithmetic, force: Number, delta: Number, t: Number) -> Number:
    """Eq. 6 and 22."""
    return 1 - _annuity(ar, force, delta, t) / _annuity(ar, force, delta, ar.number(0))


def reserve_by_delta(ar: Arithmetic, force: Number, delta: Number, t: Number) -> Number:
    """The derivative of §6. That of the logarithm of an annuity is minus the mean wait for its payments."""
    return (1 - reserve(ar, force, delta, t)) * (_wait(ar, force, delta, t) - _wait(ar, force, delta, ar.number(0)))


def force_of_least_reserve(ar: Arithmetic, delta: Number, t: Number) -> Number:
    """Eq. 10a, and the smaller zero of eq. 24; at t = 0 and t = n its limit."""
    ahead = (1 - t) * mean_time(ar, delta * (1 - t))
    root = (1 - ar.sqrt(ahead * _rise(ar, delta, t, t + ahead) / mean_time(ar, delta))) / (t + ahead)
    # At a negative rate the reserve may still be falling at λ = 1/n; below 0 the root lies only by rounding.
    return ar.maximum(ar.minimum(root, ar.number(1)), ar.number(0))


def pole(ar: Arithmetic, delta: Number) -> Number:
    """nλ_II, where the annuity at entry vanishes."""
    return 1 / mean_time(ar, delta)


def crossing(ar: Arithmetic, force: Number, other: Number, delta: Number) -> Number:
    """The t inside the term at which two reserves are equal (eq. 28), or 0 where there is none. Needs δ ≥ 0."""
    at_entry, start, end = mean_time(ar, delta), ar.number(0), ar.number(1)

    def balance(t: Number) -> Number:
        """1 where the reserves are equal. It falls as t grows, and without interest it is linear."""
        mean = t + (1 - t) * mean_time(ar, delta * (1 - t))
        return at_entry * (force + other - force * other * mean) + _rise(ar, delta, t, mean)

    crosses = (ar.snap(balance(start)) > 1) & (force != other) & (force < 1) & (other < 1)
    if not ar.any(crosses):
        return ar.where(crosses, start, start)
    # False position with the Illinois rule. Pairs that do not cross are held at the root from the start.
    old, old_gap = start, ar.where(crosses, balance(start) - 1, 1)
    new, gap = end, ar.where(crosses, -at_entry * (1 - force) * (1 - other), 0)
    for _ in range(4 * ar.bits):
        step = gap * (old - new) / (gap - old_gap)
        next_gap = ar.where(crosses, balance(new + step) - 1, 0)
        passed = next_gap * gap < 0
        old, old_gap = ar.where(passed, new, old), ar.where(passed, gap, old_gap / 2)
        new, gap = new + step, next_gap
        if not ar.any((abs(gap) * 2 ** (ar.bits - 3) > 1) & (step != 0)):
            break
    return ar.where(crosses, new, start)


def _annuity(ar: Arithmetic, force: Number, delta: Number, t: Number) -> Number:
    left = 1 - t
    return left * mean_discount(ar, delta * left) * (1 - _dying(ar, force, left) * mean_time(ar, delta * left))


def _wait(ar: Arithmetic, force: Number, delta: Number, t: Number) -> Number:
    """The mean time from t to the payments after it, weighted by their discount and by survival."""
    left = 1 - t
    dying, mean = _dying(ar, force, left), mean_time(ar, delta * left)
    return left * (mean - dying * variance_of_time(ar, delta * left) / (1 - dying * mean))


def _dying(ar: Arithmetic, force: Number, left: Number) -> Number:
    """The chance of dying in the time that is `left` of the term."""
    return force * left / ar.where(left == 0, 1, (1 - force) + force * left)


def _rise(ar: Arithmetic, delta: Number, t: Number, mean: Number) -> Number:
    """(`mean` − the mean time at entry)/t, where `mean` is that of the payments after t."""
    return mean_discount(ar, delta * t) / mean_discount(ar, delta) * (mean - t * mean_time(ar, delta * t))
