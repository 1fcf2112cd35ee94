"""The stored tables as the book sees them: decimal strings, looked up by key."""

import csv
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

from prym import files
from prym.book import headings
from prym.book.verbatim import Verbatim
from prym.errors import InputError
from prym.tables import package
from prym.tables.model import Table

Key: TypeAlias = str | int | float | Decimal
# Of a declaration, each with an empty value. The rest is its outline.
DETAILS: dict[str, Any] = {"axes": (), "columns": (), "definition": "", "text": ""}
ABSENT = -1  # in place of a row that `where` leaves out


class NotPrinted(LookupError):
    """This edition lacks a table or a cell that an example or a figure asks for."""


class _Watched(Table):
    """A declaration that marks its stored table as consulted when more than its outline is looked at."""

    def __getattribute__(self, name: str) -> Any:
        if name in DETAILS and (printed := vars(self).get("stored")):
            printed.consulted = True
        return super().__getattribute__(name)

    @property
    def has_formulas(self) -> bool:
        return any(column.formula for column in vars(self)["columns"])


class Printed:
    def __init__(self, table: Table, path: Path, sha256: str) -> None:
        table = _with_safe_labels(table) if table.has_formulas else table
        self.table: Table = _Watched(**{field.name: getattr(table, field.name) for field in fields(table)})
        vars(self.table)["stored"] = self
        self.path, self._sha256 = path, sha256
        self.consulted = False  # set by a look at its cells or DETAILS, so that a rebuild knows what a page rests on

    @property
    def sha256(self) -> str:
        self.consulted = True
        return self._sha256

    @property
    def fields(self) -> dict[str, tuple[str, ...]]:
        """The CSV file by columns, keys included."""
        self.consulted = True
        return self._columns

    def keys(self, axis: str) -> list[str]:
        self.consulted = True
        return self._keys[axis]

    def rows(self) -> Iterator[dict[str, str]]:
        return (dict(zip(self.fields, row, strict=True)) for row in zip(*self.fields.values(), strict=True))

    def row_number(self, *keys: Key) -> int:
        if (row := self.find(*keys)) == ABSENT:
            raise NotPrinted(f"{self.table.name} has no row at {keys}")
        return row

    def find(self, *keys: Key) -> int:
        """The row that has these keys of the grids, or ABSENT."""
        number = 0
        for axis, positions, key in zip(self.table.axes, self._positions, keys, strict=True):
            position = positions.get(Decimal(str(key)) if axis.numeric else key)
            if position is None:
                raise NotPrinted(f"{self.table.name} has no {axis.name} = {key}")
            number = number * len(positions) + position
        return self.rows_of_grid[number]

    @cached_property
    def rows_of_grid(self) -> Sequence[int]:
        """For each combination of keys, the last axis varying fastest, its row in the file or ABSENT."""
        if not self.table.where:
            return range(self.table.row_count)
        rows = array("i", [ABSENT]) * self.table.grid_size
        for row, position in enumerate(self.table.positions):
            rows[position] = row
        return rows

    def cell(self, column: str, *keys: Key) -> Decimal:
        if not (text := self._column(column)[self.row_number(*keys)]):
            raise NotPrinted(f"{self.table.name} has no {column} at {keys}")
        return Decimal(text)

    def series(self, column: str, along: str, **fixed: Key) -> tuple[list[float], list[float]]:
        """A column along one axis, for a figure; empty cells are left out."""
        points = {
            key: self._column(column)[self.row_number(*(fixed.get(axis.name, key) for axis in self.table.axes))]
            for key in self.keys(along)
        }
        return [float(key) for key, text in points.items() if text], [float(text) for text in points.values() if text]

    def _column(self, name: str) -> tuple[str, ...]:
        if name not in self.fields:
            raise InputError(f"the table {self.table.name} has no column {name}; it has {', '.join(self.fields)}")
        return self.fields[name]

    @cached_property
    def _columns(self) -> dict[str, tuple[str, ...]]:
        with self.path.open(encoding="utf-8", newline="") as stream:
            return {name: tuple(cells) for name, *cells in zip(*csv.reader(stream), strict=True)}

    @cached_property
    def _keys(self) -> dict[str, list[str]]:
        return {axis.name: list(axis.keys) for axis in self.table.axes}

    @cached_property
    def _positions(self) -> list[dict[Key, int]]:
        return [
            {Decimal(key) if axis.numeric else key: position for position, key in enumerate(self.keys(axis.name))}
            for axis in self.table.axes
        ]


def _with_safe_labels(table: Table) -> Table:
    axes = tuple(replace(axis, label=headings.checked(axis.label)) for axis in table.axes)
    columns = tuple(replace(column, label=headings.checked(column.label)) for column in table.columns)
    return replace(table, title=Verbatim(table.title), axes=axes, columns=columns)


class Tables(dict[str, Printed]):
    """The printed tables by name."""

    def __missing__(self, name: str) -> Printed:
        raise NotPrinted(f"this edition does not print {name}")


def load(directory: Path) -> tuple[str, list[Printed]]:
    """The edition's title and all its tables. A file that is not the one that was proved is refused."""
    stored = package.load(directory)
    tables = [Printed(table, directory / f"{name}.csv", stored.hashes[name]) for name, table in stored.tables.items()]
    for table in tables:
        if files.sha256(table.path) != table.sha256:
            raise InputError(f"{table.path} has changed since it was proved; run the build again")
    return stored.title, tables
