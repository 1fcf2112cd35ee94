"""What every kind of mortality has. A kind is a subclass of `Basis`, listed in `bases.KINDS`."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Mapping
from copy import copy
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self

from prym.actuarial import limits
from prym.actuarial.contract import COLUMNS, Contract
from prym.actuarial.limits import MAX_AGE
from prym.actuarial.mortality import cohorts
from prym.actuarial.mortality.cohorts import Rate
from prym.actuarial.status import Status
from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.precise import working_at
from prym.errors import InputError

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import ArrayLike

RADIX = 100_000


class Basis(Status):
    """The mortality of one life. l is 100000 at `first_age`.

    A kind gives `KIND`, `KEYS`, `from_mapping`, `_mortality`, `summary` and `curve`, and sets the facts that differ
    from those below. A kind with yearly rates gives `rate`, and takes its curve from `cohorts.curve`.
    """

    KIND: ClassVar[str]  # its name in a stored mapping
    KEYS: ClassVar[tuple[str, ...]]  # its own keys there

    name: str
    source: str
    first_age: int
    end: int | Fraction | None = None  # the age that nobody reaches, in a table
    even_deaths = False  # whether deaths are spread evenly over each year of age
    from_law = True  # whether its rates come from a force of mortality
    generational = False  # whether the rate at an age depends on the year in which it is reached
    origin: Mapping[str, str] = {}  # the name, identity and hash of the file that it was read from
    files: tuple[Path, ...] = ()  # all that were opened to make it

    def _describe(self, name: str, source: str, first_age: Any) -> None:
        text = str(first_age).strip().removesuffix(".0")
        if not (text.isascii() and text.isdigit() and len(text) < 4 and int(text) <= MAX_AGE):
            raise InputError(f"first_age must be a whole number from 0 to {MAX_AGE}, not {text[:40]!r}")
        vars(self).update(name=name, source=source, first_age=int(text))

    @classmethod
    def from_mapping(cls, mapping: dict[str, Any], **labels: Any) -> Basis:
        """From the values of its `KEYS`, and its name, source and first age."""
        raise NotImplementedError

    def _mortality(self) -> dict[str, Any]:
        """The values of its `KEYS`, with every number as exact text."""
        raise NotImplementedError

    def summary(self) -> str:
        """What it is, in plain sentences."""
        raise NotImplementedError

    def rate(self, ar: Arithmetic, age: int, duration: int, year: int) -> Rate:
        """What a life meets `year` years on, which is now `age` and was selected `duration` years ago."""
        curve = self.curve(ar, ar.number(age), ar.number(duration), ar.number(year))
        return Rate(curve.dies(0, 1), curve.alive(1))

    def makeham(self) -> Any:
        """Itself, if it is one Makeham law; otherwise None."""
        return None

    def makeham_parts(self) -> tuple[tuple[str, Any], ...]:
        """Its pairs (k, Makeham law), if it is a sum of such laws."""
        return ()

    def selection_ages(self) -> range:
        """The ages at which a life may be selected."""
        return range(-MAX_AGE, MAX_AGE + 1)

    def check_age(self, age: Any, name: str) -> None:
        """Refuse an age that no life has on this basis."""
        if self.end is None:
            limits.check_age(age, name)
            return
        first = self._youngest()
        inside = (age >= first) & (age < self.end)
        limits.require(inside, age, f"{name} {{}} is outside the table, of ages {first} to {self._oldest()}")

    def check_life(self, age: Any, since: Any, name: str) -> None:
        """Refuse a life that is `age` now and was selected `since` years ago, if the basis has no rates for it."""
        self.check_age(age, name)
        if self.select_period and self.even_deaths:
            selected, ages, period = age - since, self.selection_ages(), self.select_period
            whole = abs((2 * selected + 1) % 2 - 1) < 1e-12
            limits.require(
                (since >= period) | (whole & (selected > ages[0] - 0.5) & (selected < ages[-1] + 0.5)),
                selected,
                f"there are select rates for the whole ages {max(ages[0], 0)} to {ages[-1]} at selection, but {name} "
                f"less since_selection is {{}}; since_selection={period} gives the ultimate rates",
            )
        if self.select_period and not self.from_law:
            first, period = self.first_age, self.select_period
            limits.require((since < period) | (age >= first), age, f"the ultimate rates start at {first}, not at {{}}")

    def _check_lives(self, age: Any, since: Any, contract: Contract) -> None:
        if contract.quantity in COLUMNS:
            if self.end is not None:  # the columns go one row further, to 0
                since = since + self.select_period * (age == self.end)
                age = age - (age == self.end)
            counted = (age >= self.first_age) | (age + self.select_period - since >= self.first_age)
            self.check_life(age, since, "age")
            limits.require(counted, age, f"age {{}} is before the first age, {self.first_age}")
        else:
            self.check_life(age, since, "age")
        if contract.duration is not None:
            self.check_age(age + contract.duration, "age plus duration")

    def _youngest(self) -> int:
        return min(self.first_age, self.selection_ages()[0]) if self.select_period else self.first_age

    def _oldest(self) -> int:
        return MAX_AGE if self.end is None else math.ceil(self.end) - 1

    def living(self, ar: Arithmetic, age: Number, since: Number = 0) -> Number:
        """l. Within the select period it is such that it runs into the ultimate l."""
        if not self.select_period:
            return self.ultimate_living(ar, age)
        left = ar.maximum(self.select_period - since, 0)
        chance = self.curve(ar, age, since).alive(left)
        if self.tabular and ar.any(chance == 0):
            raise InputError("l is not defined for a life that cannot outlive the select period")
        living = self.ultimate_living(ar, age + left) / chance
        # A law's is never above the ultimate l, which keeps a quotient of two vanishing chances in bounds.
        return living if self.tabular else ar.minimum(living, self.ultimate_living(ar, age))

    def ultimate_living(self, ar: Arithmetic, age: Number) -> Number:
        if self.generational:
            return RADIX * cohorts.period_curve(ar, self).alive(age - self.first_age)
        return RADIX * self.curve(ar, ar.number(self.first_age), self.select_period).alive(age - self.first_age)

    @property
    def tabular(self) -> bool:
        return self.end is not None

    @property
    def by_age_alone(self) -> bool:
        """Whether a life that has grown a year older is like any other of that age."""
        return not (self.select_period or self.generational)

    @property
    def provenance(self) -> list[dict[str, str]]:
        """The files that it rests on."""
        return [dict(self.origin)] if self.origin else []

    @cached_property
    def last_age(self) -> int:
        """The last whole age at which l is at least 1, up to 200; for a life table, at which it is above 0."""
        ages = range(self.first_age, self._oldest() + 1)
        with working_at(64) as ar:

            def gone(age: int) -> bool:
                living = self.ultimate_living(ar, ar.number(age))
                return bool(living < 1 if self.from_law else living <= 0)

            return ages[bisect_left(ages, True, key=gone) - 1]

    @property
    def ages(self) -> range:
        """The whole ages that its tables list. On a select table they are ages at selection."""
        last, period, selected = self.last_age, self.select_period, self.selection_ages()
        if not period or self.from_law:
            return range(self.first_age, last + 1)
        ages = range(max(selected[0], self.first_age - period, 0), min(selected[-1], last - period) + 1)
        with working_at(64) as ar:
            doomed = (age for age in ages if not self.curve(ar, ar.number(age)).alive(period))
            return range(ages.start, next(doomed, ages.stop))

    def labelled(self, **labels: Any) -> Self:
        """The same mortality with another name, source, origin or list of files."""
        other = copy(self)
        vars(other).update(labels)
        return other

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a basis cannot be changed; make a new one")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Basis) and self.as_mapping() == other.as_mapping()

    def __hash__(self) -> int:
        return hash((self.name, self.first_age))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}, ages {self.first_age} to {self.last_age}>"

    def as_mapping(self) -> dict[str, Any]:
        """The basis in full, with every number as exact text. `prym.basis` reads it back, and opens no file."""
        mapping = {"name": self.name, "source": self.source, "first_age": str(self.first_age), **self._mortality()}
        return mapping | ({"provenance": dict(self.origin)} if self.origin else {})

    def commutation(
        self, interest: float | str, ages: ArrayLike | None = None, *, since_selection: float = 0
    ) -> pd.DataFrame:
        """The columns l, d, D, N, S, C, M and R at one rate, by age: from `first_age` to `last_age` unless given."""
        import numpy as np
        import pandas as pd

        if np.ndim(interest) or np.ndim(since_selection):
            raise InputError("commutation columns are for one rate of interest and one since_selection at a time")
        index = np.ravel(self._usual_ages(since_selection) if ages is None else ages)
        columns = np.array([self._value(name, index, interest, since_selection) for name in COLUMNS])
        return pd.DataFrame(columns.T, columns=list(COLUMNS), index=pd.Index(index, name="age"))

    def _usual_ages(self, since: Any) -> list[Any]:
        if self.from_law or not isinstance(since, int | float) or not 0 <= since < self.select_period:
            return list(range(self.first_age, self.last_age + 1))
        return [age + since for age in self.ages]
