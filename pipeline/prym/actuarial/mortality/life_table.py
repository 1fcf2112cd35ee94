"""A life table as a basis: one q for each whole age, with deaths spread evenly over the year."""

import warnings
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any

from prym.actuarial import limits
from prym.actuarial.mortality.curves import TableColumns, TableCurve
from prym.actuarial.status import Basis
from prym.actuarial.valuation.values import MAX_AGE
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.expressions import as_text, exact_ratio

_MAX_DENOMINATOR = 10**100
_LEAST_LIVING = Fraction(1, 10**280)  # a double must hold l


class LifeTable(Basis):
    """The chances `q` of dying within a year, from `first_age` on: numbers, or exact text such as "3/1000".

    If the last is below 1, one more age with q = 1 closes the table, and a warning says so.
    """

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
        rates = [_rate(text, age) for age, text in enumerate(texts, self.first_age)]
        if 1 not in rates:
            end = self.first_age + len(rates)
            warnings.warn(f"the last q is below 1, so the table is closed with q = 1 at age {end}", stacklevel=2)
            texts, rates = [*texts, "1"], [*rates, Fraction(1)]
        last = rates.index(Fraction(1))
        if any(rate != 1 for rate in rates[last:]):
            raise InputError(f"q is 1 at age {self.first_age + last}, yet the table goes on with lower ones")
        vars(self)["_rates"] = (*texts[:last], "1")
        if self.last_age > MAX_AGE or _living(self._rates)[-2] < _LEAST_LIVING:
            raise InputError(f"the table must end with q = 1 by age {MAX_AGE}, and before l falls below 1e-275")

    @property
    def last_age(self) -> int:
        """The age at which q is 1."""
        return self.first_age + len(self._rates) - 1

    def _check_age(self, age: Any, name: str) -> None:
        inside = (age >= self.first_age) & (age < self.last_age + 1)
        limits.require(inside, age, f"{name} {{}} is outside the table, of ages {self.first_age} to {self.last_age}")

    def _curve(self, ar: Arithmetic, age: Number) -> TableCurve:
        whole = ar.floor(age)
        curve = TableCurve(ar, _columns(self._rates, ar), whole - self.first_age, age - whole)
        curve.scale = curve.alive(0)
        return curve

    def _mortality(self) -> dict[str, Any]:
        return {"q": list(self._rates)}

    def __repr__(self) -> str:
        return f"<LifeTable {self.name!r}, ages {self.first_age} to {self.last_age}>"


def _rate(text: str, age: int) -> Fraction:
    rate = exact_ratio(text, f"q at age {age}")
    if not 0 <= rate <= 1:
        raise InputError(f"q at age {age} is {text[:40]}, outside 0 to 1")
    if rate.denominator > _MAX_DENOMINATOR:
        raise InputError(f"q at age {age} has more than 100 decimals")
    return rate


@lru_cache(maxsize=32)
def _living(rates: tuple[str, ...]) -> list[Fraction]:
    return list(accumulate(rates, lambda alive, text: alive * (1 - exact_ratio(text, "q")), initial=Fraction(1)))


@lru_cache(maxsize=32)
def _columns(rates: tuple[str, ...], ar: Arithmetic) -> TableColumns:
    living = _living(rates)
    rest = [alive - Fraction(*ar.number(alive).as_integer_ratio()) for alive in living]
    deaths = [now - then for now, then in pairwise([*living, Fraction(0)])]
    return TableColumns(len(rates), ar.lookup(living), ar.lookup(rest), ar.lookup(deaths))
