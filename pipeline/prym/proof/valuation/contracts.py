"""The values that `prym annuity` prints, enclosed from the definitions in docs/annuities.md."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from typing import Any

from flint import fmpq

from prym.digits import Digits
from prym.proof import rounding
from prym.proof.mortality.bases import Basis, basis
from prym.proof.mortality.life_tables import LifeTable
from prym.proof.numbers import Real, discount, exact, power
from prym.proof.valuation.payments import Lives, Stream, present_value

_MAX_BITS = 2**11
_NOW, _ONE = fmpq(0), fmpq(1)


def rounded(
    quantity: str,
    lives: Sequence[tuple[Mapping, Fraction]],
    last_survivor: bool,
    options: Mapping[str, Any],
    digits: Digits,
) -> str:
    """The proved digits of `quantity` on lives given by basis and age. Raises Undecided at the cap."""
    given = {name: exact(value) if isinstance(value, Fraction) else value for name, value in options.items()}

    def attempt() -> str:
        status = _Status([(basis(mapping), exact(age)) for mapping, age in lives], last_survivor)
        return rounding.text(getattr(status, quantity)(**given), digits)

    return rounding.climb(attempt, digits.count, _MAX_BITS)


@dataclass(frozen=True)
class _Status:
    lives: Sequence[tuple[Basis, fmpq]]
    last_survivor: bool

    def survival(self, years: fmpq = _ONE) -> Real:
        return _ONE if years == 0 else sum(weight * group.alive(years) for weight, group in self._groups())

    def q(self, years: fmpq = _ONE) -> Real:
        alive = [life.survival(age, years) for life, age in self.lives]
        return math.prod(1 - chance for chance in alive) if self.last_survivor else 1 - math.prod(alive)

    def force(self) -> Real:
        return fmpq(0) if self.last_survivor else sum(life.force(age) for life, age in self.lives)

    def expectation(self, term: fmpq | None = None, curtate: bool = False) -> Real:
        return self.annuity(fmpq(0), term, timing="immediate" if curtate else "continuous")

    def pure_endowment(self, interest: fmpq, term: fmpq) -> Real:
        return power(discount(interest), term) * self.survival(term)

    def annuity(self, interest: fmpq, term: fmpq | None = None, **options: Any) -> Real:
        stream = _stream(interest, term, **options)
        if options.get("timing") == "immediate":  # at the end of each whole period within the term
            period = fmpq(1, stream.per_year)
            start = stream.start + period
            stream = replace(
                stream, start=start, end=None if term is None else start + (term / period).floor() * period
            )
        return self._value(stream)

    def insurance(self, interest: fmpq, term: fmpq | None = None, endowment: bool = False, **options: Any) -> Real:
        stream = replace(_stream(interest, term, **options), on_death=True)
        if not endowment or term is None:
            return self._value(stream)
        steps = 1 if stream.increasing == "yearly" else stream.per_year
        amount = (fmpq((term * steps).ceil(), steps) if steps else term) if stream.increasing else 1
        return self._value(stream) + amount * self.pure_endowment(interest, stream.start + term)

    def premium(
        self,
        interest: fmpq,
        term: fmpq | None = None,
        premium_term: fmpq | None = None,
        endowment: bool = False,
        **timing: Any,
    ) -> Real:
        paying, stream = term if premium_term is None else premium_term, _stream(interest, term, **timing)
        if paying == term and not endowment and self._never_ages(stream):  # each premium buys its own period's cover
            period = fmpq(1, stream.per_year or 1)
            return power(stream.v, period) * self.q(period) / period if stream.per_year else self.force()
        return self.insurance(interest, term, endowment, **timing) / self.annuity(interest, paying, **timing)

    def reserve(
        self,
        interest: fmpq,
        duration: fmpq,
        term: fmpq | None = None,
        premium_term: fmpq | None = None,
        endowment: bool = False,
        **timing: Any,
    ) -> Real:
        paying, stream = term if premium_term is None else premium_term, _stream(interest, term, **timing)
        m = stream.per_year
        wait = fmpq((duration * m).ceil(), m) - duration if m else _NOW  # until the next period begins
        if duration == 0 or (wait == 0 and paying == term and not endowment and self._never_ages(stream)):
            return fmpq(0)
        later = replace(self, lives=[(life, age + duration) for life, age in self.lives])
        left, paying_left = (None if years is None else years - duration for years in (term, paying))
        cover = power(stream.v, wait) * later.q(wait if left is None else min(wait, left))
        cover += later._value(replace(stream, start=wait, end=left, on_death=True))
        if endowment and left is not None:
            cover += later.pure_endowment(interest, left)
        income = later._value(replace(stream, start=wait, end=paying_left))
        return cover - income * self.premium(interest, term, premium_term, endowment, **timing)

    def _never_ages(self, stream: Stream) -> bool:
        """Whether the force is constant, and the stream has whole periods only."""
        (_, group), *others = self._groups()
        return not others and group.constant_force and (stream.end is None or (stream.end * stream.per_year).q == 1)

    def _value(self, stream: Stream) -> Real:
        return sum(weight * present_value(group, stream) for weight, group in self._groups())

    def _groups(self) -> list[tuple[Real, Lives]]:
        """Weights and joint lives whose chances of survival add up to that of this status."""
        singles = [_single(life, age) for life, age in self.lives]
        if len(singles) == 1:
            return singles[0]
        joint = [(a * b, Lives(x.laws + y.laws, x.tables + y.tables)) for (a, x), (b, y) in product(*singles)]
        if not self.last_survivor:
            return joint
        return [*singles[0], *singles[1], *((-weight, group) for weight, group in joint)]


def _single(life: Basis, age: fmpq) -> list[tuple[Real, Lives]]:
    if isinstance(life, LifeTable):
        return [(_ONE, Lives(tables=((life, age),)))]
    return [(share, Lives(laws=((part, age),))) for part, share in life.shares(age)]


def _stream(
    interest: fmpq,
    term: fmpq | None,
    deferred: fmpq = _NOW,
    timing: str = "continuous",
    per_year: int = 1,
    increasing: bool | str = False,
) -> Stream:
    end = None if term is None else deferred + term
    return Stream(discount(interest), deferred, end, 0 if timing == "continuous" else per_year, increasing)
