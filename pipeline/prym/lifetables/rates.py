"""From a column of text to exact, checked and closed rates of mortality."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from prym.delimited import decimal_marks, decimal_text
from prym.errors import InputError
from prym.expressions import exact_decimal
from prym.lifetables.columns import Column, Entry, excerpt
from prym.lifetables.words import OLDEST, age_span, without_unit

_BLANK = re.compile(r"[-–—.…/:]*|#?n/?a|nan|null", re.IGNORECASE)
_UNIT_NAMES = {100: "per cent", 1000: "per mille"}


def closed_rates(column: Column) -> tuple[int, tuple[Fraction, ...], tuple[str, ...]]:
    """The first age, q up to a last value of 1, and sentences on what was read and how it was closed."""
    if column.fault:
        raise InputError(f"{column.source}, {column.fault}")
    first_age, entries, notes = _by_age(column)
    values = _values(column, entries)
    last_age = first_age + len(values) - 1
    unit = ""
    if column.kind == "l":
        q, closing = _from_survivors(column, entries, values, first_age)
    else:
        per, unit = _unit(column, entries, values, last_age)
        rates = [value / (without_unit(entry.value)[1] or per) for entry, value in zip(entries, values, strict=True)]
        _check_probabilities(column, entries, rates)
        q, closing = _closed(column, entries, [1 - p for p in rates] if column.kind == "p" else rates, first_age)
    read = f"Read {column.kind}{unit} at ages {first_age} to {last_age} from {column.origin}."
    return first_age, tuple(q), (read, *column.notes, *notes, closing)


def evident_kind(entries: Sequence[Entry], strict: bool = False) -> str:
    """ "q" or "l" if the values run as only these do, else "". With `strict`, only a q within 0 to 1 counts."""
    values = [float(text) for text in _texts(entries[: OLDEST + 1]) if text]
    if len(values) < 3:
        return ""
    older = values[len(values) // 2 :]
    probabilities = sum(0 <= value <= 1 for value in values) > 0.7 * len(values)
    if _share_rising(older) > 0.7 and (probabilities or (not strict and older[-1] > 3 * min(values))):
        return "q"
    radix = values[0] >= 1000 or values[0] in (1, 100)
    return "l" if not strict and radix and _share_rising(values) < 0.1 and values[-1] < values[0] else ""


def _share_rising(values: list[float]) -> float:
    return sum(a < b for a, b in pairwise(values)) / (len(values) - 1)


def _refusal(column: Column, entry: Entry, problem: str) -> InputError:
    return InputError(f"{column.source}, {entry.place}: {problem}")


def _by_age(column: Column) -> tuple[int, list[Entry], list[str]]:
    """The entries in order of age, without the empty ones at either end."""
    by_age: dict[int, Entry] = {}
    for entry in column.entries:
        if not (span := age_span(entry.age)):
            problem = f'"{excerpt(entry.age)}" is not a whole age from 0 to {OLDEST}'
            raise _refusal(column, entry, problem if entry.age else "the age is missing")
        if span[1] not in (0, 1):
            raise _refusal(column, entry, f"{excerpt(entry.age)} is a group of ages; each single age needs a row")
        if span[0] in by_age:
            raise _refusal(column, entry, f"age {span[0]} is repeated; it is also at {by_age[span[0]].place}")
        by_age[span[0]] = entry
    filled = [age for age, entry in by_age.items() if not _BLANK.fullmatch(entry.value)]
    if len(filled) < 2:
        raise InputError(f"{column.source} is not a life table: it has values for fewer than two ages")
    ages = sorted(age for age in by_age if min(filled) <= age <= max(filled))
    for age, following in pairwise(ages):
        if following > age + 1:
            gap = f"age {age + 1} is" if following == age + 2 else f"ages {age + 1} to {following - 1} are"
            raise _refusal(column, by_age[following], f"{gap} missing: age {following} follows age {age}")
    ends = (("below", ages[0], min(by_age)), ("above", ages[-1], max(by_age)))
    notes = [
        f"The rows {side} age {age}, as far as age {end}, have no {column.kind} and are left out."
        for side, age, end in ends
        if age != end
    ]
    return ages[0], [by_age[age] for age in ages], notes


def _texts(entries: Sequence[Entry]) -> list[str | None]:
    """The values as plain decimals. Where 99,512 could be read two ways, the way that has no leap of 1000 wins."""
    cells = [without_unit(entry.value)[0] for entry in entries]
    marks = decimal_marks(cells)
    return min(([decimal_text(cell, mark) or decimal_text(cell) for cell in cells] for mark in marks), key=_roughness)


def _roughness(texts: list[str | None]) -> tuple[float, float]:
    logs = [math.log(value) for text in texts if text and 0 < (value := float(text)) < math.inf]
    return round(sum(abs(b - a) for a, b in pairwise(logs)), 6), sum(logs)


def _values(column: Column, entries: list[Entry]) -> list[Fraction]:
    values = []
    for entry, text in zip(entries, _texts(entries), strict=True):
        subject = f"{column.kind} at age {excerpt(entry.age)}"
        if entry.spills:
            problem = "the row has more cells than headings; put a number with a comma or a space in it in quotes"
            raise _refusal(column, entry, problem)
        if text is None:
            problem = f'is "{excerpt(entry.value)}", which is not a number' if entry.value else "is missing"
            raise _refusal(column, entry, f"{subject} {problem}")
        values.append(exact_decimal(text, f"{column.source}, {entry.place}"))
    return values


def _unit(column: Column, entries: list[Entry], values: list[Fraction], last_age: int) -> tuple[int, str]:
    """What the rates are to be divided by, and the words for it."""
    per, why = column.per or without_unit(entries[0].value)[1], ""
    many_above_one = sum(value > 1 for value in values) > max(2, len(values) / 4)
    if not per and column.title_per and (many_above_one or last_age < 60):
        per, why = column.title_per, ", as the title says,"
    # From age 90 a q per cent is at most 100, and one per 10,000 is above 1000.
    if not per and many_above_one and last_age >= 90 and 100 < values[-1] <= 1000:
        per, why = 1000, ", to judge by its size,"
    return (per, f" {_UNIT_NAMES.get(per, f'per {per:,}')}{why}") if per and per > 1 else (1, "")


def _check_probabilities(column: Column, entries: list[Entry], rates: list[Fraction]) -> None:
    for entry, rate in zip(entries, rates, strict=True):
        if not 0 <= rate <= 1:
            problem = f"{column.kind} at age {excerpt(entry.age)} is {excerpt(entry.value)}, outside 0 to 1"
            if column.per and column.per > 1:
                problem += f" after division by {column.per}"
            elif sum(rate > 1 for rate in rates) > 2:
                problem += '. If the rates are per mille, head the column "1000 qx"; if per cent, "qx %"'
            raise _refusal(column, entry, problem)


def _closed(column: Column, entries: list[Entry], q: list[Fraction], first_age: int) -> tuple[list[Fraction], str]:
    if 1 not in q:
        age = first_age + len(q)
        left = 100 * math.prod(float(1 - rate) for rate in q)
        share = f"{left:.3g} %" if left >= 0.001 else "less than 0.001 %"
        return [*q, Fraction(1)], (
            f"The last q is below 1, so the table is closed with q = 1 at age {age}: "
            f"those who reach {age}, {share} of lives aged {first_age}, die within that year."
        )
    end = q.index(Fraction(1))
    if any(0 < rate < 1 for rate in q[end:]):
        problem = f"q at age {first_age + end} is 1, so no one lives on, yet later ages have a q below 1"
        raise _refusal(column, entries[end], problem)
    rest = "; the rows after it are left out" if end + 1 < len(q) else ""
    return q[: end + 1], f"The table closes itself with q = 1 at age {first_age + end}{rest}."


def _from_survivors(
    column: Column, entries: list[Entry], lives: list[Fraction], first_age: int
) -> tuple[list[Fraction], str]:
    for index, entry in enumerate(entries):
        subject = f"l at age {first_age + index} is {excerpt(entry.value)}"
        if lives[index] < 0 or lives[0] == 0:
            raise _refusal(column, entry, f"{subject}; the number of lives must be positive")
        if index and lives[index] > lives[index - 1]:
            raise _refusal(column, entry, f"{subject}, rising from {excerpt(entries[index - 1].value)}")
    living = [count for count in lives if count]
    q = [1 - later / count for count, later in pairwise([*living, Fraction(0)])]
    age = first_age + len(q) - 1
    if len(living) < len(lives):
        return q, f"The table closes itself: l is 0 at age {age + 1}, so q = 1 at age {age}."
    return q, (
        f"The last l is above 0, so the table is closed with q = 1 at age {age}: "
        f"the {excerpt(entries[-1].value)} lives left then die within that year."
    )
