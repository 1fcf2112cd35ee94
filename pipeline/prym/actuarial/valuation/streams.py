"""Present values of payments that follow a survival curve, from now on: as sums, as integrals, or by φ."""

import math
from typing import NamedTuple

from prym.actuarial.contract import CONTINUOUS
from prym.actuarial.mortality.curves import Curve, MakehamCurve
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.special import MAX_ALPHA

_MAX_PAYMENTS = 500_000
_MAX_PANELS = 10_000
_HEAD_YEARS = 100
_LONG_SUM = 500  # from so many terms on, a panel may hold more of them than Gauss's rule has nodes
_FIRST_NODE, _NODE_STEP = -3.75, 7 / 32  # exact in binary; at 9/32 the rule's error would show in a double
_TOO_LONG = "the lives last too long under this basis and rate to sum the payments; give a term"


class Infinite(InputError):
    """A value whose sum or integral diverges."""


class Stream(NamedTuple):
    per_year: int  # periods in a year, or CONTINUOUS, for which lengths are in years
    increasing: bool | str = False
    on_death: bool = False  # 1 at the end of the period of death; otherwise 1 a year, in advance, while alive
    growth: Number | None = None

    @property
    def steps_yearly(self) -> bool:
        return self.increasing == "yearly" or self.growth is not None


def present_value(ar: Arithmetic, curve: Curve, interest: Number, length: Number | None, stream: Stream) -> Number:
    """The value of `stream` over `length` periods; None or infinity is for life."""
    terms = curve.terms()
    if len(terms) == 1:
        return _simple(ar, curve, interest, length, stream)
    if not stream.on_death or all(sign > 0 for sign, _ in terms):
        return _by_terms(ar, curve, interest, length, stream)
    # For the second death x + y − xy would cancel, so it serves only for the endless tail of a constant force.
    endless = length is None or length == math.inf
    if not ar.any(endless) or not any((law := term.law()) and not law.log_c for _, term in terms):
        return _summed(ar, curve, interest, length, stream)
    head = ar.where(endless, ar.number(_HEAD_YEARS * max(stream.per_year, 1)), 0 if length is None else length)
    later, rate = curve.later(ar.number(_HEAD_YEARS)), ar.where(endless, interest, 1)
    tail = _by_terms(ar, later, rate, None, stream)
    if stream.increasing:
        tail = tail + _HEAD_YEARS * _by_terms(ar, later, rate, None, stream._replace(increasing=False))
    return _summed(ar, curve, interest, head, stream) + ar.where(endless, ar.discount(rate, _HEAD_YEARS) * tail, 0)


def _by_terms(ar: Arithmetic, curve: Curve, interest: Number, length: Number | None, stream: Stream) -> Number:
    return sum(sign * _simple(ar, term, interest, length, stream) for sign, term in curve.terms())


def _simple(ar: Arithmetic, curve: Curve, interest: Number, length: Number | None, stream: Stream) -> Number:
    law = curve.law()
    if law and not law.log_c:  # a constant force
        if length is None:
            return _perpetuity(ar, law, interest, stream)
        if ar.any(endless := length == math.inf):
            limited = _summed(ar, law, interest, ar.where(endless, 0, length), stream)
            return ar.where(endless, _perpetuity(ar, law, ar.where(endless, interest, 1), stream), limited)
    elif law and stream.per_year == CONTINUOUS and not stream.increasing and stream.growth is None:
        delta = ar.log1p(interest)
        if not stream.on_death:
            return _level(ar, law, delta, length)
        # The force is A + ξ ln c · c^t, and c^t acts as a lower rate of interest. 1 − δā would cancel.
        rising = _level(ar, law, delta - law.log_c, length)
        return law.A * _level(ar, law, delta, length) + law.xi * law.log_c * rising
    return _summed(ar, curve, interest, length, stream)


def _level(ar: Arithmetic, curve: MakehamCurve, delta: Number, years: Number | None) -> Number:
    """The continuous annuity: Tauber 1929, eq. 36a, and for a term Friedli 1918, eq. 28."""
    alpha = 1 + (curve.A + delta) / curve.log_c
    factors = (curve.xi, delta) if years is None else (curve.xi + years, delta + years)  # for their shapes
    on_grid = ar.dot_beats_phi(*factors)
    if on_grid and years is None and not ar.any(alpha < 0):
        return curve.share / curve.log_c * _phi_on_grid(ar, curve.xi, alpha)
    if on_grid or ar.any(abs(alpha) > MAX_ALPHA):
        return _integral(ar, curve, delta, years, Stream(CONTINUOUS))
    whole = curve.share * ar.phi(curve.xi, alpha) / curve.log_c
    if years is None:
        return whole
    span = ar.where(years == math.inf, 0, years)
    end = curve.later(span)
    tail = ar.where(years == math.inf, 0, ar.exp(-delta * span) * end.share * ar.phi(end.xi, alpha) / curve.log_c)
    cancels = 4 * tail > 3 * whole
    if not ar.any(cancels):
        return whole - tail
    return ar.where(cancels, _integral(ar, curve, delta, ar.where(cancels, years, 0), Stream(CONTINUOUS)), whole - tail)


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
    m, decay = stream.per_year, curve.A + _net_force(ar, ar.log1p(interest), stream)
    if ar.any(decay * ar.number(2) ** (ar.bits - 4) <= curve.A):  # not above 0, but for rounding
        cause = "negative interest" if stream.growth is None else "growth, less interest,"
        raise Infinite(f"the value is infinite: the {cause} outweighs the constant force of mortality")
    if stream.growth is not None:
        year = ar.number(m or 1)
        first = _summed(ar, curve, interest, year, stream)
        if stream.increasing:  # each later year pays as the first does, and 1 more than the year before
            first = first + _summed(ar, curve, interest, year, Stream(m)) / ar.expm1(decay)
        return first / -ar.expm1(-decay)
    annuity = -1 / (m * ar.expm1(-decay / m)) if m else 1 / decay
    if stream.increasing:
        annuity = -annuity / ar.expm1(-decay) if stream.increasing == "yearly" else annuity * annuity
    if not stream.on_death:
        return annuity * curve.alive(0)
    period = ar.number(1) / max(m, 1)
    return annuity * (m * ar.discount(interest, period) * curve.dies(0, period) if m else curve.density(0))


def _net_force(ar: Arithmetic, delta: Number, stream: Stream) -> Number:
    """The force of interest, less that of growth."""
    return delta if stream.growth is None else delta - ar.log1p(stream.growth)


def _grown(ar: Arithmetic, worth: Number, t: Number, stream: Stream) -> Number:
    return worth if stream.growth is None else worth * ar.discount(stream.growth, -ar.floor(t))


def _horizon(ar: Arithmetic, curve: Curve, delta: Number, stream: Stream) -> float:
    lowest = -ar.largest(-_net_force(ar, delta, stream))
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
        return chance, _grown(ar, worth, k / m, stream)

    like = (curve.alive(0), _net_force(ar, delta, stream), periods)
    if ar.on_arrays or count < _LONG_SUM:
        total = ar.dot(factors, count, *like)
    else:
        edges = _edges(ar, curve, delta, count / m, stream)
        total = ar.smooth_dot(factors, [min(int(ar.ceil(edge * m)), count) for edge in edges], *like)
    return total if stream.on_death else total / m


def _integral(ar: Arithmetic, curve: Curve, delta: Number, years: Number | None, stream: Stream) -> Number:
    def factors(t: Number) -> tuple[Number, Number]:
        worth = ar.exp(-delta * t)
        if stream.increasing:
            worth = worth * (ar.floor(t) + 1 if stream.increasing == "yearly" else t)
        return curve.density(t) if stream.on_death else curve.alive(t), _grown(ar, worth, t, stream)

    reach = min(_horizon(ar, curve, delta, stream), math.inf if years is None else ar.largest(years))
    edges = _edges(ar, curve, delta, reach, stream)
    if years is not None:
        edges = [ar.minimum(edge, years) for edge in edges]
    return ar.dot_integral(factors, edges, curve.alive(0), _net_force(ar, delta, stream))


def _edges(ar: Arithmetic, curve: Curve, delta: Number, reach: float, stream: Stream) -> list[Number]:
    """Panels from 0 to past `reach`, shared by all ages and rates, on each of which the integrand is smooth."""
    shapes = [leaf.shape() for leaf in curve.leaves()]
    force = sum(shape.force for shape in shapes) + ar.largest(abs(delta))
    rough_years = math.inf if stream.steps_yearly else max(shape.rough_years for shape in shapes)
    # A panel spans at most 4 nats of decay until the integrand has fallen enough to let the panels grow by half.
    # exp(−ξ c^t) is bounded only for |Im t| < π/(2 ln c), which caps the width, as does growth by negative interest.
    first = 4 / min(max(force, 1e-3), 1e250)
    widest = 1 / max(ar.largest(-delta) / 4, 1e-9, *(shape.growth / 0.7 for shape in shapes))
    widest_early = min(widest, 0.7 / max(1e-9, *(shape.growth + shape.early_growth for shape in shapes)))
    if stream.per_year == CONTINUOUS and reach > _MAX_PANELS * (1 if rough_years == math.inf else widest):
        raise InputError(_TOO_LONG)
    corners = [shape.corner for shape in shapes if ar.any(shape.corner > 0)]
    if len(corners) == 2:
        corners = [ar.minimum(*corners), ar.maximum(*corners)]
    start, edges = 0.0, [ar.number(0)]
    while start <= reach:
        end = start + min(max(first, start / 2), widest)
        if start < rough_years:
            year, low = math.floor(start), edges[-1]
            end = min(end, start + widest_early, year + 1)
            for corner in corners:
                edges.append(ar.minimum(ar.maximum(year + corner, low), ar.number(end)))
        edges.append(ar.number(end))
        start = end
    return edges
