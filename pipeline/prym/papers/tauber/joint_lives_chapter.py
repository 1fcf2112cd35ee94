"""The chapter on joint lives and superposed laws."""

from contextlib import suppress
from typing import Any

from prym.actuarial.mortality.lives import JointLife
from prym.book import examples
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import NotPrinted, Tables
from prym.book.reader import Reader

TITLE = "Joint lives and superposed laws"
LAYOUTS = {
    "equivalent_ages": Layout(across="basis", interpolate=("difference",)),
    "superposed": Layout(interpolate=("age",)),
}
_YOUNGER, _OLDER, _INTEREST, _MIXED_AGE = 50, 60, 0.04, 70


def facts(tables: Tables) -> dict[str, Any]:
    return _joint(tables) | {"mixed": _mixed(tables)}


def _joint(tables: Tables) -> dict[str, Any]:
    table = tables["equivalent_ages"]
    name = table.keys("basis")[0]
    law = examples.law(table.table.parameters["bases"][name])
    single, equal = (table.cell(column, name, _OLDER - _YOUNGER) for column in ("single", "equal"))
    rate = (1 + _INTEREST) / law.s - 1
    entry, phi = examples.arguments(law, rate, float(_OLDER + single)), None
    with suppress(NotPrinted):
        if entry.xi > 0:
            phi = Reader(tables["universal"], "phi").read(entry.log10_xi, entry.alpha).value
    return {
        "basis": name,
        "younger": _YOUNGER,
        "older": _OLDER,
        "interest": _INTEREST,
        "w": _OLDER + single,
        "u": _YOUNGER + equal,
        "rate": rate,
        "entry": entry,
        "phi": phi,
        "true": float(JointLife(law, law).annuity((_YOUNGER, _OLDER), _INTEREST)),
    }


def _mixed(tables: Tables) -> dict[str, Any]:
    table = tables["superposed"]
    parts = [
        {"share": table.cell(f"share_{j}", _MIXED_AGE), "annuity": table.cell(f"annuity_{j}", _MIXED_AGE)}
        for j in range(1, len(table.table.parameters["basis"]["parts"]) + 1)
    ]
    return {
        "age": _MIXED_AGE,
        "parts": parts,
        "result": sum(part["share"] * part["annuity"] for part in parts),
        "true": table.cell("annuity", _MIXED_AGE),
    }


def figure(tables: Tables) -> list[Plot]:
    ages, mixed = tables["equivalent_ages"], tables["superposed"]
    by_height = sorted(ages.keys("basis"), key=lambda name: -ages.cell("single", name, ages.keys("difference")[0]))
    additions = [
        Trace(*ages.series("single", "difference", basis=name), name)
        for name in dict.fromkeys([by_height[0], by_height[-1]])
    ]
    annuities = [Trace(*mixed.series("annuity", "age"), "superposed")]
    for j in range(1, min(len(mixed.table.parameters["basis"]["parts"]), 3) + 1):
        annuities.append(Trace(*mixed.series(f"annuity_{j}", "age"), f"part {j}"))
    return [
        Plot(additions, PlotAxis("$z - y$"), PlotAxis("$w - z$", low=0)),
        Plot(annuities, PlotAxis("age $x$"), PlotAxis(r"$\bar a_x$", low=0)),
    ]
