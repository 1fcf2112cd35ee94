"""A stream of payments on independent lives, and the bound on all that it pays from some time on."""

import math
from typing import NamedTuple, TypeAlias

from flint import arb, fmpq

from prym.proof.mortality import cutoff
from prym.proof.mortality.interface import ONE, ZERO, Survivor
from prym.proof.numbers import Real, ball

Group: TypeAlias = tuple[Survivor, ...]  # alive until the first death; with nobody in it, for ever


class Divergent(Exception):
    """The sum or the integral is infinite."""


class Flow(NamedTuple):
    """1 a year in advance while all live, or 1 at the end of the period of death, from `start` to `end`."""

    start: fmpq
    end: fmpq | None
    per_year: int  # or CONTINUOUS
    on_death: bool = False
    increasing: bool = False  # the yearly rate is the time from `start` to the end of the period
    order: int = 0  # the rate in year j = 0, 1, … is C(j + order, order); so order 1 increases yearly
    growth: Real = ONE  # the factor by which the rate is multiplied after each year

    def yearly_factor(self, year: int) -> Real:
        return math.comb(year + self.order, self.order) * self.growth**year


def all_alive(group: Group, t: fmpq) -> Real:
    return product([life.alive(t) for life in group])


def product(factors: list[Real]) -> Real:
    """Exactly 0 if one factor is."""
    return ZERO if any(factor == 0 for factor in factors) else math.prod(factors, start=ONE)


def last_moment(group: Group, stream: Flow) -> fmpq | None:
    """After it nothing is paid."""
    return min((end for end in (stream.end, *(life.end for life in group)) if end is not None), default=None)


class Tail:
    """A bound on all that a stream pays from `t` on, at any rate of interest.

    Within year j after `t`, the chance of being alive, or of dying, is at most alive(t)·best^j. The discount is at most
    max(v, 1)·v^(t + j). The rate of payment is at most its first one times C(j + order, order)·growth^j, and the
    binomial series sums all that.
    """

    def __init__(self, group: Group, stream: Flow, t: fmpq) -> None:
        years, growth = t - stream.start, ball(stream.growth)
        whole = int(years.ceil())
        self._order = stream.order + stream.increasing
        grown = (growth**whole).max(growth ** int(years.floor()))
        self._t, self._height = arb(t), math.comb(whole + self._order, self._order) * grown * all_alive(group, t)
        self._ratio = growth * math.prod(life.best_year(t) for life in group)

    def if_negligible(self, v: arb, total: arb) -> arb | None:
        ratio = v * self._ratio
        if not ratio < 1:
            return None
        bound = v.max(1) * v**self._t * self._height / (1 - ratio) ** (self._order + 1)
        return bound if bound.lower() * 2 ** cutoff.bits() <= total.abs_upper() else None
