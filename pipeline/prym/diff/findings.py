"""What a comparison finds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import islice
from typing import NamedTuple, Protocol

from prym.diff.cells import Precision
from prym.diff.keys import Key, Keys
from prym.tables.model import Table


def describe(names: Sequence[str], key: Key) -> str:
    return ", ".join(map(" = ".join, zip(names, key, strict=True)))


@dataclass(frozen=True)
class ColumnSide:
    """How one side gives a column."""

    mark: str
    precision: Precision
    table: Table | None  # the declaration under which the verifier may judge it


@dataclass(frozen=True)
class ColumnPair:
    table: str
    keys: tuple[str, ...]
    name: str
    old: ColumnSide
    new: ColumnSide


class Change(NamedTuple):
    """A changed value."""

    column: ColumnPair
    key: Key
    old: str
    new: str
    units: Decimal | None  # new − old in units of the last place; None unless both are numbers


class Changes(Protocol):
    def __len__(self) -> int: ...

    def __iter__(self) -> Iterator[Change]: ...


@dataclass(frozen=True)
class Verdict:
    """For each side whether it is right, and the right cell at its digits; None where the verifier cannot tell."""

    old_right: bool | None
    new_right: bool | None
    old_true: str | None
    new_true: str | None


class Alteration(NamedTuple):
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
    definitions: list[Alteration] = field(default_factory=list)
    digits: list[Alteration] = field(default_factory=list)
    columns_added: list[str] = field(default_factory=list)
    columns_removed: list[str] = field(default_factory=list)
    rows_added: Keys = field(default_factory=Keys)
    rows_removed: Keys = field(default_factory=Keys)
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
    changes: Changes  # those listed, the largest first
    verdicts: list[Verdict]  # on the first so many of them

    @property
    def same(self) -> bool:
        return all(table.status == "same" for table in self.tables)

    @property
    def values_changed(self) -> int:
        return sum(table.values_changed for table in self.tables)

    def largest(self, count: int) -> "Diff":
        return replace(self, changes=list(islice(self.changes, count)), verdicts=self.verdicts[:count])
