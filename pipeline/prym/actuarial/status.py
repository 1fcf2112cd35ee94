"""The methods that every basis and every pair of lives has. They broadcast over ages, rates and terms."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from prym.actuarial import limits
from prym.actuarial.mortality.curves import Curve
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import ArrayLike


@cache
def _evaluator() -> Callable[..., Any]:
    from prym.actuarial.arrays import evaluate  # with numpy, which the commands do without

    return evaluate


class Status:
    """Something that is alive now and will fail: one life, or a pair. Times are in years; interest is effective."""

    def _curve(self, ar: Arithmetic, age: Number) -> Curve:
        raise NotImplementedError

    def _ages(self, age: Any) -> tuple[Any, ...]:
        return (age,)

    def _check_age(self, age: Any, name: str) -> None:
        limits.check_age(age, name)

    def _value(self, formula: Callable[..., Any], age: Any, **arguments: Any) -> Any:
        return _evaluator()(formula, self, age, arguments)

    def _shortcut(self, age: Any, interest: Any) -> Any:
        """One continuous whole-life annuity, where it can be had without the general checks; otherwise None."""
        return None

    def annuity(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        *,
        term: ArrayLike | None = None,
        deferred: ArrayLike | None = None,
        timing: str = "continuous",
        per_year: int = 1,
        increasing: bool | str = False,
    ) -> Any:
        """The value of 1 a year while alive, for `term` years after `deferred` years.

        `timing` is "continuous", "due" or "immediate". With `increasing=True` the k-th payment is at the yearly rate
        k/per_year, or t at time t if continuous; with "yearly" the rate is 1 in the first year, 2 in the second, …
        """
        plain = term is None and deferred is None and timing == "continuous" and increasing is False
        if plain and type(per_year) is int and per_year == 1 and (value := self._shortcut(age, interest)) is not None:
            return value
        payments = {"timing": timing, "per_year": per_year, "increasing": increasing}
        return self._value(values.annuity, age, interest=interest, term=term, deferred=deferred, **payments)

    def insurance(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        *,
        term: ArrayLike | None = None,
        deferred: ArrayLike | None = None,
        timing: str = "continuous",
        per_year: int = 1,
        increasing: bool | str = False,
        endowment: bool = False,
    ) -> Any:
        """The value of 1 at death, and with `endowment` also on surviving the term.

        With `timing` "due" or "immediate" it is paid at the end of the year of death, or of the 1/per_year of a year.
        """
        payments = {"timing": timing, "per_year": per_year, "increasing": increasing, "endowment": endowment}
        return self._value(values.insurance, age, interest=interest, term=term, deferred=deferred, **payments)

    def pure_endowment(self, age: ArrayLike, interest: ArrayLike, term: ArrayLike) -> Any:
        """The value of 1 after `term` years if then alive."""
        return self._value(values.pure_endowment, age, interest=interest, term=term)

    def premium(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        *,
        term: ArrayLike | None = None,
        premium_term: ArrayLike | None = None,
        timing: str = "continuous",
        per_year: int = 1,
        endowment: bool = False,
    ) -> Any:
        """The level net premium a year for an insurance of 1. `timing`, "continuous" or "due", holds for both."""
        payments = {"premium_term": premium_term, "timing": timing, "per_year": per_year, "endowment": endowment}
        return self._value(values.premium, age, interest=interest, term=term, **payments)

    def reserve(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike,
        *,
        term: ArrayLike | None = None,
        premium_term: ArrayLike | None = None,
        timing: str = "continuous",
        per_year: int = 1,
        endowment: bool = False,
    ) -> Any:
        """The net premium reserve `duration` years after entry at `age`, before any premium then due.

        For a pair it is the reserve while both are alive.
        """
        payments = {"premium_term": premium_term, "timing": timing, "per_year": per_year, "endowment": endowment}
        return self._value(values.reserve, age, interest=interest, duration=duration, term=term, **payments)

    def expectation(self, age: ArrayLike, *, term: ArrayLike | None = None, curtate: bool = False) -> Any:
        """The years still to be lived, on average; with `curtate`, whole years only."""
        return self._value(values.expectation, age, term=term, curtate=curtate)

    def survival(self, age: ArrayLike, years: ArrayLike = 1) -> Any:
        """The chance of being alive after `years`."""
        return self._value(values.survival, age, years=years)

    def q(self, age: ArrayLike, years: ArrayLike = 1) -> Any:
        """The chance of dying within `years`."""
        return self._value(values.q, age, years=years)

    def force(self, age: ArrayLike) -> Any:
        """The force of mortality μ."""
        return self._value(values.force, age)


class Basis(Status):
    """The mortality of one life. l is 100000 at `first_age`."""

    name: str
    source: str
    first_age: int

    def _describe(self, name: str, source: str, first_age: Any) -> None:
        text = str(first_age).strip().removesuffix(".0")
        if not (text.isascii() and text.isdigit() and len(text) < 4 and int(text) <= values.MAX_AGE):
            raise InputError(f"first_age must be a whole number from 0 to {values.MAX_AGE}, not {text[:40]!r}")
        vars(self).update(name=name, source=source, first_age=int(text))

    def _mortality(self) -> dict[str, Any]:
        raise NotImplementedError

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a basis cannot be changed; make a new one")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Basis) and self.as_mapping() == other.as_mapping()

    def __hash__(self) -> int:
        return hash((self.name, self.first_age))

    def as_mapping(self) -> dict[str, Any]:
        """What a basis file holds, with every number as exact text. `prym.basis` reads it back."""
        return {"name": self.name, "source": self.source, "first_age": str(self.first_age), **self._mortality()}

    @property
    def last_age(self) -> int:
        """The last whole age at which l is at least 1, up to 200; for a life table, its last age."""
        from prym.arithmetic.precise import working_at

        with working_at(64) as ar:
            ages = range(self.first_age, values.MAX_AGE + 1)
            return ages[bisect_left(ages, True, key=lambda age: values.living(ar, self, ar.number(age)) < 1) - 1]

    def commutation(self, interest: float | str, ages: ArrayLike | None = None) -> pd.DataFrame:
        """The columns l, d, D, N, S, C, M and R at one rate, by age: from `first_age` to `last_age` unless given."""
        import numpy as np
        import pandas as pd

        from prym.actuarial.arrays import rates, reals
        from prym.arithmetic.double import DOUBLE

        index = np.arange(self.first_age, self.last_age + 1) if ages is None else np.ravel(ages)
        age, rate = reals(index, "age"), rates(interest)
        if np.ndim(rate):
            raise InputError("commutation columns are for one rate of interest at a time")
        self._check_age(age, "age")
        limits.require(age >= self.first_age, age, f"age {{}} is before the first age, {self.first_age}")
        with np.errstate(all="ignore"):
            return pd.DataFrame(values.commutation(DOUBLE, self, age, rate), index=pd.Index(index, name="age"))
