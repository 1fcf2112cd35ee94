"""Arranging a table's cells in two dimensions, as panels that the paper or the screen then cuts up."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, product

from prym.book import widths
from prym.book.printed import Printed
from prym.tables.model import Axis, Column

_TEXT_WIDTH = 17 * widths.EM  # longer text is wrapped
_HEADING_LINES = 2.5  # a column is widened until its heading needs about so many


@dataclass(frozen=True)
class Layout:
    across: str | None = None  # the axis spread over the page; each value column then has its own panel
    sections: tuple[str, ...] = ()  # axes of which each key has its own panel; the others run down the page
    interpolate: tuple[str, ...] = ()  # axes along which each page states its error of interpolation
    names: Mapping[str, str] = field(default_factory=dict)  # what to print for a named key
    keep: Callable[[dict[str, str]], bool] | None = None  # which rows to print
    omit: tuple[str, ...] = ()  # columns not to print


@dataclass(frozen=True)
class Strip:
    """One column of a panel."""

    heading: str
    cells: Sequence[str]
    numeric: bool
    column: Column | None = None  # None for a key
    rows: Sequence[int] = ()  # where the cells stand in the CSV file
    prefix: str = ""  # goes before the heading where this column is the first

    @cached_property
    def decimals(self) -> int:
        return max(len(cell.partition("e")[0].partition(".")[2]) for cell in self.cells)

    @property
    def in_threes(self) -> bool:
        """Whether the decimals stand in threes: of six in fives, the last would look lost."""
        return self.numeric and self.decimals == 6

    @cached_property
    def extents(self) -> list[tuple[int, int]]:
        """For each number, its width before the decimal point and from it on."""
        return [widths.of_number(cell, 3 if self.in_threes else 5) for cell in self.cells]

    def extent(self, rows: range) -> tuple[int, int]:
        before, after = zip(*self.extents[rows.start : rows.stop], strict=True)
        return max(before), max(after)

    @cached_property
    def width(self) -> int:
        rows = range(len(self.cells))
        cells = sum(self.extent(rows)) if self.numeric else min(max(map(widths.of_text, self.cells)), _TEXT_WIDTH)
        unbroken = widths.words(self.heading) + ([] if self.numeric else widths.words(" ".join(self.cells)))
        heading = widths.of_text(self.prefix + self.heading) / (1.15 if self.prefix else _HEADING_LINES)
        return max(cells, int(heading), *map(widths.of_text, unbroken))

    def lines(self, row: int) -> list[str]:
        return [self.cells[row]] if self.numeric else widths.wrap(self.cells[row], self.width)


@dataclass(frozen=True)
class Panel:
    printed: Printed
    caption: list[str]  # what holds for the whole panel
    stub: list[Strip]
    body: list[Strip]
    groups: list[range]  # rows that stand together
    anchors: list[str]  # a name for each row, unique in the book

    def __len__(self) -> int:
        return len(self.anchors)


def panels(printed: Printed, layout: Layout) -> Iterator[Panel]:
    table = printed.table
    across = table.axis(layout.across) if layout.across else None
    sections = [table.axis(name) for name in layout.sections]
    down = [axis for axis in table.axes if axis not in [across, *sections]]
    columns = [column for column in table.columns if column.name not in layout.omit]
    kept = [layout.keep(row) for row in printed.rows()] if layout.keep else None
    offsets = _row_offsets(printed)
    spread = offsets[across.name] if across else {"": 0}

    def shown(axis: Axis, key: str) -> str:
        return key if axis.numeric else layout.names.get(key, key.replace("_", " "))

    def row_of(axes: list[Axis], keys: tuple[str, ...]) -> int:
        return sum(offsets[axis.name][key] for axis, key in zip(axes, keys, strict=True))

    for chosen, fixed in product([[column] for column in columns] if across else [columns], _keys(printed, sections)):
        starts = {keys: row_of(sections, fixed) + row_of(down, keys) for keys in _keys(printed, down)}
        if kept:
            starts = {keys: row for keys, row in starts.items() if any(kept[row + step] for step in spread.values())}
        if not starts:
            continue
        stub = [
            Strip(axis.label, [shown(axis, keys[place]) for keys in starts], axis.numeric)
            for place, axis in enumerate(down)
        ]
        body, label = [], f"{across.label} = " if across and across.numeric else ""
        for column, (key, step) in product(chosen, spread.items()):
            rows, cells = [row + step for row in starts.values()], printed.fields[column.name]
            heading = shown(across, key) if across else column.label
            body.append(_value_strip(heading, [cells[row] for row in rows], column, rows, label))
        caption = [chosen[0].label] * bool(across) + [
            f"{axis.label} = {key.replace('-', '−')}" if axis.numeric else shown(axis, key)
            for axis, key in zip(sections, fixed, strict=True)
        ]
        prefix = [table.name, *[chosen[0].name] * bool(across), *fixed]
        anchors = ["_".join([*prefix, *keys]).replace(" ", "-") for keys in starts]
        yield Panel(printed, caption, stub, body, _groups(list(starts)), anchors)


def _value_strip(heading: str, cells: list[str], column: Column, rows: list[int], prefix: str) -> Strip:
    """Text that is all numbers, such as an author's own figures, is set as numbers."""
    if column.digits is None and all(re.fullmatch(r"[-−]?\d+(\.\d+)?", cell) for cell in cells):
        return Strip(heading, [cell.replace("−", "-") for cell in cells], True, column, rows, prefix)
    return Strip(heading, cells, column.digits is not None, column, rows, prefix)


def _keys(printed: Printed, axes: list[Axis]) -> list[tuple[str, ...]]:
    return list(product(*(printed.keys(axis.name) for axis in axes)))


def _row_offsets(printed: Printed) -> dict[str, dict[str, int]]:
    """A row's number is the sum of the offsets of its keys."""
    offsets, stride = {}, 1
    for axis in reversed(printed.table.axes):
        offsets[axis.name] = {key: position * stride for position, key in enumerate(printed.keys(axis.name))}
        stride *= len(axis.keys)
    return offsets


def _groups(keys: list[tuple[str, ...]]) -> list[range]:
    """Fives, or up to ten rows that share their outer keys. A last row left over joins the five before it."""
    runs = [len(list(run)) for _, run in groupby(keys, lambda row: row[:-1])]
    groups: list[range] = []
    start = 0
    for length in runs if max(runs) > 1 else [len(keys)]:
        whole = len(runs) > 1 and length <= 10
        cuts = [start, *([] if whole else range(start + 5, start + length - 1, 5)), start + length]
        groups += map(range, cuts, cuts[1:])
        start += length
    return groups
