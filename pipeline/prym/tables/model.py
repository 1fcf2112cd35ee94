"""The declaration of a table. It is plain data: the proof, the book and the diff need nothing else."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeAlias

from prym.digits import Digits
from prym.errors import InputError
from prym.tables.grid import Grid

MAX_CELLS = 5_000_000

Parameters: TypeAlias = Mapping[str, Any]  # JSON, with numbers as exact strings
Row: TypeAlias = Mapping[str, Any]  # values by column name
RowFunction: TypeAlias = Callable[..., Row]  # from a row's keys


@dataclass(frozen=True)
class Axis:
    """A key column: a grid of numbers, or names in a fixed order."""

    name: str
    label: str  # the heading in the book; $…$ holds mathematics
    keys: Grid | tuple[str, ...]
    rate: bool = False  # whether the book shows a formula table's keys in per cent

    @property
    def numeric(self) -> bool:
        return isinstance(self.keys, Grid)


@dataclass(frozen=True)
class Column:
    """A value column. An empty cell stands for a value that is infinite or undefined."""

    name: str
    label: str
    digits: Digits | None  # None for text
    checked: str = ""  # for what no enclosure can prove: how it is checked instead
    formula: str = ""  # in a user's table, which has one for every column


@dataclass(frozen=True)
class Table:
    """One row for each combination of the axes' keys that `where` keeps, the last axis varying fastest."""

    name: str
    title: str
    definition: str  # plain text, complete enough to recompute the table
    axes: tuple[Axis, ...]
    columns: tuple[Column, ...]
    parameters: Parameters = field(default_factory=dict)
    chapter: str = ""  # of the book; by default one of the table's own name
    printed: bool = True
    text: str = ""  # the user's own paragraph on a formula table

    @property
    def has_formulas(self) -> bool:
        """Whether the table is a user's, whatever its name."""
        return any(column.formula for column in self.columns)

    @property
    def where(self) -> str:
        """The condition that the rows of a formula table meet, if it has one."""
        return self.parameters.get("where", "") if self.has_formulas else ""

    @property
    def bases(self) -> Mapping[str, Parameters]:
        """Those that the formulas name, each in full."""
        return self.parameters.get("bases", {}) if self.has_formulas else {}

    @property
    def header(self) -> list[str]:
        return [axis.name for axis in self.axes] + [column.name for column in self.columns]

    @property
    def grid_size(self) -> int:
        return math.prod(len(axis.keys) for axis in self.axes)

    @property
    def positions(self) -> Sequence[int]:
        """For each row, its position among all the combinations of keys."""
        if not self.where:
            return range(self.grid_size)
        from prym.tables.selection import kept_rows  # with numpy, which most tables do without

        return kept_rows(self.where, tuple((axis.name, axis.keys) for axis in self.axes))

    @property
    def row_count(self) -> int:
        return len(self.positions) if self.where else self.grid_size

    @property
    def cell_count(self) -> int:
        return self.row_count * len(self.columns)

    def axis(self, name: str) -> Axis:
        return {axis.name: axis for axis in self.axes}[name]

    def column(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    def row_keys(self, rows: range | None = None) -> Iterator[tuple[str, ...]]:
        """The keys of the given rows, or of all, as they are written."""
        axes = [(len(axis.keys), cache(axis.keys.__getitem__)) for axis in reversed(self.axes)]
        for row in self.positions if rows is None else map(self.positions.__getitem__, rows):
            keys = []
            for size, key_at in axes:
                row, position = divmod(row, size)
                keys.append(key_at(position))
            yield tuple(reversed(keys))

    def check_row(self, row: Row, module: str) -> Row:
        """`row`, which `module` has made, if it has a value for every column."""
        for column in self.columns:
            if column.name not in row:
                raise InputError(f"{module} gives no value for the column {column.name}, only for {', '.join(row)}")
        return row


def check_size(table: Table) -> None:
    if table.cell_count > MAX_CELLS:
        sizes = " × ".join(f"{len(axis.keys):,} values of {axis.name}" for axis in table.axes)
        raise InputError(f"tables.{table.name}: {sizes} make {table.cell_count:,} cells; a table has at most 5 million")


@dataclass(frozen=True)
class Edition:
    """The tables of one book, in its order."""

    title: str
    tables: tuple[Table, ...]
    paper: str
    shard_cells: int  # how many cells one job computes or proves
