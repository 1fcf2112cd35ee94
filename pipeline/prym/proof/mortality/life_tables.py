"""Life tables, select or not: a chance for each year of age, with deaths spread uniformly over that year."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from operator import mul
from typing import Any

from flint import arb, arb_poly, fmpq, fmpq_poly

from prym.proof.domain import require
from prym.proof.mortality import cutoff
from prym.proof.mortality.interface import ONE, RADIX, ZERO, Mixture, Mortality, Piece, Survivor
from prym.proof.numbers import Rational, Real, exact, log, power


class TableSurvivor(Survivor):
    """A life `part` of a year past its birthday. `chances` are those of living through each year of age."""

    end: fmpq

    def __init__(self, chances: Sequence[Real], part: fmpq) -> None:
        last = next(year for year, p in enumerate([*chances, 0]) if p == 0)
        self._chances, self._part, self.end = [*chances[:last], ZERO], part, last + 1 - part
        first = 1 / (1 - part * (1 - self._chances[0]))
        start = first if cutoff.keeps_rationals() else arb(first)
        self._at_birthdays = [*accumulate(self._chances[:-1], mul, initial=start), ZERO]

    def alive(self, t: fmpq) -> Real:
        return self.alive_at(t, 1, 1)[0] if t else ONE

    def alive_at(self, start: fmpq, per_year: int, count: int) -> list[Real]:
        first, living = self._part + start, self._at_birthdays
        numerator, step, unit = int(first.p) * per_year, int(first.q), int(first.q) * per_year
        chances: list[Real] = []
        for k in range(count):
            year, rest = divmod(numerator + k * step, unit)
            if year >= len(self._chances):
                return chances + [ZERO] * (count - k)
            chances.append(living[year] * (1 - fmpq(rest, unit) * (1 - self._chances[year])) if rest else living[year])
        return chances

    def force(self, t: fmpq) -> Real:
        year = (self._part + t).floor()
        q = 1 - self._chances[int(year)]
        return q / (1 - (self._part + t - year) * q)

    def best_year(self, t: fmpq) -> Real:
        return ONE

    def piece(self, t: fmpq) -> Piece:
        force = self.force(t)
        return Piece((fmpq_poly if isinstance(force, fmpq) else arb_poly)([1, -force]))

    def corner(self, t: fmpq) -> fmpq:
        return (self._part + t).floor() + 1 - self._part

    def annuity(self, v: fmpq, term: fmpq | None) -> Real:
        end = self.end if term is None else min(self.end, term)
        birthdays = [year - self._part for year in range(1, int((end + self._part).ceil()))]
        knots = zip(
            [ZERO, *birthdays, end], [ONE, *self._at_birthdays[1 : len(birthdays) + 1], self.alive(end)], strict=True
        )
        delta, total, factor = -log(v), ZERO, ONE
        for (left, first), (right, last) in pairwise(knots if end > 0 else []):
            width = right - left
            if v == 1:
                total += width * (first + last) / 2
                continue
            step = arb(v) if width == 1 else power(v, width)  # l is linear here: integrate by parts
            total += (first - step * last + (last - first) / width * (1 - step) / delta) / delta * factor
            factor *= step
        return total

    def repeats(self, years: fmpq | None) -> bool:
        if years is None or years >= self.end:
            return False
        return all(p == self._chances[0] for p in self._chances[1 : int((self._part + years).ceil())])


class ByYears(Mortality):
    """A kind that gives `year_survived` for each year of age, up to its `end`."""

    end: fmpq
    even_deaths = True

    def _life(self, age: fmpq, since: fmpq = ZERO, elapsed: fmpq = ZERO) -> Mixture:
        birthday, now, duration = age.floor(), age + elapsed, fmpq(self.select_period)
        require(age >= 0 and since >= 0 and elapsed >= 0 and now < self.end, "the age is within the life table")
        if since < duration:
            require((age - since).q == 1 and self.selects(age - since), "the table has rates for the age at selection")
            duration = since - (age - birthday)
        years = range(int(now.floor() - birthday), int(self.end - birthday))
        chances = [self.year_survived(int(birthday), int(duration), year) for year in years]
        return [(ONE, TableSurvivor(chances, now - now.floor()))]

    def ultimate_lives(self, age: fmpq) -> Real:
        return RADIX * self._of_this_year.alive(age - self.first_age)

    @cached_property
    def _of_this_year(self) -> TableSurvivor:
        """A life of the first age that meets at each age the rate which that age has now."""
        ages = range(int(self.first_age), int(self.end))
        return TableSurvivor([self.year_survived(age, self.select_period, 0) for age in ages], ZERO)


class ClosedTable(ByYears):
    from_law = False

    def __init__(self, mapping: Mapping[str, Any]) -> None:
        super().__init__(mapping)
        self._chances = _chances(mapping["q"])
        require(0 in self._chances, "a life table ends with q = 1")
        self.end = self.first_age + self._chances.index(ZERO) + 1

    def year_survived(self, age: int, duration: int, year: int) -> Real:
        row = age + year - int(self.first_age)
        require(row >= 0, "the age is within the life table")
        return self._chances[row] if row < len(self._chances) else ZERO


class TableBySelection(ClosedTable):
    def __init__(self, mapping: Mapping[str, Any]) -> None:
        super().__init__(mapping)
        self._rows = {int(age): _chances(row) for age, row in mapping["select"].items()}
        self.select_period = max(map(len, self._rows.values()))
        ends = (age + len(row) + (row[-1] != 0) for age, row in self._rows.items())
        self.end = fmpq(max(self.end, *ends))

    def selects(self, age: Rational) -> bool:
        return int(age) in self._rows

    def year_survived(self, age: int, duration: int, year: int) -> Real:
        if duration < self.select_period:
            row = self._rows[age - duration]
            if duration + year < len(row):
                return row[duration + year]
            if row[-1] == 0 and age + year < self.first_age:
                return ZERO
        return super().year_survived(age, duration, year)


def _chances(rates: Sequence[str]) -> list[fmpq]:
    chances = [1 - ratio(q) for q in rates]
    require(chances and all(0 <= p <= 1 for p in chances), "a life table has rates from 0 to 1")
    return chances


def ratio(text: str) -> fmpq:
    """A decimal, or the quotient of two."""
    numerator, _, denominator = str(text).partition("/")
    return exact(Fraction(numerator) / Fraction(denominator or 1))
