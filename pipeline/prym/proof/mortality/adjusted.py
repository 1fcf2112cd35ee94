"""Mortality that is made from another basis: improved by calendar year, multiplied, or shifted in age."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from flint import acb, arb, fmpq

from prym.actuarial.limits import MAX_AGE
from prym.proof.domain import require
from prym.proof.mortality.interface import ONE, RADIX, ZERO, Mixture, Mortality, Piece, Survivor, alive
from prym.proof.mortality.life_tables import ByYears, ratio
from prym.proof.numbers import Rational, Real, power


class _Derived(Mortality):
    def __init__(self, mapping: Mapping[str, Any]) -> None:
        """`mapping` holds under `basis` the Mortality that is adjusted."""
        super().__init__(mapping)
        base = self._base = mapping["basis"]
        self.first_age, self.end, self.from_law = base.first_age, base.end, base.from_law
        self.select_period, self.generational = base.select_period, base.generational

    def selects(self, age: Rational) -> bool:
        return bool(self._base.selects(age))


class Improvement(_Derived, ByYears):
    def __init__(self, mapping: Mapping[str, Any]) -> None:
        super().__init__(mapping)
        scale = mapping["improvement"]
        if not isinstance(scale, Mapping):
            scale = {"first_age": 0, "rates": [scale]}
        self._rows = [row if isinstance(row, list) else [row] for row in scale["rates"]]
        self._base_year, self._year = int(mapping["base_year"]), int(mapping["year"])
        self._first_age, self._first_year = int(scale["first_age"]), int(scale.get("first_year", self._base_year))
        require(self._first_year - 1 <= self._base_year <= self._year, "the scale covers all years after the base year")
        require(self._base.end is None or self._base.even_deaths, "the rates that improve are those of whole ages")
        self.end, self.generational = self._base.end or fmpq(MAX_AGE + 1), True
        self._products = cache(lambda age: [ONE])
        self._unimproved = cache(self._base.year_survived)

    def year_survived(self, age: int, duration: int, year: int) -> Real:
        if age + year >= self.end - 1:
            return ZERO
        if self._base.generational:
            p = self._unimproved(age, duration, year)
        else:
            p = self._unimproved(age + year, min(duration + year, self.select_period), 0)
        return _with_q_times(p, self._factor(age + year, self._year + year))

    def _factor(self, age: int, year: int) -> fmpq:
        """Π (1 − r(age, z)) over z from the base year + 1 to `year`."""
        at = min(max(age - self._first_age, 0), len(self._rows) - 1)
        row, products = self._rows[at], self._products(at)
        for z in range(self._base_year + len(products), year + 1):
            rate = _rate(row[min(z - self._first_year, len(row) - 1)])
            products.append(products[-1] * (1 - rate))
        return products[year - self._base_year]


class MultipliedRates(_Derived, ByYears):
    def __init__(self, mapping: Mapping[str, Any]) -> None:
        super().__init__(mapping)
        self._multiplier = _multiplier(mapping)

    def year_survived(self, age: int, duration: int, year: int) -> Real:
        p = self._base.year_survived(age, duration, year)
        if p == 0:
            return ZERO
        return power(p, self._multiplier) if self.from_law else _with_q_times(p, self._multiplier)


class MultipliedForce(_Derived):
    def __init__(self, mapping: Mapping[str, Any]) -> None:
        super().__init__(mapping)
        require(self.end is None, "the rates that are multiplied are those of whole ages")
        self._multiplier = _multiplier(mapping)

    def _life(self, age: fmpq, since: fmpq = ZERO, elapsed: fmpq = ZERO) -> Mixture:
        life = self._base.life(age, since, elapsed)
        return [(ONE, _RaisedMixture(life, self._multiplier) if life[1:] else life[0][1].raised(self._multiplier))]


class _RaisedMixture(Survivor):
    """The chance of survival under superposed laws, to the power `multiplier`."""

    def __init__(self, life: Mixture, multiplier: fmpq) -> None:
        self._life, self._multiplier = life, multiplier

    def alive(self, t: fmpq) -> Real:
        return power(alive(self._life, t), self._multiplier)

    def _shares(self, t: fmpq) -> Mixture:
        total = alive(self._life, t)
        return [(share * part.alive(t) / total, part) for share, part in self._life]

    def force(self, t: fmpq) -> Real:
        return self._multiplier * sum(share * part.force(t) for share, part in self._shares(t))

    def best_year(self, t: fmpq) -> Real:
        return power(max(arb(part.best_year(t)).upper() for _, part in self._life), self._multiplier)

    def piece(self, t: fmpq) -> Piece:
        parts = [(share, part.piece(t).hazard()) for share, part in self._shares(t)]

        def hazard(u: acb, analytic: bool) -> tuple[acb, acb]:
            living = dying = acb(0)
            for share, its_hazard in parts:
                total, force = its_hazard(u, analytic)
                chance = share * (-total).exp()
                living, dying = living + chance, dying + chance * force
            return -self._multiplier * living.log(analytic=analytic), self._multiplier * dying / living

        return Piece(further=hazard)

    def raised(self, multiplier: fmpq) -> Survivor:
        return _RaisedMixture(self._life, self._multiplier * multiplier)


def multiplied(mapping: Mapping[str, Any]) -> Mortality:
    return (MultipliedRates if mapping["basis"].even_deaths else MultipliedForce)(mapping)


class AgeShift(_Derived):
    def __init__(self, mapping: Mapping[str, Any]) -> None:
        super().__init__(mapping)
        shift = self._shift = ratio(mapping["age_shift"])
        self.first_age = fmpq(max((self._base.first_age - shift).ceil(), 0))
        self.end = None if self._base.end is None else self._base.end - shift
        self.even_deaths = self._base.even_deaths and shift.q == 1

    def _life(self, age: fmpq, since: fmpq = ZERO, elapsed: fmpq = ZERO) -> Mixture:
        return self._base.life(age + self._shift, since, elapsed)

    def year_survived(self, age: int, duration: int, year: int) -> Real:
        if not self.even_deaths:
            return super().year_survived(age, duration, year)
        return self._base.year_survived(age + int(self._shift), duration, year)

    def selects(self, age: Rational) -> bool:
        return bool(self._base.selects(age + self._shift))

    def ultimate_lives(self, age: fmpq) -> Real:
        if not self.generational:
            return super().ultimate_lives(age)
        first, now = (self._base.ultimate_lives(x + self._shift) for x in (self.first_age, age))
        return RADIX * now / first


def _with_q_times(p: Real, factor: fmpq) -> Real:
    """q is at most 1, and a closing 1 stays."""
    if factor == 1 or p == 0:
        return p
    chance = 1 - factor * (1 - p)
    if chance <= 0:
        return ZERO
    return chance if chance > 0 else arb(chance).nonnegative_part()


@cache
def _rate(text: str) -> fmpq:
    rate = ratio(text)
    require(rate < 1, "a rate of improvement is below 1")
    return rate


def _multiplier(mapping: Mapping[str, Any]) -> fmpq:
    multiplier = ratio(mapping["multiplier"])
    require(multiplier > 0, "the multiplier is above 0")
    return multiplier
