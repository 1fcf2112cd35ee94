"""From a column of text to exact numbers, one for each age."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from statistics import median_low

from prym.errors import InputError
from prym.expressions import exact_decimal
from prym.lifetables.offers import AgedValue, AgeSeries
from prym.lifetables.words import OLDEST, age_span, is_blank, without_unit
from prym.reading.numbers import decimal_marks, decimal_text
from prym.reading.sheets import excerpt


@dataclass(frozen=True)
class ByAge:
    series: AgeSeries
    first_age: int
    cells: list[AgedValue]
    texts: list[str]  # plain decimals
    notes: tuple[str, ...]

    @property
    def ages(self) -> range:
        return range(self.first_age, self.first_age + len(self.cells))

    @cached_property
    def exact(self) -> list[Fraction]:
        pairs = zip(self.cells, self.texts, strict=True)
        return [exact_decimal(text, f"{self.series.source}, {cell.place}") for cell, text in pairs]

    @property
    def marked_per(self) -> int | None:
        """The unit of cells that carry their own sign, such as 1.5%."""
        return without_unit(self.cells[0].text)[1]

    def divisors(self, per: int) -> list[int]:
        return [without_unit(cell.text)[1] or per for cell in self.cells]

    def divided(self, per: int) -> list[Fraction]:
        return [value / divisor for value, divisor in zip(self.exact, self.divisors(per), strict=True)]

    @cached_property
    def roundings(self) -> list[float]:
        """Half a unit of the last place. The column shows that place, since single cells gain or lose final zeros."""
        numbers = [Decimal(text) for text in self.texts]
        if not (nonzero := [number.normalize().as_tuple() for number in numbers if number]):
            return [0.5 * 10.0 ** min(0, int(number.as_tuple().exponent)) for number in numbers]
        last = min(int(each.exponent) for each in nonzero)
        digits = max(len(each.digits) for each in nonzero)
        return [0.5 * 10.0 ** min(0, max(last, n.adjusted() + 1 - digits) if n else last) for n in numbers]


def by_age(series: AgeSeries, open_start: bool = False) -> ByAge:
    """The values in order of age, without the empty ones at either end. `open_start` allows a first row `<= 20`."""
    cells = _cells_by_age(series, open_start)
    filled = [age for age, cell in cells.items() if not is_blank(cell.text)]
    if len(filled) < 2:
        raise InputError(f"{series.source} is not a life table: it has values for fewer than two ages")
    ages = sorted(age for age in cells if min(filled) <= age <= max(filled))
    for age, following in pairwise(ages):
        if following > age + 1:
            gap = f"age {age + 1} is" if following == age + 2 else f"ages {age + 1} to {following - 1} are"
            raise series.refusal(cells[following], f"{gap} missing: age {following} follows age {age}")
    name = series.kind if len(series.kind) == 1 else "rate"
    ends = (("below", ages[0], min(cells)), ("above", ages[-1], max(cells)))
    notes = tuple(
        f"The rows {side} age {age}, as far as age {end}, have no {name} and are left out."
        for side, age, end in ends
        if age != end
    )
    kept = [cells[age] for age in ages]
    texts = [_checked(series, name, cell, text) for cell, text in zip(kept, _decimals(kept), strict=True)]
    return ByAge(series, ages[0], kept, texts, notes)


def group_width(series: AgeSeries) -> int:
    """The usual step between its ages: 5 for a table by five-year groups."""
    ages = sorted({span.age for cell in series.values[: OLDEST + 1] if (span := age_span(cell.age))})
    return median_low(b - a for a, b in pairwise(ages)) if len(ages) > 3 else 1


def evident_kind(cells: Sequence[AgedValue], strict: bool = False) -> str:
    """The letter q or l if the values run as only these do, else "".

    With `strict`, a q must lie within 0 to 1, and an l must start from a power of ten or run a whole life long.
    """
    in_order = sorted(cells[: OLDEST + 1], key=lambda cell: age_span(cell.age) or (OLDEST,))
    values = [float(text) for text in _decimals(in_order) if text]
    while values and not values[-1]:
        values.pop()
    if len(values) < 3:
        return ""
    older = values[len(values) // 2 :]
    while len(older) > 2 and older[-1] == older[-2]:  # a cap on q
        older.pop()
    probabilities = sum(0 <= value <= 1 for value in values) > 0.7 * len(values)
    rises = _share_rising(older) > 0.7 or (len(older) > 20 and _share_rising(older[::5]) > 0.7)
    rises = rises and (len(values) < 50 or older[-1] > 3 * min(values))  # over so many ages, only a factor stays level
    if rises and (probabilities or (not strict and older[-1] > 3 * min(values))):
        return "q"
    if strict:
        as_lives_die = len(values) > 50 and values[10] > 0.9 * values[1] and values[-1] < 0.1 * values[0]
        radix = values[0] in (1e3, 1e4, 1e5, 1e6, 1e7) or (as_lives_die and not _share_rising(values))
    else:
        radix = values[0] >= 1000 or values[0] in (1, 100)
    return "l" if radix and _share_rising(values) < 0.1 and values[-1] < values[0] else ""


def _share_rising(values: list[float]) -> float:
    return sum(a < b for a, b in pairwise(values)) / (len(values) - 1)


def _cells_by_age(series: AgeSeries, open_start: bool) -> dict[int, AgedValue]:
    cells: dict[int, AgedValue] = {}
    for cell in series.values:
        if not (span := age_span(cell.age)):
            problem = f'"{excerpt(cell.age)}" is not a whole age from 0 to {OLDEST}'
            raise series.refusal(cell, problem if cell.age else "the age is missing")
        if not span.is_single and not (open_start and span.years == span.age + 1):
            raise series.refusal(cell, f"{excerpt(cell.age)} is a group of ages; each single age needs a row")
        if span.age in cells:
            raise series.refusal(cell, f"age {span.age} is repeated; it is also at {cells[span.age].place}")
        cells[span.age] = cell
    return cells


def _decimals(cells: Sequence[AgedValue]) -> list[str | None]:
    """The values as plain decimals. Where 99,512 could be read two ways, the way that has no leap of 1000 wins."""
    texts = [without_unit(cell.text)[0] for cell in cells]
    marks = decimal_marks(texts)
    return min(([decimal_text(text, mark) or decimal_text(text) for text in texts] for mark in marks), key=_roughness)


def _roughness(texts: list[str | None]) -> tuple[float, float]:
    logs = [math.log(value) for text in texts if text and 0 < (value := float(text)) < math.inf]
    return round(sum(abs(b - a) for a, b in pairwise(logs)), 6), sum(logs)


def _checked(series: AgeSeries, name: str, cell: AgedValue, text: str | None) -> str:
    if cell.spills:
        problem = "the row has more cells than headings; put a number with a comma or a space in it in quotes"
        raise series.refusal(cell, problem)
    if text is None or abs(Decimal(text).adjusted()) > 100:
        problem = f'is "{excerpt(cell.text)}", which is not a number' if cell.text else "is missing"
        raise series.refusal(cell, f"{name} at age {excerpt(cell.age)} {problem}{' of a life table' * bool(text)}")
    return text
