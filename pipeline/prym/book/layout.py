"""Arranging a table's cells in two dimensions, as panels that the paper or the screen then cuts up."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from itertools import groupby, product

from prym.book import widths
from prym.book.printed import ABSENT, Printed
from prym.tables.model import Axis, Column, Table

_TEXT_WIDTH = 17 * widths.EM  # longer text is wrapped
_PER_CENT = "\u202f%"
_HEADING_LINES = 2.5  # a column is widened until its heading needs about so many


@dataclass(frozen=True)
class Layout:
    across: str | None = None  # the axis spread over the page; each value column then has its own panel
    sections: tuple[str, ...] = ()  # axes of which each key has its own panel; the others run down the page
    interpolate: tuple[str, ...] = ()  # axes along which each page states its error of interpolation
    names: Mapping[str, str] = field(default_factory=dict)  # what to print for a named key
    keep: Callable[[dict[str, str]], bool] | None = None  # which rows to print
    omit: tuple[str, ...] = ()  # columns not to print
    fold: bool = False  # whether a long and narrow table is set in parts side by side


def automatic(table: Table) -> Layout:
    """The axis with the most keys runs down the page, the next one across, and a third makes sections."""
    # Of axes with as many keys, the first makes the sections and the last goes across.
    fixed = [axis for axis in table.axes if len(axis.keys) == 1][: len(table.axes) - 1]
    free = [axis for axis in table.axes if axis not in fixed]
    if len(free) == 3:
        fixed.append(min(free, key=lambda axis: (not axis.rate and bool(table.where), len(axis.keys), not axis.rate)))
        free.remove(fixed[-1])
    across = min(reversed(free), key=lambda axis: (len(axis.keys), not axis.rate)).name if len(free) == 2 else None
    return Layout(across, tuple(axis.name for axis in table.axes if axis in fixed), fold=True)


@dataclass(frozen=True)
class Strip:
    """One column of a panel."""

    heading: str
    cells: Sequence[str]
    numeric: bool
    column: Column | None = None  # None for a key
    rows: Sequence[int] = ()  # where the cells stand in the CSV file; ABSENT where the table has no such row
    prefix: str = ""  # goes before the heading where this column is the first
    axis: Axis | None = None  # to which the cells of a key belong, or the heading of a column across
    text_width: int = _TEXT_WIDTH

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
        cells = sum(self.extent(rows)) if self.numeric else min(max(map(widths.of_text, self.cells)), self.text_width)
        unbroken = widths.words(self.heading) + ([] if self.numeric else widths.words(" ".join(self.cells)))
        heading = widths.of_text(self.heading) / (1 if self.prefix else _HEADING_LINES)
        return max(cells, min(max([int(heading), *map(widths.of_text, unbroken)]), _TEXT_WIDTH))

    def lines(self, row: int) -> list[str]:
        return [self.cells[row]] if self.numeric else widths.wrap(self.cells[row], self.width)

    @cached_property
    def line_counts(self) -> list[int]:
        return [len(self.lines(row)) for row in range(len(self.cells))]


@dataclass(frozen=True)
class Panel:
    printed: Printed
    caption: list[str]  # what holds for the whole panel
    stub: list[Strip]
    body: list[Strip]
    groups: list[range]  # rows that stand together
    anchors: list[str]  # a name for each row, unique in the book
    fold: bool = False

    def __len__(self) -> int:
        return len(self.anchors)


def panels(printed: Printed, layout: Layout) -> Iterator[Panel]:
    table, stored = printed.table, printed.rows_of_grid
    across = table.axis(layout.across) if layout.across else None
    sections = [table.axis(name) for name in layout.sections]
    down = [axis for axis in table.axes if axis not in [across, *sections]]
    columns = [column for column in table.columns if column.name not in layout.omit]
    kept = [layout.keep(row) for row in printed.rows()] if layout.keep else None
    offsets = _row_offsets(printed)
    spread = offsets[across.name] if across else {"": 0}

    def named(axis: Axis, key: str) -> str:
        return shown(axis, key) if axis.numeric else layout.names.get(key, key.replace("_", " "))

    def place_of(axes: list[Axis], keys: tuple[str, ...]) -> int:
        return sum(offsets[axis.name][key] for axis, key in zip(axes, keys, strict=True))

    def is_printed(place: int) -> bool:
        return stored[place] != ABSENT and (kept is None or kept[stored[place]])

    for chosen, fixed in product([[column] for column in columns] if across else [columns], _keys(printed, sections)):
        starts = {keys: place_of(sections, fixed) + place_of(down, keys) for keys in _keys(printed, down)}
        starts = {keys: at for keys, at in starts.items() if any(is_printed(at + step) for step in spread.values())}
        if not starts:
            continue
        stub = [
            Strip(
                in_per_cent(axis.label) if axis.rate else axis.label,
                [named(axis, keys[place]) for keys in starts],
                axis.numeric,
                axis=axis,
            )
            for place, axis in enumerate(down)
        ]
        body, prefix = [], _prefix(across) if across and across.numeric else ""
        for column, (key, step) in product(chosen, spread.items()):
            rows, values = [stored[start + step] for start in starts.values()], printed.fields[column.name]
            if max(rows) != ABSENT:
                heading = named(across, key) + _PER_CENT * across.rate if across else column.label
                cells = ["" if row == ABSENT else values[row] for row in rows]
                body.append(replace(_value_strip(heading, cells, column), rows=rows, prefix=prefix, axis=across))
        caption = [chosen[0].label] * bool(across) + [
            span(axis, named(axis, key)) for axis, key in zip(sections, fixed, strict=True)
        ]
        names = [table.name, *[chosen[0].name] * bool(across), *fixed]
        anchors = ["_".join([*names, *keys]).replace(" ", "-") for keys in starts]
        yield Panel(printed, caption, stub, body, _groups(list(starts)), anchors, layout.fold)


def shown(axis: Axis, key: str) -> str:
    """A key that is a number, in per cent if it is a rate."""
    return format(Decimal(f"{key}e2"), "f") if axis.rate else key


def in_per_cent(label: str) -> str:
    return label if "%" in label else type(label)(f"{label}, %")


def span(axis: Axis, first: str, last: str | None = None) -> str:
    """A label for some keys of an axis as they are shown, such as "x = 20 to 65"."""
    if not axis.numeric:
        return first if last in (None, first) else f"{first} … {last}"
    keys = " to ".join(key.removesuffix(_PER_CENT).replace("-", "−") for key in dict.fromkeys([first, last or first]))
    return type(axis.label)(_prefix(axis) + keys + _PER_CENT * axis.rate)


def _prefix(axis: Axis) -> str:
    return type(axis.label)(f"{widths.shortened(axis.label, _TEXT_WIDTH)} = ")


def _value_strip(heading: str, cells: list[str], column: Column) -> Strip:
    """Text that is all numbers, such as an author's own figures, is set as numbers."""
    if column.digits is None and all(re.fullmatch(r"[-−]?\d+(\.\d+)?", cell) for cell in cells):
        return Strip(heading, [cell.replace("−", "-") for cell in cells], True, column)
    return Strip(heading, cells, column.digits is not None, column)


def _keys(printed: Printed, axes: list[Axis]) -> list[tuple[str, ...]]:
    return list(product(*(printed.keys(axis.name) for axis in axes)))


def _row_offsets(printed: Printed) -> dict[str, dict[str, int]]:
    """A row's place in the full grid is the sum of the offsets of its keys."""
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
