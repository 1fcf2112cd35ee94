"""Generational improvement: each later year of a life meets rates that have fallen further."""

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate
from typing import Any

from prym.actuarial.limits import LOWEST_RATE, MAX_AGE
from prym.actuarial.mortality import cohorts
from prym.actuarial.mortality.adjusted import Adjusted, check_rates_can_change, scaled, short_decimal
from prym.actuarial.mortality.cohorts import Rate
from prym.actuarial.mortality.curves import Curve
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.mortality.keys import label, origin
from prym.actuarial.rates import decimal_text, parse_rate
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.expressions import as_text, whole_number
from prym.wording import percent

_YEARS = (1700, 2300)


@dataclass(frozen=True)
class Scale:
    """The yearly rates at which q falls: a row for each age, with a rate for each year or one for all years."""

    rates: tuple[tuple[Fraction, ...], ...]
    first_age: int = 0
    first_year: int | None = None
    name: str = ""
    origin: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        widths = set(map(len, self.rates))
        if len(widths) != 1 or not 1 <= min(widths) <= (1 if self.first_year is None else _YEARS[1] - _YEARS[0]):
            raise InputError("improvement: each age needs one rate, or with first_year one for each of the same years")
        if self.first_age + len(self.rates) > MAX_AGE + 1:
            raise InputError(f"improvement: the ages must end by {MAX_AGE}")
        for age, row in enumerate(self.rates, self.first_age):
            if not LOWEST_RATE <= min(row) <= max(row) <= -LOWEST_RATE:
                place = f" at age {age}" if self.rates[1:] else ""
                raise InputError(f"improvement: the rate{place} must be from -50% to 50% a year")

    @classmethod
    def read(cls, given: Any) -> "Scale":
        """From one rate, or from what `stored` gives."""
        if isinstance(given, Scale):
            return given
        if not isinstance(given, Mapping):
            rate = parse_rate(given, "improvement")
            return cls(((short_decimal(decimal_text(rate), "improvement"),),))
        rows, year = given.get("rates"), given.get("first_year")
        if given.keys() - {"name", "first_age", "first_year", "rates", "provenance"} or not isinstance(
            rows, list | tuple
        ):
            raise InputError("improvement is a rate, a file, or first_age and a list of rates, one for each age")
        return cls(
            tuple(_row(row if isinstance(row, list | tuple) else [row]) for row in rows),
            whole_number(str(given.get("first_age", "")), "improvement: first_age", 0, MAX_AGE),
            None if year is None else whole_number(str(year), "improvement: first_year", *_YEARS),
            label(given.get("name", ""), "improvement: name"),
            origin(given.get("provenance", {})),
        )

    def stored(self) -> str | dict[str, Any]:
        rows = [list(map(decimal_text, row)) for row in self.rates]
        if self.first_year is None and len(rows) == 1 and not self.origin:
            return rows[0][0]
        labels: dict[str, Any] = {"name": self.name, "first_age": str(self.first_age)}
        if self.origin:
            labels["provenance"] = dict(self.origin)
        if self.first_year is None:
            return labels | {"rates": [rate for (rate,) in rows]}
        return labels | {"first_year": str(self.first_year), "rates": rows}

    def from_year(self, age: int, year: int) -> Sequence[Fraction]:
        """The rates of `age` from `year` on. The last holds for ever."""
        row = self.rates[min(max(age - self.first_age, 0), len(self.rates) - 1)]
        return row if self.first_year is None else row[min(year - self.first_year, len(row) - 1) :]


class Improved(Adjusted):
    """`base` is the mortality of `base_year`, and ages are those in `year`. A law becomes a table, closed at 200."""

    KIND, KEYS = "improved", ("basis", "improvement", "base_year", "year")
    end: int
    base_year: int
    year: int
    _scale: Scale

    def __init__(self, base: Basis, scale: Scale, base_year: int | str | None, year: int | str | None) -> None:
        if base_year is None or year is None:
            raise InputError("improvement needs base_year, the year of the rates, and year, in which the ages hold")
        start, now = whole_number(str(base_year), "base_year", *_YEARS), whole_number(str(year), "year", *_YEARS)
        if now < start:
            raise InputError(f"year {now} is before base_year {start}")
        if scale.first_year is not None and scale.first_year > start + 1:
            raise InputError(f"base_year {start} needs rates from {start + 1}; the scale starts in {scale.first_year}")
        check_rates_can_change(base, "improvement")
        self._adjust(base, f"improved to {now}", base_year=start, year=now, _scale=scale)
        vars(self).update(end=base.end or MAX_AGE + 1, even_deaths=True, generational=True)

    @classmethod
    def from_mapping(cls, mapping: dict[str, Any], **labels: Any) -> "Improved":
        if mapping.get("improvement") is None:
            raise InputError("base_year and year go with improvement, which is missing")
        return cls(mapping["basis"], Scale.read(mapping["improvement"]), mapping.get("base_year"), mapping.get("year"))

    def _mortality(self) -> dict[str, Any]:
        years = {"base_year": str(self.base_year), "year": str(self.year)}
        return {"kind": self.KIND, "basis": self.base.as_mapping(), "improvement": self._scale.stored(), **years}

    @property
    def provenance(self) -> list[dict[str, str]]:
        return super().provenance + ([dict(self._scale.origin)] if self._scale.origin else [])

    def summary(self) -> str:
        if isinstance(stored := self._scale.stored(), str):
            by = f"{percent(stored)} a year"
        else:
            by = f"the rates of “{self._scale.name}”" if self._scale.name else "a scale"
        return (
            f"{self.base.summary()} These are the rates of {self.base_year}; each later year improves on them by {by}. "
            f"Ages are those in {self.year}."
        )

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        return cohorts.curve(ar, self, age, since, elapsed)

    def rate(self, ar: Arithmetic, age: int, duration: int, year: int) -> Rate:
        if age + year >= self.end - 1:
            return cohorts.certain_death(ar)
        unimproved, factor = _tables(ar, self)
        if self.base.generational:
            rate = unimproved(age, duration, year)
        else:  # many lives share it
            rate = unimproved(age + year, min(duration + year, self.select_period), 0)
        if self.base.tabular and not rate.p:
            return rate
        return scaled(ar, rate, factor(age + year, self.year + year - self.base_year))


@lru_cache(maxsize=32)
def _tables(ar: Arithmetic, basis: Improved) -> tuple[Callable[..., Rate], Callable[[int, int], Number]]:
    """The base's rates, and Π (1 − r) by age and by the number of years since the base year."""

    @cache
    def products(age: int) -> tuple[list[Number], Number]:
        steps = [ar.number(1 - rate) for rate in basis._scale.from_year(age, basis.base_year + 1)]
        return list(accumulate(steps, operator.mul, initial=ar.number(1))), steps[-1]

    def factor(age: int, years: int) -> Number:
        listed, last = products(age)
        return listed[years] if years < len(listed) else listed[-1] * last ** (years + 1 - len(listed))

    return cache(lambda age, duration, year: basis.base.rate(ar, age, duration, year)), factor


def _row(rates: Sequence[Any]) -> tuple[Fraction, ...]:
    return tuple(short_decimal(as_text(rate), "improvement") for rate in rates)
