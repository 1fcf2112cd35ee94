"""Values at every whole age of one basis, by recurrence from the oldest age down. For single precise numbers only."""

from collections.abc import Callable
from functools import cache

from prym.actuarial.mortality.life_table import LifeTable
from prym.actuarial.mortality.lives import JointLife
from prym.actuarial.status import Basis
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number

_LAST_YEAR = LifeTable(0, [1])


class Yearly:
    """Each value is worked out once. Ages are ints, and `partner` is the age of a second life on the same basis."""

    def __init__(self, ar: Arithmetic, basis: Basis) -> None:
        self._ar, self._basis, self._last_age = ar, basis, basis.last_age
        self._is_table = isinstance(basis, LifeTable)
        self.living = cache(lambda age: values.living(ar, basis, ar.number(age)))
        self.p = cache(lambda age: values.survival(ar, basis, ar.number(age), 1))
        self.q = cache(lambda age: values.q(ar, basis, ar.number(age)))
        self._whole_life = cache(self._recur)
        self._in_last_year = cache(lambda formula, interest: formula(ar, _LAST_YEAR, ar.number(0), interest))

    def has_age(self, age: int) -> bool:
        return age <= self._last_age or not self._is_table

    def annuity_due(self, age: int, interest: Number, partner: int | None = None, increasing: bool = False) -> Number:
        return self._whole_life(values.annuity, (age,) if partner is None else (age, partner), interest, increasing)

    def insurance(self, age: int, interest: Number, partner: int | None = None, increasing: bool = False) -> Number:
        """Paid at the end of the year of the first death."""
        return self._whole_life(values.insurance, (age,) if partner is None else (age, partner), interest, increasing)

    def annuity_continuous(self, age: int, interest: Number) -> Number:
        if self._is_table:
            return self._whole_life(None, (age,), interest, False)
        return values.annuity(self._ar, self._basis, self._ar.number(age), interest)

    def pure_endowments(self, age: int, interest: Number, years: int) -> list[Number]:
        """Those of 0, 1, …, `years` years."""
        endowments, v = [self._ar.number(1)], 1 / (1 + interest)
        for reached in range(age, age + years):
            endowments.append(endowments[-1] * v * (self.p(reached) if self.has_age(reached) else 0))
        return endowments

    def _recur(
        self, formula: Callable[..., Number] | None, ages: tuple[int, ...], interest: Number, increasing: bool
    ) -> Number:
        """This year's payments, and next year's value if alive. No `formula` means a table's continuous annuity."""
        if max(ages) > self._last_age:
            if self._is_table or formula is None:
                return self._ar.number(0)
            status = JointLife(self._basis, self._basis) if ages[1:] else self._basis
            age = tuple(map(self._ar.number, ages)) if ages[1:] else self._ar.number(ages[0])
            return formula(self._ar, status, age, interest, timing="due", increasing=increasing)
        v, p, q = 1 / (1 + interest), self.p(ages[0]), self.q(ages[0])
        for other in ages[1:]:
            p, q = p * self.p(other), q + p * self.q(other)
        if increasing:
            now = self._whole_life(formula, ages, interest, False)
        elif formula is None:  # those who die fade out evenly, as all do in a last year; the others stay all year
            now = q * self._in_last_year(values.annuity, interest) + p * self._in_last_year(values.insurance, interest)
        else:
            now = 1 if formula is values.annuity else v * q
        return now + v * p * self._whole_life(formula, tuple(age + 1 for age in ages), interest, increasing)
