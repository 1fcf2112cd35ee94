"""ColumnSide a table's file, also after a spreadsheet has had it."""

import random
import re
from array import array
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

import numpy as np

from prym.diff.texts import Texts
from prym.errors import InputError
from prym.reading import headings
from prym.reading.delimited import Row
from prym.reading.numbers import StoredNumber, count_numbers, decimal_marks, decimal_text

_SAMPLE = 2000
_BLOCK = 500  # rows turned into columns at once
_BLOCK_BYTES = 1 << 15
_TRUE = ("wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "sand", "sann", "sant", "tosi", "prawda", "pravda")

_Block = tuple[Sequence[int], Sequence[Sequence[str]]]  # the numbers of some lines, and their cells by column


@dataclass(frozen=True)
class ByColumn:
    """A table's cells."""

    place: str
    columns: dict[str, Texts]
    lines: Sequence[int]  # of each row
    mark: str  # the decimal mark
    skipped: list[int]  # lines of text below the table


def header(rows: Iterator[Row], place: str, known: Collection[str]) -> list[str]:
    """The names of the columns; those that differ from a `known` one only in case are spelt like it."""
    return _header(list(islice(rows, headings.HEAD)), place, known)[1]


def read(data: bytes, rows: Iterator[Row], place: str, known: Collection[str]) -> ByColumn:
    """`rows` are those of the file whose bytes are `data`."""
    head = list(islice(rows, headings.HEAD))
    position, names = _header(head, place, known)
    heading = head[position][1]
    skipped: list[int] = []
    if _is_plain(data, heading):
        blocks = _plain_blocks(data, len(names))
    else:
        body = (row for row in chain(head[position + 1 :], rows) if row[1] != heading)
        blocks = _blocks(_without_footer(body, skipped), place, len(names))
    columns, lines = [Texts() for _ in names], array("I")
    for numbers, cells in blocks:
        lines.extend(numbers)
        for column, texts in zip(columns, cells, strict=False):
            column.extend(texts)
    named = {name: column for name, column in zip(names, columns, strict=True) if name}
    named |= {f"column {at + 1}": each for at, each in enumerate(columns) if not (names[at] or each.is_blank())}
    stored = any(isinstance(cell, StoredNumber) for _, cells in head for cell in cells)
    return ByColumn(place, named, lines, "." if stored else _decimal_mark(columns), skipped)


def sample(column: Texts) -> list[str]:
    """Some cells from all over a column, found without an index of it."""
    if len(column) <= _SAMPLE:
        return list(chain.from_iterable(column.blocks()))
    chosen = np.sort(random.Random(0).sample(range(len(column)), _SAMPLE))
    cells: list[str] = []
    start = 0
    for block in column.blocks():
        inside = chosen[len(cells) : np.searchsorted(chosen, start + len(block))]
        cells += (block[at - start] for at in inside.tolist())
        start += len(block)
    return cells


def _decimal_mark(columns: Sequence[Texts]) -> str:
    samples = [sample(column) for column in columns]
    cells = [cell for each in samples for cell in each[:: 1 + len(each) // 300]]
    marks = decimal_marks(cells)
    return "," if marks == "," or (marks == ".," and not any("." in cell for cell in cells)) else "."


def _is_plain(data: bytes, heading: list[str]) -> bool:
    """Whether a file holds only numbers and is as prym writes it, so that it can be cut without a parser."""
    row = rb"[-0-9.e]++(?:,[-0-9.e]*+){%d}\n" % (len(heading) - 1)
    return re.fullmatch(re.escape(",".join(heading).encode()) + rb"\n(?:%s)*+" % row, data) is not None


def _plain_blocks(data: bytes, width: int) -> Iterator[_Block]:
    start, line = data.index(b"\n") + 1, 2
    while start < len(data):
        stop = data.find(b"\n", start + _BLOCK_BYTES) + 1 or len(data)
        cells = data[start : stop - 1].decode().replace("\n", ",").split(",")
        numbers = range(line, line + len(cells) // width)
        yield numbers, [cells[at::width] for at in range(width)]
        start, line = stop, numbers.stop


def _blocks(rows: Iterator[Row], place: str, width: int) -> Iterator[_Block]:
    while block := list(islice(rows, _BLOCK)):
        cells = list(zip_longest(*(row for _, row in block), fillvalue=""))
        if any(map(any, cells[width:])):
            line = next(line for line, row in block if any(row[width:]))
            raise InputError(f"{place}, line {line}: the row has more cells than the header's {width}")
        yield [line for line, _ in block], cells + [("",) * len(block)] * (width - len(cells))


def _without_footer(rows: Iterator[Row], skipped: list[int]) -> Iterator[Row]:
    """Leave out the last rows if each is one cell of words, in a first column that begins with a number."""
    if not (first := next(rows, None)):
        return
    yield first
    at = next(at for at, cell in enumerate(first[1]) if cell)
    if not decimal_text(first[1][at]):
        yield from rows
        return
    held: list[Row] = []
    for row in rows:
        cells = row[1]
        if not any(cells[at + 1 :]) and not any(cells[:at]) and not decimal_text(cells[at]):
            held.append(row)
        else:
            yield from held
            held.clear()
            yield row
    skipped += (line for line, _ in held)


def _header(head: Sequence[Row], place: str, known: Collection[str]) -> tuple[int, list[str]]:
    folded = {name.casefold(): name for name in known}
    if "true" in folded:  # a spreadsheet takes this heading for a truth value, and saves it in its own language
        folded = dict.fromkeys(_TRUE, folded["true"]) | folded
    position = headings.find(
        [cells for _, cells in head],
        names=lambda cells: sum(cell.casefold() in folded for cell in cells),
        is_data=lambda cells: count_numbers(cells) > 0,
        topmost=True,
    ).heading
    if position is None:
        what = "no header row that names the columns of a table" if head else "the file is empty"
        raise InputError(f"{place}: {what}")
    line, cells = head[position]
    names = [cell if cell in known else folded.get(cell.casefold(), cell) for cell in cells]
    if doubled := [name for name, count in Counter(names).items() if name and count > 1]:
        raise InputError(f"{place}, line {line}: two columns are called {doubled[0][:60]!r}")
    return position, names
