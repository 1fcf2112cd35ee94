"""The methods that every basis and every pair of lives has. They broadcast over ages, rates and terms."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import TYPE_CHECKING, Any

from prym.actuarial import limits
from prym.actuarial.contract import Contract
from prym.actuarial.mortality.curves import Curve
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


@cache
def _arrays() -> ModuleType:
    from prym.actuarial import arrays  # with numpy, which the commands do without

    return arrays


class Status:
    """Something that is alive now and will fail: one life, or a pair. Times are in years; interest is effective."""

    select_period = 0  # the years after selection during which the rates are not the ultimate ones

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        """The survival curve of a life that is `age` now, and was selected `since` years ago.

        With `elapsed`, it is the curve that the life will have after so many years, if it is then alive.
        """
        raise NotImplementedError

    def check(self, age: Any, contract: Contract, since_selection: Any = 0) -> None:
        """Refuse lives that cannot have the contract. They are given by exact numbers, floats or arrays."""
        for since in since_selection if isinstance(since_selection, tuple) else (since_selection,):
            if self.select_period:
                limits.check_age(since, "since_selection")
            else:
                limits.require(since == 0, since, "since_selection is {}, but the basis is not a select one")
        self._check_lives(age, since_selection, contract)

    def _check_lives(self, age: Any, since: Any, contract: Contract) -> None:
        raise NotImplementedError

    def _numbers(self, age: Any, since: Any, reals: Callable[[Any, str], Any]) -> dict[str, Any]:
        """What is given of each life, by the name that a message uses."""
        return {"age": reals(age, "age"), "since_selection": reals(since, "since_selection")}

    def _lives(self, numbers: dict[str, Any]) -> tuple[Any, Any]:
        """The age and the years since selection, back from `_numbers`."""
        return numbers["age"], numbers["since_selection"]

    def _value(self, quantity: str, age: Any, interest: Any, since: Any, **terms: Any) -> Any:
        arrays = _arrays()
        numbers = self._numbers(age, since, arrays.reals)
        numbers["interest"] = arrays.rates(interest)
        contract, own = arrays.contract(quantity, terms)
        numbers |= own
        shape = arrays.common_shape(numbers)
        age, since = self._lives(numbers)
        self.check(age, contract, since)

        def formula(ar: Arithmetic, part: dict[str, Any]) -> Number:
            its_contract = contract if part is numbers else contract.with_numbers({name: part[name] for name in own})
            its_age, its_since = self._lives(part)
            return values.value(ar, self, its_age, part["interest"], its_contract, its_since)

        return arrays.mended(arrays.evaluate(formula, numbers, shape), formula, numbers, cancels=quantity == "reserve")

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
        guarantee: ArrayLike | None = None,
        growth: ArrayLike | None = None,
        since_selection: ArrayLike = 0,
    ) -> Any:
        """The value of 1 a year while alive, for `term` years after `deferred` years.

        `timing` is "continuous", "due" or "immediate". With `increasing=True` the k-th payment is at the yearly rate
        k/per_year, or if continuous at the rate t after t years of payment; with "yearly" the rate is 1 in the first
        year, 2 in the second, … Once payment begins, its first `guarantee` years are certain. After each whole year
        of payment the rate is multiplied by 1 + `growth`.
        """
        if (
            term is deferred is guarantee is growth is None
            and (timing, increasing, type(per_year), type(since_selection)) == ("continuous", False, int, int)
            and (per_year, since_selection) == (1, 0)
            and (value := self._shortcut(age, interest)) is not None
        ):
            return value
        payments = {"term": term, "deferred": deferred, "timing": timing, "per_year": per_year}
        amounts = {"increasing": increasing, "guarantee": guarantee, "growth": growth}
        return self._value("annuity", age, interest, since_selection, **payments, **amounts)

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
        since_selection: ArrayLike = 0,
    ) -> Any:
        """The value of 1 at death, and with `endowment` also on surviving the term.

        With `timing` "due" or "immediate" it is paid at the end of the year of death, or of the 1/per_year of a year.
        """
        payments = {"timing": timing, "per_year": per_year, "increasing": increasing, "endowment": endowment}
        return self._value("insurance", age, interest, since_selection, term=term, deferred=deferred, **payments)

    def pure_endowment(
        self, age: ArrayLike, interest: ArrayLike, term: ArrayLike, *, since_selection: ArrayLike = 0
    ) -> Any:
        """The value of 1 after `term` years if then alive."""
        return self._value("pure_endowment", age, interest, since_selection, term=term)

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
        since_selection: ArrayLike = 0,
    ) -> Any:
        """The level net premium a year for an insurance of 1. `timing`, "continuous" or "due", holds for both."""
        payments = {"premium_term": premium_term, "timing": timing, "per_year": per_year, "endowment": endowment}
        return self._value("premium", age, interest, since_selection, term=term, **payments)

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
        since_selection: ArrayLike = 0,
    ) -> Any:
        """The net premium reserve `duration` years after entry at `age`, before any premium then due.

        For a pair it is the reserve while both are alive.
        """
        payments = {"premium_term": premium_term, "timing": timing, "per_year": per_year, "endowment": endowment}
        return self._value("reserve", age, interest, since_selection, duration=duration, term=term, **payments)

    def expectation(
        self, age: ArrayLike, *, term: ArrayLike | None = None, curtate: bool = False, since_selection: ArrayLike = 0
    ) -> Any:
        """The years still to be lived, on average; with `curtate`, whole years only."""
        return self._value("expectation", age, 0.0, since_selection, term=term, curtate=curtate)

    def survival(self, age: ArrayLike, years: ArrayLike = 1, *, since_selection: ArrayLike = 0) -> Any:
        """The chance of being alive after `years`."""
        return self._value("survival", age, 0.0, since_selection, years=years)

    def q(self, age: ArrayLike, years: ArrayLike = 1, *, since_selection: ArrayLike = 0) -> Any:
        """The chance of dying within `years`."""
        return self._value("q", age, 0.0, since_selection, years=years)

    def force(self, age: ArrayLike, *, since_selection: ArrayLike = 0) -> Any:
        """The force of mortality μ."""
        return self._value("force", age, 0.0, since_selection)
