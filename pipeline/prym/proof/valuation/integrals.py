"""The present value of continuous payment: the defining integral, piece by piece, with a bounded tail."""

import math
from contextlib import suppress
from itertools import count

from flint import acb, acb_poly, arb, arb_poly, ctx, fmpq, fmpq_poly

from prym.proof import Undecided
from prym.proof.mortality.interface import ONE, ZERO
from prym.proof.numbers import Real, ball, log, power, up_to
from prym.proof.valuation.streams import Flow, Group, Tail, all_alive, last_moment

_MAX_PANELS = 2**15


def total(group: Group, stream: Flow, v: Real) -> Real:
    level = not (stream.on_death or stream.increasing or stream.order) and stream.growth == 1
    if len(group) == 1 and level and stream.start == 0 and isinstance(v, fmpq):
        with suppress(Undecided):
            if (quick := group[0].annuity(v, stream.end)) is not None:
                return quick
    t, end, so_far = stream.start, last_moment(group, stream), ZERO
    for _ in range(_MAX_PANELS):
        if end is not None and t >= end:
            return so_far
        # An exact sum goes on to its end, since it may be a tie.
        if isinstance(so_far, arb) and (rest := Tail(group, stream, t).if_negligible(ball(v), so_far)) is not None:
            return so_far + up_to(rest)
        stop = _end_of_panel(group, stream, t, end)
        so_far, t = so_far + _panel(group, stream, v, t, stop - t, so_far), stop
    raise Undecided


def _end_of_panel(group: Group, stream: Flow, t: fmpq, end: fmpq | None) -> fmpq:
    """Panels double in width from one that suits the force, and stop wherever the integrand has a corner."""
    force = abs(ball(sum((life.force(t) for life in group if life.end is None), ZERO)))
    first = next(width for width in (fmpq(8, 2**halvings) for halvings in count()) if not force * width > 8)
    stops = [t + max(first, t - stream.start), end, *(life.corner(t) for life in group)]
    if stream.order or not stream.growth == 1:  # noqa: SIM201
        stops.append(stream.start + (t - stream.start).floor() + 1)
    return min(stop for stop in stops if stop is not None)


def _panel(group: Group, stream: Flow, v: Real, t: fmpq, width: fmpq, so_far: Real) -> Real:
    """The integral over t + u for 0 < u < width, within one piece of each life."""
    years, pieces = t - stream.start, [life.piece(t) for life in group]
    rational = all(isinstance(piece.linear, fmpq_poly) for piece in pieces)
    polynomial = fmpq_poly if rational else arb_poly
    linear, amount = polynomial([1]), polynomial([years, 1] if stream.increasing else [1])
    for piece in pieces:
        linear *= polynomial(piece.linear)
    living, dying = amount * linear, -amount * linear.derivative()
    height = power(v, t) * all_alive(group, t) * stream.yearly_factor(int(years.floor()))
    steady = all(not (piece.rising or piece.further) for piece in pieces)
    if steady and v * math.prod(life.alive(ONE) for life in group if life.constant_force) == 1:
        area, force = living.integral()(width), sum((piece.steady for piece in pieces), ZERO)  # it may be a tie
        return height * (force * area + dying.integral()(width) if stream.on_death else area)
    delta, while_alive, on_dying = acb(-log(v)), acb_poly(living), acb_poly(dying)
    hazards = [piece.hazard() for piece in pieces]

    def integrand(u: acb, analytic: bool) -> acb:
        exponent, force = -delta * u, 0
        for hazard in hazards:
            its_total, its_force = hazard(u, analytic)
            exponent, force = exponent - its_total, force + its_force
        return exponent.exp() * (force * while_alive(u) + on_dying(u) if stream.on_death else while_alive(u))

    negligible = abs(ball(so_far) / height).mid() / 2**ctx.prec if height > 0 else arb(0)
    return height * acb.integral(integrand, 0, acb(width), abs_tol=negligible).real
