"""A select life table: for some years after selection a life has the rates of its age at selection."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from prym.actuarial.limits import MAX_AGE
from prym.actuarial.mortality import cohorts
from prym.actuarial.mortality.cohorts import Rate
from prym.actuarial.mortality.curves import Curve
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.mortality.life_table import LifeTable, exact_rate, rate_in
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.expressions import as_text, whole_number
from prym.wording import counted


class SelectTable(Basis):
    """`select` has a row q[x], q[x]+1, … for each age x at selection. After its row a life has the `ultimate` rates."""

    KIND, KEYS = "select_table", ("q", "select")
    even_deaths, from_law = True, False
    end: int
    _ultimate: LifeTable
    _select: dict[int, tuple[str, ...]]

    def __init__(self, ultimate: LifeTable, select: Mapping[Any, Iterable[str | Fraction]]) -> None:
        self._describe(ultimate.name, ultimate.source, ultimate.first_age)
        if not isinstance(select, Mapping) or not all(isinstance(row, list | tuple) and row for row in select.values()):
            raise InputError("select must give a list of rates for each age at selection")
        rows = {whole_number(str(age), "an age at selection", 0, MAX_AGE): row for age, row in select.items()}
        if not rows or len(select) != max(rows) - min(rows) + 1 or len(rows) != len(select):
            raise InputError("select must have one row for each age at selection, from the first to the last")
        texts = {age: _row(age, rows[age], ultimate) for age in sorted(rows)}
        end = max(ultimate.end, *(age + len(row) + (row[-1] != "1") for age, row in texts.items()))
        if end > MAX_AGE + 1:
            raise InputError(f"the select rates must end by age {MAX_AGE}")
        vars(self).update(_ultimate=ultimate, _select=texts, end=end, select_period=max(map(len, texts.values())))

    @classmethod
    def from_mapping(cls, mapping: dict[str, Any], **labels: Any) -> "SelectTable":
        if mapping.keys() != {"q", "select"}:
            raise InputError("a select table needs select, and q for its ultimate rates")
        return cls(LifeTable(q=mapping["q"], **labels), mapping["select"])

    def _mortality(self) -> dict[str, Any]:
        select = {str(age): list(row) for age, row in self._select.items()}
        return {"kind": self.KIND, **self._ultimate._mortality(), "select": select}

    def summary(self) -> str:
        ages = self.selection_ages()
        return (
            f"A select table for the ages {ages[0]} to {ages[-1]} at selection, with a select period of "
            f"{counted(self.select_period, 'year')} and ultimate rates for the ages {self.first_age} to "
            f"{self._ultimate.last_age}."
        )

    def selection_ages(self) -> range:
        first = next(iter(self._select))
        return range(first, first + len(self._select))

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        return cohorts.curve(ar, self, age, since, elapsed)

    def rate(self, ar: Arithmetic, age: int, duration: int, year: int) -> Rate:
        row = self._select[age - duration] if duration + year < self.select_period else ()
        if duration + year < len(row):
            return rate_in(ar, row[duration + year])
        if age + year < self.first_age:  # the row has ended with 1
            return cohorts.certain_death(ar)
        return self._ultimate.rate(ar, age, 0, year)


def _row(age: int, rates: Iterable[str | Fraction], ultimate: LifeTable) -> tuple[str, ...]:
    texts: list[str] = []
    for duration, text in enumerate(map(as_text, rates)):
        if exact_rate(text, f"q[{age}]+{duration}") == 1:
            return (*texts, "1")
        texts.append(text)
    if age + len(texts) < ultimate.first_age:
        raise InputError(
            f"the select rates of age {age} end at {age + len(texts) - 1}, "
            f"but the ultimate ones start only at {ultimate.first_age}"
        )
    return tuple(texts)
