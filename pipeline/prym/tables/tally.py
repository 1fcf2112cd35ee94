"""How many cells of an edition are proved, how many only checked, and how many merely copied."""

from collections.abc import Iterable
from typing import NamedTuple

from prym.tables.model import Table
from prym.wording import counted

# Texts transcribed from the papers. Format 1 has no mark for them, so they are known by name.
_COPIED = {"errata": ("source", "place", "quantity", "printed")}


class Tally(NamedTuple):
    proved: int
    checked: int
    copied: int

    def __str__(self) -> str:
        return f"{counted(self.proved, 'cell')} proved, {self.checked:,} only checked, {self.copied:,} copied"

    def briefly(self) -> str:
        """Without the kinds of which there are none."""
        return str(self).replace(", 0 only checked", "").replace(", 0 copied", "")


def copied_columns(table: Table) -> tuple[str, ...]:
    return () if table.has_formulas else _COPIED.get(table.name, ())


def tally(tables: Iterable[Table]) -> Tally:
    cells = checked = copied = 0
    for table in tables:
        cells += table.cell_count
        checked += table.row_count * sum(bool(column.checked) for column in table.columns)
        copied += table.row_count * sum(column.name in copied_columns(table) for column in table.columns)
    return Tally(cells - checked - copied, checked, copied)
