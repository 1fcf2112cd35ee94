"""The declaration of a table. It is plain data: the proof, the book and the diff need nothing else."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeAlias

from prym.digits import Digits
from prym.tables.grid import Grid

Parameters: TypeAlias = Mapping[str, Any]  # JSON, with numbers as exact strings
Row: TypeAlias = Mapping[str, Any]  # values by column name
RowFunction: TypeAlias = Callable[..., Row]  # from a row's keys


@dataclass(frozen=True)
class Axis:
    """A key column: a grid of numbers, or names in a fixed order."""

    name: str
    label: str  # the heading in the book; $…$ holds mathematics
    keys: Grid | tuple[str, ...]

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


@dataclass(frozen=True)
class Table:
    """One row for each combination of the axes' keys, the last axis varying fastest."""

    name: str
    title: str
    definition: str  # plain text, complete enough to recompute the table
    axes: tuple[Axis, ...]
    columns: tuple[Column, ...]
    parameters: Parameters = field(default_factory=dict)
    chapter: str = ""  # of the book; by default one of the table's own name
    printed: bool = True

    @property
    def header(self) -> list[str]:
        return [axis.name for axis in self.axes] + [column.name for column in self.columns]

    @property
    def row_count(self) -> int:
        return math.prod(len(axis.keys) for axis in self.axes)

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
        for row in range(self.row_count) if rows is None else rows:
            keys = []
            for size, key_at in axes:
                row, position = divmod(row, size)
                keys.append(key_at(position))
            yield tuple(reversed(keys))


@dataclass(frozen=True)
class Edition:
    """The tables of one book, in its order."""

    title: str
    tables: tuple[Table, ...]
    paper: str
    shard_cells: int  # how many cells one job computes or proves
