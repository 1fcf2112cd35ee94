"""What a comparison finds."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import NamedTuple

from prym.diff.cells import Precision
from prym.tables.model import Table

Key = tuple[str, ...]


def describe(names: Sequence[str], key: Key) -> str:
    return ", ".join(map(" = ".join, zip(names, key, strict=True)))


@dataclass(frozen=True)
class Reading:
    """How one side gives a column."""

    mark: str
    precision: Precision
    table: Table | None  # the declaration under which the verifier may judge it


@dataclass(frozen=True)
class ColumnPair:
    table: str
    keys: tuple[str, ...]
    name: str
    old: Reading
    new: Reading


class Change(NamedTuple):
    """A changed value."""

    column: ColumnPair
    key: Key
    old: str
    new: str
    units: Decimal | None  # new − old in units of the last place; None unless both are numbers


@dataclass(frozen=True)
class Verdict:
    """For each side whether it is right, and the right cell at its digits; None where the verifier cannot tell."""

    old_right: bool | None
    new_right: bool | None
    old_true: str | None
    new_true: str | None


class Setting(NamedTuple):
    """A changed definition, parameter or number of digits."""

    name: str
    old: str | None
    new: str | None


@dataclass
class TableDiff:
    name: str
    status: str = "same"  # or "changed", "added", "removed"
    keys: tuple[str, ...] = ()
    rows: int = 0  # those in both editions; for an added or removed table, its own
    definitions: list[Setting] = field(default_factory=list)
    digits: list[Setting] = field(default_factory=list)
    columns_added: list[str] = field(default_factory=list)
    columns_removed: list[str] = field(default_factory=list)
    rows_added: list[Key] = field(default_factory=list)
    rows_removed: list[Key] = field(default_factory=list)
    cells_compared: int = 0
    values_changed: int = 0
    digits_changed: int = 0
    respelt: int = 0
    largest: Decimal | None = None
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Diff:
    old: str
    new: str
    tables: list[TableDiff]
    changes: list[Change]  # those listed, the largest first
    verdicts: list[Verdict]  # on the first so many of them

    @property
    def same(self) -> bool:
        return all(table.status == "same" for table in self.tables)

    @property
    def values_changed(self) -> int:
        return sum(table.values_changed for table in self.tables)

    def largest(self, count: int) -> "Diff":
        return replace(self, changes=self.changes[:count], verdicts=self.verdicts[:count])
