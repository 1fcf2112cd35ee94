"""The survival curve of a life that meets its own row of yearly rates, as on a select or an improved table."""

from collections.abc import Callable, Hashable, Iterable
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

from prym.actuarial.mortality.curves import TableColumns, TableCurve
from prym.arithmetic import Arithmetic, Number


class Rate(NamedTuple):
    """The chances of dying within a year and of living through it. Either may be too small to get from the other."""

    q: Number
    p: Number


class YearlyRates(Hashable, Protocol):
    first_age: int
    select_period: int
    end: Any

    def rate(self, ar: Arithmetic, age: int, duration: int, year: int) -> Rate: ...


def certain_death(ar: Arithmetic) -> Rate:
    return Rate(ar.number(1), ar.number(0))


def curve(ar: Arithmetic, basis: YearlyRates, age: Number, since: Number, elapsed: Number) -> TableCurve:
    now, period = ar.snap(age + elapsed), basis.select_period
    first, whole = ar.floor(age), ar.floor(now)
    # At the last birthday. The age at selection is whole, but for rounding.
    duration = ar.where(since < period, ar.floor(since - (age - first) + ar.number(1) / 2), period)
    lives, position = ar.distinct(first, duration, whole - first)
    length, *lookups = _stacked(ar, basis, lives)

    def own(lookup: Callable[[Number], Number]) -> Callable[[Number], Number]:
        return lookup if len(lives) == 1 else lambda row: lookup(position * (length + 1) + ar.minimum(row, length))

    found = TableCurve(ar, TableColumns(length, *map(own, lookups)), 0 * position, now - whole)
    found.scale = found.alive(0)
    return found


@lru_cache(maxsize=32)
def period_curve(ar: Arithmetic, basis: YearlyRates) -> TableCurve:
    """From the first age, with the ultimate rate that each age has now."""
    rows = _rows(ar, (basis.rate(ar, age, basis.select_period, 0) for age in range(basis.first_age, basis.end)))
    return TableCurve(ar, TableColumns(len(rows) - 1, *map(ar.lookup, zip(*rows, strict=True))), 0, ar.number(0))


@lru_cache(maxsize=256)
def _stacked(ar: Arithmetic, basis: YearlyRates, lives: tuple[tuple[int, ...], ...]) -> TableColumns:
    """The columns of all the `lives`, each made equally long, one after the other."""
    tables = [
        _rows(ar, (basis.rate(ar, age, duration, year) for year in range(start, basis.end - age)))
        for age, duration, start in lives
    ]
    length = max(map(len, tables)) - 1
    rows = [row for table in tables for row in table + table[-1:] * (length + 1 - len(table))]
    return TableColumns(length, *map(ar.lookup, zip(*rows, strict=True)))


def _rows(ar: Arithmetic, rates: Iterable[Rate]) -> list[tuple[Number, Number, Number]]:
    """The living, what their rounding lost, and the deaths, until a row of zeros."""
    living, rest, rows = ar.number(1), ar.number(0), []
    for q, p in rates:
        deaths = living * q
        rows.append((living, rest, deaths))
        left = living - deaths if q < p else living * p
        living, rest = left, rest * p + ((living - left) - deaths if q < p else 0)
        if not living:
            break
    return [*rows, (ar.number(0),) * 3]
