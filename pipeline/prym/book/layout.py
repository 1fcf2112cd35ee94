"""Arranging a table's cells in two dimensions, as panels that the paper or the screen then cuts up."""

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
    group: int = 5  # decimals to a group
    prefix: str = ""  # goes before the heading where this column is the first

    @cached_property
    def extents(self) -> list[tuple[int, int]]:
        """For each number, its width before the decimal point and from it on."""
        return [widths.of_number(cell, self.group) for cell in self.cells]

    @cached_property
    def extent(self) -> tuple[int, int]:
        return max(before for before, _ in self.extents), max(after for _, after in self.extents)

    @cached_property
    def width(self) -> int:
        cells = sum(self.extent) if self.numeric else min(max(map(widths.of_text, self.cells)), _TEXT_WIDTH)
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

    @property
    def in_threes(self) -> bool:
        return self.body[0].group == 3


def panels(printed: Printed, layout: Layout) -> Iterator[Panel]:
    table = printed.table
    across = table.axis(layout.across) if layout.across else None
    sections = [table.axis(name) for name in layout.sections]
    down = [axis for axis in table.axes if axis not in [across, *sections]]
    columns = [column for column in table.columns if column.name not in layout.omit]
    kept = [layout.keep(row) for row in printed.rows()] if layout.keep else None
    # A last group of one digit looks lost, so six decimals stand in threes.
    group = 3 if {str(column.digits) for column in columns if column.digits} == {"6 decimals"} else 5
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
            Strip(axis.label, [shown(axis, keys[place]) for keys in starts], axis.numeric, group=group)
            for place, axis in enumerate(down)
        ]
        body, label = [], f"{across.label} = " if across and across.numeric else ""
        for column, (key, step) in product(chosen, spread.items()):
            rows, cells = [row + step for row in starts.values()], printed.fields[column.name]
            heading = shown(across, key) if across else column.label
            body.append(Strip(heading, [cells[row] for row in rows], bool(column.digits), column, rows, group, label))
        caption = [chosen[0].label] * bool(across) + [
            f"{axis.label} = {key.replace('-', '−')}" if axis.numeric else shown(axis, key)
            for axis, key in zip(sections, fixed, strict=True)
        ]
        prefix = [table.name, *[chosen[0].name] * bool(across), *fixed]
        anchors = ["_".join([*prefix, *keys]).replace(" ", "-") for keys in starts]
        yield Panel(printed, caption, stub, body, _groups(list(starts)), anchors)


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
    """Fives, begun afresh where an outer key changes. A last row left over joins the five before it."""
    runs = [len(list(run)) for _, run in groupby(keys, lambda row: row[:-1])]
    groups, start = [], 0
    for length in runs if max(runs) > 1 else [len(keys)]:
        cuts = [start, *range(start + 5, start + length - 1, 5), start + length]
        groups += map(range, cuts, cuts[1:])
        start += length
    return groups
