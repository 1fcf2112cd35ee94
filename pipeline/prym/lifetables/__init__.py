"""Reading users' life tables, and fitting Makeham's law to them (`prym.lifetables.fit`)."""

import os
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from prym.lifetables.choice import choose
from prym.lifetables.columns import excerpt
from prym.lifetables.rates import closed_rates
from prym.lifetables.sources import columns_in

__all__ = ["Reading", "read"]

OPTIONS = ("table", "column", "holds", "unit", "close")


@dataclass(frozen=True)
class Reading:
    """A life table: exact q for each age from `first_age`, the last being 1. `notes` say how it was read."""

    name: str
    first_age: int
    q: tuple[Fraction, ...]
    notes: tuple[str, ...]
    select: dict[int, tuple[Fraction, ...]] = field(default_factory=dict, hash=False)
    file: str = ""
    identity: str = ""
    sha256: str = ""


def read(
    path: str | os.PathLike[str],
    table: str | None = None,
    *,
    column: str | None = None,
    holds: str | None = None,
    unit: str | None = None,
    close: str | None = None,
) -> Reading:
    """Read the life table in a file. `table` picks one of several, as the option `--table` does."""
    file = Path(path)
    if column or holds or unit or close:
        raise NotImplementedError
    chosen = choose(columns_in(file), table, str(file))
    first_age, q, notes = closed_rates(chosen)
    title = excerpt(chosen.title or file.stem, 120)
    labels = [excerpt(label) for label in chosen.labels if label and label not in title]
    return Reading(", ".join([title, *labels]), first_age, q, notes)
