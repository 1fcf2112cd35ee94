"""The stored tables as the book sees them: decimal strings, looked up by key."""

import csv
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from prym import files
from prym.errors import InputError
from prym.tables import package
from prym.tables.model import Table

Key: TypeAlias = str | int | float | Decimal


class NotPrinted(LookupError):
    """This edition lacks a table or a cell that an example or a figure asks for."""


class Printed:
    def __init__(self, table: Table, path: Path, sha256: str) -> None:
        self.table, self.path, self.sha256 = table, path, sha256

    @cached_property
    def fields(self) -> dict[str, tuple[str, ...]]:
        """The CSV file by columns, keys included."""
        with self.path.open(encoding="utf-8", newline="") as stream:
            return {name: tuple(cells) for name, *cells in zip(*csv.reader(stream), strict=True)}

    def keys(self, axis: str) -> list[str]:
        return self._keys[axis]

    def rows(self) -> Iterator[dict[str, str]]:
        return (dict(zip(self.fields, row, strict=True)) for row in zip(*self.fields.values(), strict=True))

    def row_number(self, *keys: Key) -> int:
        number = 0
        for axis, positions, key in zip(self.table.axes, self._positions, keys, strict=True):
            position = positions.get(Decimal(str(key)) if axis.numeric else key)
            if position is None:
                raise NotPrinted(f"{self.table.name} has no {axis.name} = {key}")
            number = number * len(positions) + position
        return number

    def cell(self, column: str, *keys: Key) -> Decimal:
        if not (text := self.fields[column][self.row_number(*keys)]):
            raise NotPrinted(f"{self.table.name} has no {column} at {keys}")
        return Decimal(text)

    def series(self, column: str, along: str, **fixed: Key) -> tuple[list[float], list[float]]:
        """A column along one axis, for a figure; empty cells are left out."""
        points = {
            key: self.fields[column][self.row_number(*(fixed.get(axis.name, key) for axis in self.table.axes))]
            for key in self.keys(along)
        }
        return [float(key) for key, text in points.items() if text], [float(text) for text in points.values() if text]

    @cached_property
    def _keys(self) -> dict[str, list[str]]:
        return {axis.name: list(axis.keys) for axis in self.table.axes}

    @cached_property
    def _positions(self) -> list[dict[Key, int]]:
        return [
            {Decimal(key) if axis.numeric else key: position for position, key in enumerate(self.keys(axis.name))}
            for axis in self.table.axes
        ]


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
