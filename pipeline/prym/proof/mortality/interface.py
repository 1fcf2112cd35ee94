"""What the proof needs of a kind of mortality. A kind is a subclass of `Mortality`, listed in `bases.KINDS`."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from flint import acb, arb_poly, fmpq, fmpq_poly

from prym.proof.domain import require
from prym.proof.numbers import Rational, Real, exact

RADIX = 100_000
ZERO, ONE = fmpq(0), fmpq(1)
# From u to a force's integral up to u, and the force at u. With the flag it is NaN wherever it is not analytic.
Hazard: TypeAlias = Callable[[acb, bool], tuple[acb, acb]]


class Piece(NamedTuple):
    """Up to the next corner, survival for u more years is linear(u)·exp(−steady·u − Σ size·(e^(rate·u) − 1))."""

    linear: fmpq_poly | arb_poly = fmpq_poly([1])
    steady: Real = ZERO
    rising: tuple[tuple[Real, Real], ...] = ()  # each a rate and a size
    further: Hazard | None = None  # another term of the exponent, for a kind that has no such form

    def hazard(self) -> Hazard:
        """Of the exponential."""
        steady, rising, further = acb(self.steady), [(acb(a), acb(b)) for a, b in self.rising], self.further

        def at(u: acb, analytic: bool) -> tuple[acb, acb]:
            total, force = further(u, analytic) if further else (0, 0)
            total, force = total + steady * u, force + steady
            for rate, size in rising:
                grown = (rate * u).expm1()
                total, force = total + size * grown, force + size * rate * (grown + 1)
            return total, force

        return at


class Survivor:
    """One life that is alive now, at one precision. Times are years from now."""

    end: fmpq | None = None  # when it has surely died
    constant_force = False

    def alive(self, t: fmpq) -> Real:
        raise NotImplementedError

    def force(self, t: fmpq) -> Real:
        """Just after `t`."""
        raise NotImplementedError

    def best_year(self, t: fmpq) -> Real:
        """A bound on the chance of living through any one year that starts at `t` or later. Every tail rests on it."""
        raise NotImplementedError

    def piece(self, t: fmpq) -> Piece:
        raise NotImplementedError

    def corner(self, t: fmpq) -> fmpq | None:
        """The first time after `t` at which another piece begins."""
        return None

    def alive_at(self, start: fmpq, per_year: int, count: int) -> list[Real]:
        """`alive` at `count` times, `per_year` to the year."""
        return [self.alive(start + fmpq(k, per_year)) for k in range(count)]

    def annuity(self, v: fmpq, term: fmpq | None) -> Real | None:
        """∫ v^t alive(t) dt up to `term`, if the kind has a quicker way to it than the general one."""
        return None

    def repeats(self, years: fmpq | None) -> bool:
        """Whether each of the next `years` is known to be like the first."""
        return self.constant_force

    def raised(self, multiplier: fmpq) -> "Survivor":
        """With its force of mortality multiplied; asked of laws only."""
        raise NotImplementedError


Mixture: TypeAlias = list[tuple[Real, Survivor]]  # a life is one of these, each with its chance


class Mortality:
    """A basis at one precision, made from its stored mapping."""

    end: fmpq | None = None  # the age that nobody reaches, in a table
    even_deaths = False  # over each year of age
    from_law = True
    select_period = 0
    generational = False

    def __init__(self, mapping: Mapping[str, Any]) -> None:
        self.first_age = fmpq(int(mapping.get("first_age", 0)))
        self.life = lru_cache(4096)(self._life)

    def _life(self, age: fmpq, since: fmpq = ZERO, elapsed: fmpq = ZERO) -> Mixture:
        """The life that is `age` now and was selected `since` years ago, after `elapsed` years, if then alive."""
        raise NotImplementedError

    def year_survived(self, age: int, duration: int, year: int) -> Real:
        """The chance of living through the year that begins `year` years on, for a life of whole age and duration."""
        return alive(self.life(fmpq(age), fmpq(duration), fmpq(year)), ONE)

    def selects(self, age: Rational) -> bool:
        """Whether a life may be selected at `age`."""
        return True

    def survival(self, age: Rational, years: Rational) -> Real:
        return alive(self.life(exact(age)), exact(years))

    def force(self, age: Rational) -> Real:
        return sum(share * life.force(ZERO) for share, life in self.life(exact(age)))

    def lives(self, age: Rational, since: Rational = 0) -> Real:
        """l. A select life's is such that it runs into the ultimate l at the end of the select period."""
        left = max(self.select_period - exact(since), ZERO)
        require(exact(age) + left >= self.first_age, "l is not asked for before the first age")
        require(self.end is None or exact(age) <= self.end, "the age is within the life table")
        if left == 0 or exact(age) == self.end:
            return self.ultimate_lives(exact(age))
        chance = alive(self.life(exact(age), exact(since)), left)
        require(not chance == 0, "the life can outlive the select period")  # noqa: SIM201
        return self.ultimate_lives(exact(age) + left) / chance

    def ultimate_lives(self, age: fmpq) -> Real:
        return RADIX * alive(self.life(self.first_age, fmpq(self.select_period)), age - self.first_age)


def alive(life: Mixture, t: fmpq) -> Real:
    return ONE if t == 0 else sum(share * survivor.alive(t) for share, survivor in life)
