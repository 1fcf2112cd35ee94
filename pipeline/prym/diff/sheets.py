"""Reading a table's CSV file, also after a spreadsheet has had it."""

import random
import re
from array import array
from collections import Counter
from collections.abc import Collection, Iterator, MutableSequence, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

from prym import delimited
from prym.errors import InputError

_HEAD = 50  # the header is among this many rows
_SAMPLE = 2000
_BLOCK = 500  # rows turned into columns at once
_BLOCK_BYTES = 1 << 15
_TRUE = ("wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "sand", "sann", "sant", "tosi", "prawda", "pravda")

_Block = tuple[Sequence[int], Sequence[Sequence[str]]]  # the numbers of some lines, and their cells by column


@dataclass(frozen=True)
class Sheet:
    place: str
    columns: dict[str, list[str]]
    lines: Sequence[int]  # of each row
    mark: str  # the decimal mark
    skipped: list[int]  # lines of text below the table


def header(data: bytes, place: str, known: Collection[str]) -> list[str]:
    """The names of the columns; those that differ from a `known` one only in case are spelt like it."""
    return _header(list(islice(delimited.rows(data, place), _HEAD)), place, known)[1]


def read(data: bytes, place: str, known: Collection[str]) -> Sheet:
    head = list(islice(delimited.rows(data, place), _HEAD))
    position, names = _header(head, place, known)
    heading = head[position][1]
    columns: list[list[str]] = [[] for _ in names]
    lines = array("q")
    spelt: list[dict[str, str]] = [{} for _ in names]
    blocks = _plain_blocks(data, len(names)) if _is_plain(data, heading) else _blocks(data, place, position, heading)
    for numbers, cells in blocks:
        lines.extend(numbers)
        for column, seen, texts in zip(columns, spelt, cells, strict=False):
            # Keys repeat, and sharing their strings halves the memory.
            column += map(seen.setdefault, texts, texts) if len(seen) < 10_000 else texts
    skipped = _drop_footer(columns, lines)
    marks = delimited.decimal_marks(cell for column in columns for cell in sample(column)[:300])
    commas = marks == "," or (marks == ".," and not any("." in cell for column in columns for cell in column[:300]))
    named = {name: column for name, column in zip(names, columns, strict=True) if name}
    named |= {f"column {at + 1}": column for at, column in enumerate(columns) if not names[at] and any(column)}
    return Sheet(place, named, lines, "," if commas else ".", skipped)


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


def _blocks(data: bytes, place: str, position: int, heading: list[str]) -> Iterator[_Block]:
    rows, width = islice(delimited.rows(data, place), position + 1, None), len(heading)
    while block := list(islice(rows, _BLOCK)):
        block = [row for row in block if row[1] != heading]
        cells = list(zip_longest(*(row for _, row in block), fillvalue=""))
        if any(map(any, cells[width:])):
            line = next(line for line, row in block if any(row[width:]))
            raise InputError(f"{place}, line {line}: the row has more cells than the header's {width}")
        yield [line for line, _ in block], cells + [("",) * len(block)] * (width - len(cells))


def sample(cells: list[str]) -> list[str]:
    return cells if len(cells) <= _SAMPLE else random.Random(0).sample(cells, _SAMPLE)


def _header(head: Sequence[delimited.Row], place: str, known: Collection[str]) -> tuple[int, list[str]]:
    folded = {name.casefold(): name for name in known}
    if "true" in folded:  # a spreadsheet takes this heading for a truth value, and saves it in its own language
        folded = dict.fromkeys(_TRUE, folded["true"]) | folded
    rows = [[cell for cell in cells if cell] for _, cells in head]
    numeric = [any(map(delimited.decimal_text, cells)) for cells in rows]
    width = Counter(len(cells) for cells, has in zip(rows, numeric, strict=True) if has).most_common(1)

    def fitness(at: int) -> tuple[int, bool]:
        return sum(cell.casefold() in folded for cell in rows[at]), not width or len(rows[at]) >= width[0][0]

    candidates = [at for at, cells in enumerate(rows) if len(cells) > 1 and not numeric[at]]
    if not candidates:
        what = "no header row that names the columns of a table" if head else "the file is empty"
        raise InputError(f"{place}: {what}")
    position = max(candidates, key=fitness)
    line, cells = head[position]
    names = [cell if cell in known else folded.get(cell.casefold(), cell) for cell in cells]
    if doubled := [name for name, count in Counter(names).items() if name and count > 1]:
        raise InputError(f"{place}, line {line}: two columns are called {doubled[0][:60]!r}")
    return position, names


def _drop_footer(columns: list[list[str]], lines: MutableSequence[int]) -> list[int]:
    """Remove the last rows while they hold one cell of words, in a column that begins with a number."""
    skipped: list[int] = []
    first = next((column for column in columns if any(column)), [])
    while (
        first
        and delimited.decimal_text(first[0])
        and not delimited.decimal_text(first[-1])
        and not any(column[-1] for column in columns if column is not first)
    ):
        skipped.insert(0, lines.pop())
        for column in columns:
            column.pop()
    return skipped
