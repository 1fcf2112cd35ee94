"""One life, or two independent ones until the first or the second death."""

from collections.abc import Sequence
from functools import cached_property
from itertools import product as pairs
from typing import NamedTuple

from flint import fmpq

from prym.actuarial.contract import CONTINUOUS
from prym.proof.mortality.interface import ONE, ZERO, Mixture, Mortality, alive
from prym.proof.numbers import Rational, Real, exact
from prym.proof.valuation.payments import present_value
from prym.proof.valuation.streams import Flow, Group, product


class Life(NamedTuple):
    mortality: Mortality
    age: Rational
    since_selection: Rational = 0


class Failing:
    """A status: alive now, or `elapsed` years from now, and bound to fail."""

    def __init__(self, lives: Sequence[Life], last_survivor: bool = False, elapsed: fmpq = ZERO) -> None:
        self.lives, self.last_survivor, self._elapsed = lives, last_survivor and len(lives) == 2, elapsed

    def later(self, years: fmpq) -> "Failing":
        """With all its lives still alive."""
        later = Failing(self.lives, self.last_survivor, years)
        later.alive(ZERO)  # refuses an age that a table does not have
        return later

    @cached_property
    def _mixtures(self) -> list[Mixture]:
        return [mortality.life(exact(age), exact(since), self._elapsed) for mortality, age, since in self.lives]

    def alive(self, t: fmpq) -> Real:
        chances = [alive(life, t) for life in self._mixtures]
        if not self.last_survivor:
            return product(chances)
        x, y = chances
        return ONE if x == 1 or y == 1 else x + y - product(chances)

    def dead(self, t: fmpq) -> Real:
        return product([1 - alive(life, t) for life in self._mixtures]) if self.last_survivor else 1 - self.alive(t)

    def force(self) -> Real:
        forces = [share * survivor.force(ZERO) for life in self._mixtures for share, survivor in life]
        return ZERO if self.last_survivor else sum(forces)

    def repeats(self, years: fmpq | None) -> bool:
        return all(len(life) == 1 and life[0][1].repeats(years) for life in self._mixtures)

    def has_constant_force(self) -> bool:
        return not self.last_survivor and self.repeats(None)

    def value(self, stream: Flow, v: Real) -> Real:
        groups = self._groups()
        if stream.end is not None:  # what is sure may be a tie, which a sum of balls would hide
            if stream.end <= stream.start:
                return ZERO
            if self.alive(_last_chance_of_payment(stream)) == 1:
                return ZERO if stream.on_death else self.certain(stream, v)
        return sum(weight * present_value(group, stream, v) for weight, group in groups)

    @staticmethod
    def certain(stream: Flow, v: Real) -> Real:
        return present_value((), stream, v)

    def _groups(self) -> list[tuple[Real, Group]]:
        """Weights and joint lives whose chances of survival add up to that of this status."""
        singles: list[tuple[Real, Group]] = [
            (share, (survivor,)) for life in self._mixtures for share, survivor in life
        ]
        if len(self.lives) == 1:
            return singles
        joint: list[tuple[Real, Group]] = [(a * b, (x, y)) for (a, x), (b, y) in pairs(*self._mixtures)]
        return [*singles, *((-weight, group) for weight, group in joint)] if self.last_survivor else joint


def _last_chance_of_payment(stream: Flow) -> fmpq:
    if stream.on_death or stream.per_year == CONTINUOUS:
        return stream.end
    return stream.start + fmpq(((stream.end - stream.start) * stream.per_year).ceil() - 1, stream.per_year)
