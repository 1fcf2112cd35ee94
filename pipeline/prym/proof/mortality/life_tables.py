"""A life table in exact rationals, with deaths spread uniformly over each year of age."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, pairwise

from flint import fmpq, fmpq_poly

from prym.proof.mortality.laws import RADIX
from prym.proof.numbers import Rational, Real, discount, exact, log, power


class LifeTable:
    """The methods are those of `Law`. They need someone alive at the age given."""

    def __init__(self, mapping: Mapping) -> None:
        rates = [exact(Fraction(q)) for q in mapping["q"]]
        if rates[-1] != 1 or not all(0 <= q <= 1 for q in rates):
            raise ValueError("a life table has rates from 0 to 1, and the last is 1")
        self.first_age = int(mapping["first_age"])
        self.last_age = self.first_age + rates.index(1)
        self._lives = list(accumulate(rates, lambda alive, q: alive * (1 - q), initial=fmpq(RADIX)))
        self._terms = lru_cache(1024)(self._polynomial)

    def lives(self, age: Rational) -> fmpq:
        years = exact(age) - self.first_age
        whole = int(years.floor())
        if whole < 0:
            raise ValueError(f"the life table starts at age {self.first_age}")
        if whole >= len(self._lives) - 1:
            return fmpq(0)
        start, end = self._lives[whole : whole + 2]
        return start if years == whole else start + (years - whole) * (end - start)

    def survival(self, age: Rational, years: Rational) -> fmpq:
        return self.lives(exact(age) + exact(years)) / self.lives(age)

    def force(self, age: Rational) -> fmpq:
        """Just after `age`."""
        whole = exact(age).floor()
        return (self.lives(whole) - self.lives(whole + 1)) / self.lives(age)

    def annuity_continuous(self, age: Rational, interest: Rational, term: Rational | None = None) -> Real:
        start, v, closed = exact(age), discount(interest), fmpq(self.last_age + 1)
        end = closed if term is None else min(closed, start + exact(term))
        knots = [start, *map(fmpq, range(int(start.floor()) + 1, int(end.ceil()))), end]
        delta, total, factor = -log(v), fmpq(0), fmpq(1)
        for left, right in pairwise(knots if end > start else []):
            width, first, last = right - left, self.lives(left), self.lives(right)
            if v == 1:
                total += width * (first + last) / 2
                continue
            step = power(v, width)  # l is linear here: integrate by parts
            total += (first - step * last + (last - first) / width * (1 - step) / delta) / delta * factor
            factor *= step
        return total / self.lives(start)

    def yearly_sum(self, ages: Sequence[Rational], interest: Rational, order: int = 0, deaths: bool = False) -> fmpq:
        v = discount(interest)
        return self._terms(tuple(map(exact, ages)), order, deaths)(v) * (v if deaths else 1)

    def _polynomial(self, ages: tuple[fmpq, ...], order: int, deaths: bool) -> fmpq_poly:
        years = range(max(int((self.last_age + 1 - max(ages)).ceil()), 0) + 1)
        alive = [math.prod(self.lives(age + year) for age in ages) for year in years]
        terms = [now - then for now, then in pairwise(alive)] if deaths else alive
        return fmpq_poly([math.comb(year + order, order) * term for year, term in enumerate(terms)]) / alive[0]
