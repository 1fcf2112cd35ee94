"""A select law: s years after selection, and while s is below the period, μ is factor^(period − s) times Makeham's."""

from collections.abc import Mapping
from typing import Any

from flint import fmpq

from prym.proof.domain import require
from prym.proof.mortality.interface import ONE, ZERO, Mixture, Mortality, Piece, Survivor
from prym.proof.mortality.laws import LawSurvivor, Part
from prym.proof.mortality.life_tables import ratio
from prym.proof.numbers import Real, ball, exp, log, power


class LawBySelection(Mortality):
    def __init__(self, mapping: Mapping[str, Any]) -> None:
        super().__init__(mapping)
        self._law, self._factor = Part(mapping), ratio(mapping["select_factor"])
        self.select_period = int(mapping["select_period"])
        require(0 < self._factor < 1 and not self._law.constant_force, "the force of mortality rises")

    def _life(self, age: fmpq, since: fmpq = ZERO, elapsed: fmpq = ZERO) -> Mixture:
        require(since >= 0, "the years since selection are not negative")
        left = self.select_period - since - elapsed
        if left <= 0:
            return [(ONE, LawSurvivor(self._law, age + elapsed))]
        return [(ONE, _Selected(self._law, age + elapsed, left, self._factor))]


class _Selected(Survivor):
    """A life with `left` years of the select period before it."""

    def __init__(self, law: Part, age: fmpq, left: fmpq, factor: fmpq) -> None:
        self._law, self._age, self._left, self._factor = law, age, left, factor
        self._ultimate, self._afterwards = LawSurvivor(law, age), LawSurvivor(law, age + left)
        self._at_first = self.piece(ZERO).rising
        self._at_end = self._while_select(left)

    def _while_select(self, t: fmpq) -> Real:
        return exp(-sum(size * ball(rate * t).expm1() for rate, size in self._at_first))

    def alive(self, t: fmpq) -> Real:
        return self._while_select(t) if t < self._left else self._at_end * self._afterwards.alive(t - self._left)

    def alive_at(self, start: fmpq, per_year: int, count: int) -> list[Real]:
        select = min(max(int(((self._left - start) * per_year).ceil()), 0), count)
        later = self._afterwards.alive_at(start + fmpq(select, per_year) - self._left, per_year, count - select)
        return super().alive_at(start, per_year, select) + [self._at_end * chance for chance in later]

    def force(self, t: fmpq) -> Real:
        return power(self._factor, max(self._left - t, ZERO)) * self._ultimate.force(t)

    def best_year(self, t: fmpq) -> Real:
        return ONE if t < self._left else self._ultimate.best_year(t)

    def piece(self, t: fmpq) -> Piece:
        if t >= self._left:
            return self._ultimate.piece(t)
        # Each term of the force is an exponential in u, whose integral from 0 is size·(e^(rate·u) − 1).
        law, fade, level = self._law, -log(self._factor), power(self._factor, self._left - t)
        terms = ((fade, law.A), (fade + law.log_c, law.B * power(law.c, self._age + t)))
        return Piece(rising=tuple((rate, level * now / rate) for rate, now in terms))

    def corner(self, t: fmpq) -> fmpq | None:
        return self._left if t < self._left else None

    def raised(self, multiplier: fmpq) -> Survivor:
        return _Selected(self._law.raised(multiplier), self._age, self._left, self._factor)
