"""Whether the rows of a table are just those of its grid, once each and in order."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from prym.digits import decimals
from prym.errors import InputError
from prym.expressions import exact_decimal
from prym.tables.grid import Grid
from prym.tables.model import Axis, Table
from prym.wording import printable

_MAX_ALIKE = 20  # a file sorted otherwise, or of another grid, has one fault, not one for each row


@dataclass(frozen=True)
class Fault:
    """What is wrong, and where. `column`, `stored` and `right` are set for a wrong cell."""

    table: str
    problem: str
    row: str = ""  # its keys, as in "xi=0.10, alpha=1.00"
    column: str = ""
    stored: str | None = None
    right: str | None = None

    def __str__(self) -> str:
        return printable(": ".join(part for part in (self.table, self.row, self.column, self.problem) if part))


class Placed(NamedTuple):
    """A row that belongs to the grid."""

    texts: Sequence[str]
    keys: list[Fraction | str]


class _Key(NamedTuple):
    position: int
    value: Fraction | str
    text: str


def label(table: Table, keys: Sequence[str]) -> str:
    return ", ".join(f"{axis.name}={key[:60]}" for axis, key in zip(table.axes, keys, strict=False))


def survey(table: Table, rows: Iterable[Sequence[str]], span: range) -> Iterator[Fault | Placed]:
    """The faults of the rows as rows, and each row whose cells can be judged. A row is known by its keys alone."""
    counts: dict[str, int] = {}
    seen = bytearray(len(span))
    for finding in _findings(table, rows, span, seen):
        if isinstance(finding, Placed):
            yield finding
            continue
        kind, keys, problem = finding
        counts[kind] = counts.get(kind, 0) + 1
        if counts[kind] <= _MAX_ALIKE:
            yield Fault(table.name, problem, label(table, keys))
    for kind, count in counts.items():
        if count > _MAX_ALIKE:
            yield Fault(table.name, f"and {count - _MAX_ALIKE:,} more {kind}")


def _findings(
    table: Table, rows: Iterable[Sequence[str]], span: range, seen: bytearray
) -> Iterator[Placed | tuple[str, Sequence[str], str]]:
    finders = [(len(axis.keys), lru_cache(2**15)(_finder(axis))) for axis in table.axes]
    width, previous, positions = len(table.header), -1, table.positions if table.where else None
    for row in rows:
        number, keys = 0, []
        for (size, find), text in zip(finders, row, strict=False):
            if key := find(text):
                number = number * size + key.position
                keys.append(key)
        if positions is not None:
            number = _row_at(positions, number, previous + 1)
        if len(keys) < len(finders) or number not in span:
            where = "this part of the grid" if len(keys) == len(finders) and number >= 0 else "the grid"
            yield "extra rows", row, f"an extra row, which is not in {where}" if row else "an empty line"
            continue
        if seen[span.index(number)]:
            yield "doubled rows", row, "the row is doubled"
        elif number < previous:
            yield "rows out of order", row, f"out of order, after the row {label(table, _keys(table, previous))}"
        if not seen[span.index(number)]:
            seen[span.index(number)], previous = 1, number
        for key, text in zip(keys, row, strict=False):
            if key.text != text:
                yield "keys written otherwise", row, f"the key {text[:60]!r} should be written {key.text}"
        if len(row) == width:
            yield Placed(row, [key.value for key in keys])
        else:
            yield "rows of the wrong length", row, f"the row has {len(row)} fields, and should have {width}"
    for gap in re.finditer(b"\0+", seen):
        count, last = gap.end() - gap.start(), span[gap.end() - 1]
        many = f"{count:,} rows are missing, from this one to {label(table, _keys(table, last))}"
        yield "gaps of missing rows", _keys(table, span[gap.start()]), many if count > 1 else "the row is missing"


def _row_at(positions: Sequence[int], position: int, likely: int) -> int:
    """The number of the row at a position of the full grid, or −1 if the table's condition leaves it out."""
    number = likely if likely < len(positions) and positions[likely] == position else bisect_left(positions, position)
    return number if number < len(positions) and positions[number] == position else -1


def _keys(table: Table, number: int) -> tuple[str, ...]:
    return next(table.row_keys(range(number, number + 1)))


def _finder(axis: Axis) -> Callable[[str], _Key | None]:
    grid = axis.keys
    if not isinstance(grid, Grid):
        return {name: _Key(position, name, name) for position, name in enumerate(grid)}.get
    starts, offsets = [run[0] for run in grid.runs], [0, *accumulate(map(len, grid.runs))]

    def find(text: str) -> _Key | None:
        try:
            value = exact_decimal(text, axis.name)
        except InputError:
            return None
        units, rest = divmod(value.numerator * 10**grid.places, value.denominator)
        at = bisect_right(starts, units) - 1
        if rest or units not in grid.runs[at]:
            return None
        return _Key(offsets[at] + grid.runs[at].index(units), value, decimals(grid.places).write(units, -grid.places))

    return find
