"""Cutting a block into columns by age: for each year or sex in its rows, and each function in its rows or headings."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from statistics import median_high
from typing import NamedTuple

from prym.lifetables.blocks import SheetBlock
from prym.lifetables.durations import is_attained_age
from prym.lifetables.labels import meanings
from prym.lifetables.meanings import Meaning, meaning, unit_in_prose
from prym.lifetables.offers import READABLE, AgedValue, AgeSeries
from prym.lifetables.words import age_span, is_label, is_number, is_period, is_summary, words_in
from prym.reading.delimited import Row, cell
from prym.reading.sheets import excerpt

_KEYS = 30  # so many columns from the left may hold ages, years, sexes and the like
_NEAR = 8  # columns, from a code to its name


class PlacedSeries(NamedTuple):
    series: AgeSeries
    position: int  # of its column
    rest: str = ""  # of the name of its function, where that stands in its rows


class Group(NamedTuple):
    """The columns of the rows that are alike in year, sex and so on."""

    keys: tuple[str, ...]
    strips: list[PlacedSeries]
    age_heading: str
    ages_are_named: bool  # or have no heading at all


def groups(block: SheetBlock, source: str, row_word: str, column_word: str) -> Iterator[Group]:
    named = meanings(block)
    headed = _headed_ages(block, named)
    if not (ages := headed or _counting_columns(block, named)):
        return
    if len(ages) == 2 and is_attained_age(" ".join(block.own_headings(ages[1])[:1])):
        ages = ages[:1]
    pivot = _pivot(block, named, ages)
    keys = _key_columns(block, named, ages[0], pivot)
    title_per = next(filter(None, map(unit_in_prose, block.titles)), None)
    headed_width = max((len(cells) for cells in block.head), default=2)
    indices = [index for index in range(block.width) if index not in (*ages, *keys, pivot)]
    headings = {index: tuple(block.all_headings(index)) for index in indices}
    age_heading = " ".join(reversed(block.own_headings(ages[0])))
    for key, parts in _split(block, keys, pivot).items():
        strips = []
        for index in indices:
            age = max((at for at in ages if at < index), default=ages[0])
            for name, rows in parts.items():
                values = _values(rows, age, index, headed_width, row_word)
                texts, own = headings[index], named[index]
                if not any(is_number(value.text) for value in values):
                    continue
                if pivot is not None:
                    if len({value.text for value in values}) == 1:
                        continue  # a code, such as the number of decimals
                    name = f"duration {name}" if named[pivot].kind == "duration" else name
                    texts, own = (name, *texts), own if own.kind else meaning(name)
                text = next((text for text in texts if meaning(text).kind == own.kind), " ".join(texts[1::-1]))
                origin = f'the {column_word} "{excerpt(text)}"' if text else f"{column_word} {index + 1}"
                series = AgeSeries(source, origin, own.kind, values, own.per, title_per, texts, index + 1)
                strips.append(PlacedSeries(series, index, own.rest if name else ""))
        yield Group(key, strips, age_heading, bool(headed) or not age_heading)


def _headed_ages(block: SheetBlock, named: list[Meaning]) -> list[int]:
    """Those headed as ages; or else those whose heading only begins so, as "Age at last census" does."""
    some_rows = block.body[:200]
    holding = [i for i in range(block.width) if any(age_span(cell(cells, i)) for _, cells in some_rows)]
    if exact := [index for index in holding if named[index].kind == "age"]:
        return exact
    firsts = {index: [word for text in block.own_headings(index) for word in words_in(text)[:1]] for index in holding}
    found = [i for i in holding if not named[i].kind and any(meaning(word).kind == "age" for word in firsts[i])]
    # Of several that stand together, as "AgeGrp" and "AgeGrpSpan" do, the first has the ages.
    return found[:1] + [i for i in found[1:] if i - 1 not in found and i in _counting_columns(block, named)]


def _counting_columns(block: SheetBlock, named: list[Meaning]) -> list[int]:
    """Columns that mostly count in ones. Of two that stand together, the first numbers the rows, unless they
    are the two ends of each year of age."""
    counting = []
    for index in range(min(block.width, _KEYS)):
        spans = [age_span(cell(cells, index)) for _, cells in block.body[:200] if cell(cells, index)]
        steps = [a and b and abs(b.age - a.age) in (1, 5) for a, b in pairwise(spans)]
        if not named[index].kind and steps and sum(map(bool, steps)) > len(steps) / 2:
            counting.append(index)
    for index in counting[:1]:
        ends = [age_span(cell(block.body[0][1], at)) for at in (index, index + 1)]
        if index + 1 in counting and block.own_headings(index) and ends[0] and ends[1] == (ends[0].age + 1, 1):
            return [index]
    return [index for index in counting if index + 1 not in counting or index + 1 == block.width - 1][:5]


def _pivot(block: SheetBlock, named: list[Meaning], ages: list[int]) -> int | None:
    """The column that says which function, or which year since selection, each row holds."""
    for index, own in enumerate(named[:_KEYS]):
        headed = own.kind == "duration" and len(block.own_headings(index)) == 1
        if headed and len({cell(cells, index) for _, cells in block.body}) > 1:
            return index
    if any(own.kind in READABLE for own in named):
        return None
    for index in range(min(block.width, _KEYS)):
        if index not in ages and (first := cell(block.body[0][1], index)) and not is_number(first):
            texts = {cell(cells, index) for _, cells in block.body} - {"m", "M", "p"}
            if len(texts) < 100 and any(meaning(text).kind in READABLE for text in texts):
                return index
    return None


def _key_columns(block: SheetBlock, named: list[Meaning], age: int, pivot: int | None) -> list[int]:
    """Those of years, sexes or whatever else accounts for ages that come more than once."""
    rows = [row for row in block.body if age_span(cell(row[1], age))]
    keys: list[tuple[str, ...]] = [(cell(cells, age),) for _, cells in rows]
    if pivot is not None:
        keys = [(*key, name) for key, name in zip(keys, _filled_down(rows, pivot), strict=True)]
    chosen = []
    for index, own in enumerate(named[:_KEYS]):
        if own.kind or index in (age, pivot):
            continue
        values = _filled_down(rows, index)
        distinct = set(values)
        fractions = any(re.fullmatch("[0-9]*[.,][0-9]+", value) for value in distinct)
        if len(distinct) > len(rows) / (30 if fractions else 2):  # a few fractions may name percentiles
            continue
        longer = [(*key, value) for key, value in zip(keys, values, strict=True)]
        if len(set(longer)) > len(set(keys)) + 1 or all(is_label(value) for value in distinct):
            keys = longer
            chosen.append(index)
    return sorted([*chosen, *_names_of_codes(rows, chosen, named)])


def _names_of_codes(rows: list[Row], keys: list[int], named: list[Meaning]) -> Iterator[int]:
    """For each key that is a code, such as 148 or TCD, a column soon after it that says the same in words: Chad."""
    for key in keys:
        if not _is_code(cell(rows[0][1], key)):
            continue
        codes = _filled_down(rows, key)
        for index in range(key + 1, min(key + _NEAR, len(named))):
            if index not in keys and not named[index].kind and not _is_code(cell(rows[0][1], index)):
                names = _filled_down(rows, index)
                if len(set(codes)) == len(set(names)) == len(set(zip(codes, names, strict=True))):
                    yield index
                    break


def _is_code(text: str) -> bool:
    return re.fullmatch("[0-9A-Z_.]*", text) is not None and not is_label(text)


def _split(block: SheetBlock, keys: list[int], pivot: int | None) -> dict[tuple[str, ...], dict[str, list[Row]]]:
    """The rows by their keys, and then by what the pivot says."""
    columns = []
    for index in keys:
        name = re.split("[0-9]", " ".join(block.own_headings(index)[:1]))[0].strip()  # "Sex 1=male 2=female"
        texts = _filled_down(block.body, index)
        columns.append([f"{name} {text}" if text.isdigit() and not is_period(text) else text for text in texts])
    names = [""] * len(block.body) if pivot is None else _filled_down(block.body, pivot)
    parts: dict[tuple[str, ...], dict[str, list[Row]]] = {}
    for at, row in enumerate(block.body):
        parts.setdefault(tuple(column[at] for column in columns), {}).setdefault(names[at], []).append(row)
    return parts


def _filled_down(rows: Iterable[Row], index: int) -> list[str]:
    """An empty cell repeats the one above it, as under a merged cell."""
    last = ""
    return [last := cell(cells, index) or last for _, cells in rows]


def _values(rows: list[Row], age: int, index: int, headed_width: int, row_word: str) -> tuple[AgedValue, ...]:
    values: list[AgedValue] = []
    width = median_high(len(cells) for _, cells in rows)  # a sentence cut at its spaces is longer
    for number, cells in rows:
        label, text = cell(cells, age), cell(cells, index)
        if age_span(label) or (
            is_number(text) and len(cells) <= width and not is_summary(label) and not is_label(text)
        ):
            spills = text.isdigit() and cell(cells, index + 1).isdigit() and any(cells[headed_width:])
            values.append(AgedValue(f"{row_word} {number}", label, text, spills))
    while len(values) > 1 and _is_footnote(values[-1], values[-2]):
        values.pop()
    return tuple(values)


def _is_footnote(value: AgedValue, previous: AgedValue) -> bool:
    number, before = age_span(value.age), age_span(previous.age)
    return not is_number(value.text) and bool(number and before and before.age + 1 != number.age < 10)
