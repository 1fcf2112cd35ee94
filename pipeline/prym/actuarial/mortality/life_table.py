"""A life table as a basis: one q for each whole age, with deaths spread evenly over the year."""

import warnings
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import Any

from prym.actuarial.limits import MAX_AGE
from prym.actuarial.mortality.cohorts import Rate
from prym.actuarial.mortality.curves import TableColumns, TableCurve
from prym.actuarial.mortality.interface import Basis
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.expressions import as_text, exact_ratio

_MAX_DENOMINATOR = 10**100
_LEAST_LIVING = Fraction(1, 10**280)  # a double must hold l


class LifeTable(Basis):
    """The chances `q` of dying within a year, from `first_age` on: numbers, or exact text such as "3/1000".

    If the last is below 1, one more age with q = 1 closes the table, and a warning says so.
    """

    KIND, KEYS = "life_table", ("q",)
    even_deaths, from_law = True, False
    end: int
    _rates: tuple[str, ...]

    def __init__(
        self, first_age: int, q: Iterable[str | float | Fraction], *, name: str = "", source: str = ""
    ) -> None:
        self._describe(name, source, first_age)
        if isinstance(q, str | bytes | dict) or not isinstance(q, Iterable):
            raise InputError("q must be a list with one number for each age")
        texts = [as_text(rate) for rate in q]
        if not texts or self.first_age + len(texts) - 1 > MAX_AGE:
            raise InputError(f"q must have a number for each age from {self.first_age} to at most {MAX_AGE}")
        rates = [exact_rate(text, f"q at age {age}") for age, text in enumerate(texts, self.first_age)]
        if 1 not in rates:
            end = self.first_age + len(rates)
            warnings.warn(f"the last q is below 1, so the table is closed with q = 1 at age {end}", stacklevel=2)
            texts, rates = [*texts, "1"], [*rates, Fraction(1)]
        last = rates.index(Fraction(1))
        if any(rate != 1 for rate in rates[last:]):
            raise InputError(f"q is 1 at age {self.first_age + last}, yet the table goes on with lower ones")
        vars(self).update(_rates=(*texts[:last], "1"), end=self.first_age + last + 1)
        if self.last_age > MAX_AGE or _living(self._rates)[-2] < _LEAST_LIVING:
            raise InputError(f"the table must end with q = 1 by age {MAX_AGE}, and before l falls below 1e-275")

    @classmethod
    def from_mapping(cls, mapping: dict[str, Any], **labels: Any) -> "LifeTable":
        return cls(q=mapping.get("q", ""), **labels)

    def summary(self) -> str:
        return f"A life table for the ages {self.first_age} to {self.last_age}."

    @cached_property
    def last_age(self) -> int:
        """The age at which q is 1."""
        return self.end - 1

    def rate(self, ar: Arithmetic, age: int, duration: int, year: int) -> Rate:
        return rate_in(ar, self._rates[min(age + year, self.last_age) - self.first_age])

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> TableCurve:
        age = age + elapsed
        whole = ar.floor(age)
        curve = TableCurve(ar, _columns(self._rates, ar), whole - self.first_age, age - whole)
        curve.scale = curve.alive(0)
        return curve

    def _mortality(self) -> dict[str, Any]:
        return {"q": list(self._rates)}


def exact_rate(text: str, name: str) -> Fraction:
    rate = exact_ratio(text, name)
    if not 0 <= rate <= 1:
        raise InputError(f"{name} is {text[:40]}, outside 0 to 1")
    if rate.denominator > _MAX_DENOMINATOR:
        raise InputError(f"{name} has more than 100 decimals")
    return rate


@lru_cache(maxsize=2**14)
def rate_in(ar: Arithmetic, text: str) -> Rate:
    q = exact_ratio(text, "q")
    return Rate(ar.number(q), ar.number(1 - q))


@lru_cache(maxsize=32)
def _living(rates: tuple[str, ...]) -> list[Fraction]:
    return list(accumulate(rates, lambda alive, text: alive * (1 - exact_ratio(text, "q")), initial=Fraction(1)))


@lru_cache(maxsize=32)
def _columns(rates: tuple[str, ...], ar: Arithmetic) -> TableColumns:
    living = _living(rates)
    rest = [alive - Fraction(*ar.number(alive).as_integer_ratio()) for alive in living]
    deaths = [now - then for now, then in pairwise([*living, Fraction(0)])]
    return TableColumns(len(rates), ar.lookup(living), ar.lookup(rest), ar.lookup(deaths))
