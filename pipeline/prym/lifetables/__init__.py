"""Reading users' life tables, and fitting Makeham's law to them (`prym.lifetables.fit`)."""

import os
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from prym.lifetables import request, select
from prym.lifetables.candidates import chosen, table_name
from prym.lifetables.provenance import FromFile
from prym.lifetables.rates import closed_rates
from prym.lifetables.request import OPTIONS as OPTIONS
from prym.lifetables.sources import offers_in

__all__ = ["Reading", "read"]


@dataclass(frozen=True)
class Reading(FromFile):
    """A life table: exact q for each age from `first_age`, the last being 1. `notes` say how it was read.

    For a whole select table these are the ultimate rates, and `select` has the select ones by age at selection.
    """

    first_age: int
    q: tuple[Fraction, ...]
    notes: tuple[str, ...]
    select: dict[int, tuple[Fraction, ...]] = field(default_factory=dict, hash=False)


def read(
    path: str | os.PathLike[str],
    table: str | int | None = None,
    *,
    column: str | int | None = None,
    holds: str | None = None,
    unit: str | int | None = None,
    close: str | None = None,
) -> Reading:
    """Read the life table in a file. The keywords are the options `--table`, `--column` and so on."""
    file, says = Path(path), request.parsed(table, column, holds, unit, close)
    offers, sha256 = offers_in(file)
    offer, rows = chosen(offers, says, str(file))
    if offer.select:
        rates, by_selection = select.read(offer, rows, says)
    else:
        rates, by_selection = closed_rates(offer.series, offer.beside, says), {}
    notes = (rates.notes[0], *offer.notes, *rates.notes[1:])
    name = table_name(offer, file)
    return Reading(
        name,
        rates.first_age,
        rates.q,
        notes,
        by_selection,
        file=file.name,
        identity=offer.identity,
        sha256=sha256,
        options=says.given(),
    )
