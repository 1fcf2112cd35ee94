"""Present values of payments that follow a survival curve, from now on: as sums, as integrals, or by φ."""

import math
from typing import NamedTuple, TypeGuard

from prym.actuarial.mortality.curves import Curve, Either, MakehamCurve, TableCurve
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.special import MAX_ALPHA

_MAX_PAYMENTS = 500_000
_MAX_PANELS = 10_000
_HEAD_YEARS = 100
_FIRST_NODE, _NODE_STEP = -3.75, 7 / 32  # exact in binary; at 9/32 the rule's error would show in a double
_TOO_LONG = "the lives last too long under this basis and rate to sum the payments; give a term"


class Stream(NamedTuple):
    per_year: int  # periods in a year; 0 for continuous payment, whose lengths are in years
    increasing: bool | str = False
    on_death: bool = False  # 1 at the end of the period of death; otherwise 1 a year, in advance, while alive


def present_value(ar: Arithmetic, curve: Curve, interest: Number, length: Number | None, stream: Stream) -> Number:
    """The value of `stream` over `length` periods; None or infinity is for life."""
    if not (stream.on_death and isinstance(curve, Either)):
        return _by_terms(ar, curve, interest, length, stream)
    # For the second death x + y − xy would cancel, so it serves only for the endless tail of a constant force.
    endless = length is None or length == math.inf
    if not ar.any(endless) or not any(_is_constant(term) for _, term in curve.terms()):
        return _summed(ar, curve, interest, length, stream)
    head = ar.where(endless, ar.number(_HEAD_YEARS * max(stream.per_year, 1)), 0 if length is None else length)
    later, rate = curve.later(ar.number(_HEAD_YEARS)), ar.where(endless, interest, 1)
    tail = _by_terms(ar, later, rate, None, stream)
    if stream.increasing:
        tail = tail + _HEAD_YEARS * _by_terms(ar, later, rate, None, stream._replace(increasing=False))
    return _summed(ar, curve, interest, head, stream) + ar.where(endless, ar.discount(rate, _HEAD_YEARS) * tail, 0)


def _by_terms(ar: Arithmetic, curve: Curve, interest: Number, length: Number | None, stream: Stream) -> Number:
    terms = curve.terms()
    if len(terms) == 1:
        return _simple(ar, curve, interest, length, stream)
    return sum(sign * _simple(ar, term, interest, length, stream) for sign, term in terms)


def _is_constant(curve: Curve) -> TypeGuard[MakehamCurve]:
    return isinstance(curve, MakehamCurve) and not curve.log_c


def _simple(ar: Arithmetic, curve: Curve, interest: Number, length: Number | None, stream: Stream) -> Number:
    if _is_constant(curve):
        if length is None:
            return _perpetuity(ar, curve, interest, stream)
        if ar.any(endless := length == math.inf):
            limited = _summed(ar, curve, interest, ar.where(endless, 0, length), stream)
            return ar.where(endless, _perpetuity(ar, curve, ar.where(endless, interest, 1), stream), limited)
    elif isinstance(curve, MakehamCurve) and not stream.per_year and not stream.increasing:
        delta = ar.log1p(interest)
        if not stream.on_death:
            return _level(ar, curve, delta, length)
        # The force is A + ξ ln c · c^t, and c^t acts as a lower rate of interest. 1 − δā would cancel.
        rising = _level(ar, curve, delta - curve.log_c, length)
        return curve.A * _level(ar, curve, delta, length) + curve.xi * curve.log_c * rising
    return _summed(ar, curve, interest, length, stream)


def _level(ar: Arithmetic, curve: MakehamCurve, delta: Number, years: Number | None) -> Number:
    """The continuous annuity: Tauber 1929, eq. 36a, and for a term Friedli 1918, eq. 28."""
    alpha = 1 + (curve.A + delta) / curve.log_c
    factors = (curve.xi, delta) if years is None else (curve.xi + years, delta + years)  # for their shapes
    on_grid = ar.dot_beats_phi(*factors)
    if on_grid and years is None and not ar.any(alpha < 0):
        return curve.share / curve.log_c * _phi_on_grid(ar, curve.xi, alpha)
    if on_grid or ar.any(abs(alpha) > MAX_ALPHA):
        return _integral(ar, curve, delta, years, Stream(0))
    whole = curve.share * ar.phi(curve.xi, alpha) / curve.log_c
    if years is None:
        return whole
    span = ar.where(years == math.inf, 0, years)
    end = curve.later(span)
    tail = ar.where(years == math.inf, 0, ar.exp(-delta * span) * end.share * ar.phi(end.xi, alpha) / curve.log_c)
    cancels = 4 * tail > 3 * whole
    if not ar.any(cancels):
        return whole - tail
    return ar.where(cancels, _integral(ar, curve, delta, ar.where(cancels, years, 0), Stream(0)), whole - tail)


def _phi_on_grid(ar: Arithmetic, xi: Number, alpha: Number) -> Number:
    """φ = ∫ e^(−ξu) (1 + u)^(−α) du in doubles, for α ≥ 0: trapezoids in s, where u = exp(s − e^−s − shift)."""
    # The shift puts the scale of the steepest integrand near s = 0. What lies beyond either end is below e^−40.
    shift = math.ceil(math.log1p(ar.largest(xi) + ar.largest(alpha)))
    last = shift + math.log(40) - math.log(-ar.largest(-xi)) + 0.25

    def factors(k: Number) -> tuple[Number, Number]:
        s = _FIRST_NODE + _NODE_STEP * k
        squeeze = ar.exp(-s)
        u = ar.exp(s - shift) * ar.exp(-squeeze)
        return ar.exp(-u * xi), ar.exp(-ar.log1p(u) * alpha) * (_NODE_STEP * u * (1 + squeeze))

    return ar.dot(factors, math.ceil((last - _FIRST_NODE) / _NODE_STEP) + 1, xi, alpha)


def _perpetuity(ar: Arithmetic, curve: MakehamCurve, interest: Number, stream: Stream) -> Number:
    """Geometric series: the whole of life under a constant force."""
    m, decay = stream.per_year, curve.A + ar.log1p(interest)
    if ar.any(decay <= 0):
        raise InputError("the value is infinite: the negative interest outweighs the constant force of mortality")
    annuity = -1 / (m * ar.expm1(-decay / m)) if m else 1 / decay
    if stream.increasing:
        annuity = -annuity / ar.expm1(-decay) if stream.increasing == "yearly" else annuity * annuity
    if not stream.on_death:
        return annuity * curve.alive(0)
    period = ar.number(1) / max(m, 1)
    return annuity * (m * ar.discount(interest, period) * curve.dies(0, period) if m else curve.density(0))


def _horizon(ar: Arithmetic, curve: Curve, delta: Number, stream: Stream) -> float:
    lowest = -ar.largest(-delta)
    # Deaths may grow faster than interest discounts them. The 14 nats cover rising amounts and the length of the tail.
    return curve.horizon(min(lowest, 0) if stream.on_death else lowest, ar.bits * math.log(2) + 14)


def _summed(ar: Arithmetic, curve: Curve, interest: Number, length: Number | None, stream: Stream) -> Number:
    delta, m = ar.log1p(interest), stream.per_year
    if not m:
        return _integral(ar, curve, delta, length, stream)
    periods = math.inf if length is None else length
    count = min(_horizon(ar, curve, delta, stream) * m + 1, ar.largest(ar.ceil(periods)))
    if count > _MAX_PAYMENTS:
        raise InputError(_TOO_LONG)
    count = int(max(count, 0))
    cut_short = ar.any(periods < count)

    def factors(k: Number) -> tuple[Number, Number]:
        if stream.on_death:
            covered = ar.maximum(ar.minimum(periods - k, 1), 0) if cut_short else 1
            chance = curve.dies(k / m, ar.number(1) / m * covered)
        else:
            chance = ar.where(k < periods, curve.alive(k / m), 0) if cut_short else curve.alive(k / m)
        worth = ar.discount(interest, (k + stream.on_death) / m)
        if stream.increasing:
            worth = worth * (ar.floor(k / m) + 1 if stream.increasing == "yearly" else (k + 1) / m)
        return chance, worth

    total = ar.dot(factors, count, curve.alive(0), interest, periods)
    return total if stream.on_death else total / m


def _integral(ar: Arithmetic, curve: Curve, delta: Number, years: Number | None, stream: Stream) -> Number:
    def factors(t: Number) -> tuple[Number, Number]:
        worth = ar.exp(-delta * t)
        if stream.increasing:
            worth = worth * (ar.floor(t) + 1 if stream.increasing == "yearly" else t)
        return curve.density(t) if stream.on_death else curve.alive(t), worth

    reach = min(_horizon(ar, curve, delta, stream), math.inf if years is None else ar.largest(years))
    edges = _edges(ar, curve, delta, reach, stream.increasing == "yearly")
    if years is not None:
        edges = [ar.minimum(edge, years) for edge in edges]
    return ar.dot_integral(factors, edges, curve.alive(0), delta)


def _edges(ar: Arithmetic, curve: Curve, delta: Number, reach: float, yearly: bool) -> list[Number]:
    """Panels from 0 to past `reach`, shared by all ages and rates, on each of which the integrand is smooth."""
    laws = [leaf for leaf in curve.leaves() if isinstance(leaf, MakehamCurve)]
    tables = [leaf for leaf in curve.leaves() if isinstance(leaf, TableCurve)]
    force = sum(abs(float(law.A)) + ar.largest(law.xi * law.log_c) for law in laws) + ar.largest(abs(delta))
    # A panel spans at most 4 nats of decay until the integrand has fallen enough to let the panels grow by half.
    # exp(−ξ c^t) is bounded only for |Im t| < π/(2 ln c), which caps the width, as does growth by negative interest.
    first = 4 / min(max(force, 1e-3), 1e250)
    widest = 1 / max(ar.largest(-delta) / 4, 1e-9, *(float(law.log_c) / 0.7 for law in laws))
    if reach > _MAX_PANELS * (1 if tables or yearly else widest):
        raise InputError(_TOO_LONG)
    birthdays = [1 - table.offset for table in tables if ar.any(table.offset > 0)]
    if len(birthdays) == 2:
        birthdays = [ar.minimum(*birthdays), ar.maximum(*birthdays)]
    start, edges = 0.0, [ar.number(0)]
    while start <= reach:
        end = start + min(max(first, start / 2), widest)
        if tables or yearly:
            end = min(end, math.floor(start) + 1)
        low, high = edges[-1], ar.number(end)
        edges += [ar.minimum(ar.maximum(math.floor(start) + birthday, low), high) for birthday in birthdays]
        edges.append(high)
        start = end
    return edges
