"""The present value of any stream of payments on lives, from its defining sum or integral, with a bounded tail."""

import math
from dataclasses import dataclass
from itertools import count

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly

from prym.proof import Undecided
from prym.proof.mortality.laws import Part
from prym.proof.mortality.life_tables import LifeTable
from prym.proof.numbers import Real, ball, log, power, up_to

_MAX_STEPS = 2**20


@dataclass(frozen=True)
class Lives:
    """Independent lives, each with its age, until the first death."""

    laws: tuple[tuple[Part, fmpq], ...] = ()
    tables: tuple[tuple[LifeTable, fmpq], ...] = ()

    @property
    def constant_force(self) -> bool:
        return not self.tables and all(law.constant_force for law, _ in self.laws)

    def by_laws(self, t: fmpq, start: fmpq | int = 0) -> Real:
        """The chance that those under a law live from `start` for `t` more years."""
        return math.prod((law.survival(age + start, t) for law, age in self.laws), start=fmpq(1))

    def alive(self, t: fmpq) -> Real:
        return self.by_laws(t) * math.prod(table.survival(age, t) for table, age in self.tables)

    def force(self, t: fmpq) -> Real:
        """Of the laws alone."""
        return sum((law.force(age + t) for law, age in self.laws), fmpq(0))


@dataclass(frozen=True)
class Stream:
    """1 a year in advance while all live, or 1 at the end of the period of death, from `start` to `end`."""

    v: fmpq
    start: fmpq
    end: fmpq | None
    per_year: int  # 0 for continuous payment
    increasing: bool | str = False
    on_death: bool = False


def present_value(lives: Lives, stream: Stream) -> Real:
    if lives.constant_force and stream.end is None:
        return _perpetuity(lives, stream)
    ends = [table.last_age + 1 - age for table, age in lives.tables] + [stream.end] * (stream.end is not None)
    t, end, total = stream.start, min(ends, default=None), fmpq(0)
    for _ in range(_MAX_STEPS):
        if end is not None and t >= end:
            return total
        # Exact sums go on to their end, since they may be ties.
        if isinstance(total, arb) and (tail := _tail(lives, stream, t)) * 2**ctx.prec < total.abs_upper():
            return total + up_to(tail)
        if stream.per_year:
            total, t = total + _year_of_payments(lives, stream, t, end), t + 1
        else:
            stop = _end_of_panel(lives, stream, t, end)
            total, t = total + _panel(lives, stream, t, stop - t, total), stop
    raise Undecided


def _tail(lives: Lives, stream: Stream, t: fmpq) -> arb:
    """All that is paid from `t` on. No force falls, so year j pays at most its top amount times height · ratio^j."""
    ratio = ball(stream.v * lives.by_laws(fmpq(1), t))
    if not ratio < 1:
        return arb.pos_inf()
    height = max(stream.v, 1) * ball(stream.v) ** t * lives.alive(t)
    return height * ((t - stream.start + 2) / (1 - ratio) if stream.increasing else 1) / (1 - ratio)


def _perpetuity(lives: Lives, stream: Stream) -> Real:
    """Under a constant force each year repeats the first, scaled by one ratio; a rising amount is 1 more."""
    ratio, t = stream.v * lives.by_laws(fmpq(1)), stream.start
    if not ratio < 1:
        raise Undecided
    if stream.per_year:
        level = _year_of_payments(lives, Stream(stream.v, t, None, stream.per_year, False, stream.on_death), t, None)
        first = _year_of_payments(lives, stream, t, None)
        return first / (1 - ratio) + (level * ratio / (1 - ratio) ** 2 if stream.increasing else 0)
    force = lives.force(t)
    rate = force - log(stream.v)
    level = power(stream.v, t) * lives.alive(t) * (force if stream.on_death else 1) / rate
    return level / (1 - ratio if stream.increasing == "yearly" else rate if stream.increasing else 1)


def _year_of_payments(lives: Lives, stream: Stream, start: fmpq, end: fmpq | None) -> Real:
    period, years, total = fmpq(1, stream.per_year), start - stream.start, fmpq(0)
    for k in range(stream.per_year):
        t = start + k * period
        if end is not None and t >= end:
            break
        amount = years + (1 if stream.increasing == "yearly" else (k + 1) * period) if stream.increasing else 1
        if stream.on_death:
            covered = t + period if end is None else min(t + period, end)
            total += amount * power(stream.v, t + period) * (lives.alive(t) - lives.alive(covered))
        else:
            total += amount * power(stream.v, t) * lives.alive(t) * period
    return total


def _end_of_panel(lives: Lives, stream: Stream, t: fmpq, end: fmpq | None) -> fmpq:
    """Panels double in width from one that suits the force, and stop wherever the integrand has a corner."""
    force = abs(ball(lives.force(t)))
    first = next(width for width in (fmpq(8, 2**halvings) for halvings in count()) if not force * width > 8)
    stops = [t + max(first, t - stream.start)] + [(age + t).floor() + 1 - age for _, age in lives.tables]
    if stream.increasing == "yearly":
        stops.append(stream.start + (t - stream.start).floor() + 1)
    return min(stops if end is None else [*stops, end])


def _panel(lives: Lives, stream: Stream, t: fmpq, width: fmpq, so_far: Real) -> Real:
    """The integral over t + u for 0 < u < width, in which a table's l is linear and the integrand entire."""
    years, alive = t - stream.start, fmpq_poly([1])
    for table, age in lives.tables:
        alive *= table.survival(age, t) * fmpq_poly([1, -table.force(age + t)])
    amount = fmpq_poly([years.floor() + 1] if stream.increasing == "yearly" else [years, 1] if stream.increasing else 1)
    steady, falling = amount * alive, -amount * alive.derivative()
    height = power(stream.v, t) * lives.by_laws(t)
    A = sum((law.A for law, _ in lives.laws), fmpq(0))
    rising = [(acb(law.log_c), acb(law.xi(age + t))) for law, age in lives.laws if not law.constant_force]
    if not rising and stream.v * lives.by_laws(fmpq(1)) == 1:  # a polynomial, whose integral may be a tie
        area = steady.integral()(width)
        return height * (A * area + falling.integral()(width) if stream.on_death else area)
    constant, rate, living, dying = acb(A), acb(A - log(stream.v)), acb_poly(steady), acb_poly(falling)

    def integrand(u: acb, _: bool) -> acb:
        exponent, force = -rate * u, constant
        for log_c, xi in rising:
            grown = (log_c * u).expm1()
            exponent, force = exponent - xi * grown, force + xi * log_c * (grown + 1)
        return exponent.exp() * (force * living(u) + dying(u) if stream.on_death else living(u))

    negligible = abs(ball(so_far) / height).mid() / 2**ctx.prec if height > 0 else arb(0)
    return height * acb.integral(integrand, 0, acb(width), abs_tol=negligible).real
