"""Finding the life tables in a sheet: one below another, side by side, or told apart by a column of years or sexes."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from statistics import median_high
from typing import cast

from prym.delimited import Row
from prym.lifetables.blocks import Block, blocks, cell
from prym.lifetables.columns import Column, Entry, Kind, excerpt
from prym.lifetables.rates import evident_kind
from prym.lifetables.words import Heading, age_span, heading, is_label, is_number, is_summary, unit_in_prose

_TITLE = re.compile("life table|tafel|mortalit|overlevings", re.IGNORECASE)


def columns(rows: list[Row], source: str, row_word: str) -> list[Column]:
    found = [(block, list(_block_columns(block, source, row_word))) for block in blocks(rows)]
    found = [(block, offered) for block, offered in found if offered]
    titles = found[0][0].titles if found else []
    title = next(filter(_TITLE.search, titles), next((text for text in titles if not is_label(text)), ""))
    tables: list[Column] = []
    for block, offered in found:
        stated = list(filter(is_label, block.titles))
        for column in offered:
            if not _continue(tables, column, stated):
                labels = stated or (block.titles[-1:] if len(found) > 1 else [])
                tables.append(replace(column, title=title, labels=(*labels, *column.labels)))
    return tables


def _continue(tables: list[Column], column: Column, stated: list[str]) -> bool:
    """Join `column` to the table that it carries on, from an earlier page or the left half of this one."""
    first = age_span(column.entries[0].age)
    for index in range(len(tables) - 1, max(-1, len(tables) - 50), -1):
        table = tables[index]
        last = age_span(table.entries[-1].age)
        alike = (table.kind, table.per) == (column.kind, column.per) and {*stated, *column.labels} <= {*table.labels}
        if alike and first and last and first[0] >= last[0]:
            tables[index] = replace(table, entries=table.entries + column.entries)
            return True
    return False


def _block_columns(block: Block, source: str, row_word: str) -> Iterator[Column]:
    meanings = [_meaning(block, index) for index in range(block.width)]
    ages = [index for index, meaning in enumerate(meanings) if meaning.kind == "age"] or _age_columns(block, meanings)
    if not ages:
        return
    named = _value_columns(block, meanings)
    unnamed = [i for i in range(ages[0] + 1, block.width) if not meanings[i].kind and i not in ages]
    if not named and block.headings(ages[0]) and meanings[ages[0]].kind != "age":
        return
    headed_width = max((len(cells) for cells in block.head), default=2)
    title_per = next(filter(None, map(unit_in_prose, block.titles)), None)
    groups = _groups(block, meanings, ages[0])
    for index, label in zip(named or unnamed, _column_labels(block, named or unnamed, meanings), strict=True):
        age = max((i for i in ages if i < index), default=ages[0])
        text = next((text for text in block.headings(index) if heading(text).kind == meanings[index].kind), "")
        origin = f'the column "{excerpt(text)}"' if text else f"column {index + 1}"
        for keys, rows in groups.items():
            entries = _entries(rows, age, index, headed_width, row_word)
            kind = meanings[index].kind or evident_kind(entries)
            stated = named or not meanings[index].rest or is_label(text) or meanings[index].per
            # Many things fall with age, or pass 1; under an unknown heading only probabilities are plain enough.
            plain = not stated and block.headings(age) != ["x"] and evident_kind(entries, strict=True)
            if kind and (stated or plain) and any(is_number(entry.value) for entry in entries):
                notes = () if named else (f"No heading says what {origin} holds; its values are those of {kind}.",)
                labels = tuple(filter(None, (*keys, label)))
                yield Column(
                    source, "", labels, origin, cast(Kind, kind), entries, meanings[index].per, title_per, notes
                )


def _meaning(block: Block, index: int) -> Heading:
    """A column's headings as one: the function may stand on one row and its unit on another."""
    found = [heading(text) for text in block.headings(index)]
    known = [each for each in found if each.kind]
    meaning = next((each for each in known if each.kind != "other"), (known or found or [Heading("")])[0])
    return meaning._replace(per=next((each.per for each in found if each.per), None))


def _age_columns(block: Block, meanings: list[Heading]) -> list[int]:
    """Columns that mostly count in ones. Of two that stand together, the first numbers the rows."""
    counting = []
    for index in range(min(block.width, 30)):
        spans = [age_span(cell(cells, index)) for _, cells in block.body[:200] if cell(cells, index)]
        steps = [a and b and abs(b[0] - a[0]) in (1, 5) for a, b in pairwise(spans)]
        if not meanings[index].kind and steps and sum(map(bool, steps)) > len(steps) / 2:
            counting.append(index)
    return [index for index in counting if index + 1 not in counting or index + 1 == block.width - 1][:5]


def _value_columns(block: Block, meanings: list[Heading]) -> list[int]:
    """The columns of q if there are any, since l loses digits at old ages; else those of l, or of p."""
    for kind in ("q", "l", "p"):
        found = [index for index, meaning in enumerate(meanings) if meaning.kind == kind]
        found = [index for index in found if any(is_number(cell(cells, index)) for _, cells in block.body)]
        if kind == "l":  # beside l(x), L(x) is the years lived
            found = [i for i in found if not re.search(r"\bL[ _(]?x", " ".join(block.headings(i)))] or found
        if found:
            return found
    return []


def _column_labels(block: Block, indices: list[int], meanings: list[Heading]) -> list[str]:
    """What tells columns apart: the rest of their headings, or headings that span them, such as "Males"."""
    if len(indices) < 2:
        return [meanings[i].rest if is_label(meanings[i].rest) else "" for i in indices]
    rows = []
    for cells in reversed(block.head):
        spanning = [text for text in cells if text and not heading(text).kind]
        if any(heading(cell(cells, index)).kind for index in indices):
            own = [cell(cells, index) for index in indices]
            rests = [heading(text).rest for text in own]
            row = rests if len(set(rests)) == len(set(own)) else own
        elif len(spanning) == len(indices):  # wherever they are centred
            row = spanning
        else:
            filled = _filled(cell(cells, index) for index in range(block.width))
            row = [filled[index] for index in indices]
        rows.append(row)
    labels = [""] * len(indices)
    for row in sorted(rows, key=lambda row: not all(map(is_label, row))):
        if len(set(row)) > 1 and len(set(labels)) < len(labels):
            labels = [f"{text} {label}".strip() for text, label in zip(row, labels, strict=True)]
    return labels


def _groups(block: Block, meanings: list[Heading], age: int) -> dict[tuple[str, ...], list[Row]]:
    """The rows by year, sex or whatever else accounts for ages that come more than once."""
    rows = [row for row in block.body if age_span(cell(row[1], age))]
    keys: list[tuple[str, ...]] = [(cell(cells, age),) for _, cells in rows]
    chosen = []
    for index, meaning in enumerate(meanings[:30]):
        if meaning.kind or index == age:
            continue
        values = _filled_down(rows, index)
        distinct = set(values)
        if len(distinct) > len(rows) / 2 or any(re.fullmatch("[0-9]*[.,][0-9]+", value) for value in distinct):
            continue
        longer = [(*key, value) for key, value in zip(keys, values, strict=True)]
        if len(set(longer)) > len(set(keys)) + 1 or all(is_label(value) for value in distinct):
            keys = longer
            chosen.append(_filled_down(block.body, index))
    groups: dict[tuple[str, ...], list[Row]] = {}
    for position, row in enumerate(block.body):
        groups.setdefault(tuple(values[position] for values in chosen), []).append(row)
    return groups


def _filled_down(rows: list[Row], index: int) -> list[str]:
    return _filled(cell(cells, index) for _, cells in rows)


def _filled(texts: Iterable[str]) -> list[str]:
    """An empty cell repeats the one before it, as under a merged cell."""
    last = ""
    return [last := text or last for text in texts]


def _entries(rows: list[Row], age: int, index: int, headed_width: int, row_word: str) -> tuple[Entry, ...]:
    entries: list[Entry] = []
    width = median_high(len(cells) for _, cells in rows)  # a sentence cut at its spaces is longer
    for number, cells in rows:
        text, value = cell(cells, age), cell(cells, index)
        if age_span(text) or (
            is_number(value) and len(cells) <= width and not is_summary(text) and not is_label(value)
        ):
            spills = value.isdigit() and cell(cells, index + 1).isdigit() and any(cells[headed_width:])
            entries.append(Entry(f"{row_word} {number}", text, value, spills))
    while len(entries) > 1 and _is_footnote(entries[-1], entries[-2]):
        entries.pop()
    return tuple(entries)


def _is_footnote(entry: Entry, previous: Entry) -> bool:
    number, age = age_span(entry.age), age_span(previous.age)
    return not is_number(entry.value) and bool(number and age and number[0] != age[0] + 1 and number[0] < 10)
