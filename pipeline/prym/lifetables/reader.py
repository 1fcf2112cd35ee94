"""The way from a file to a life table: open it, pick the table, check and close it."""

import os
from pathlib import Path

from prym.lifetables import request, select
from prym.lifetables.candidates import chosen, table_name
from prym.lifetables.rates import closed_rates
from prym.lifetables.results import Reading
from prym.lifetables.sources import offers_in


def read(path: str | os.PathLike[str], *options: object) -> Reading:
    """`options` are those of `prym.lifetables.read`, in order."""
    file, says = Path(path), request.parsed(*options)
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
