"""Reading users' life tables, and fitting Makeham's law to them (`prym.lifetables.fit`)."""

import os
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from prym.lifetables.choice import choose
from prym.lifetables.columns import excerpt
from prym.lifetables.rates import closed_rates
from prym.lifetables.sources import columns_in

__all__ = ["Reading", "read"]


@dataclass(frozen=True)
class Reading:
    """A life table: exact q for each age from `first_age`, the last being 1. `notes` say how it was read."""

    name: str
    first_age: int
    q: tuple[Fraction, ...]
    notes: tuple[str, ...]


def read(path: str | os.PathLike[str], table: str | None = None) -> Reading:
    """Read the life table in a file. `table` picks one of several, as the option `--table` does."""
    file = Path(path)
    column = choose(columns_in(file), table, str(file))
    first_age, q, notes = closed_rates(column)
    title = excerpt(column.title or file.stem, 120)
    labels = [excerpt(label) for label in column.labels if label and label not in title]
    return Reading(", ".join([title, *labels]), first_age, q, notes)
