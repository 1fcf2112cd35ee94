"""The chapter on φ and Q."""

from typing import Any

from prym.book import examples, lagrange, plots
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import Tables
from prym.book.reader import Reader

TITLE = "The Prym function"
LAYOUTS = {"prym": Layout(across="alpha", interpolate=("xi", "alpha"))}


def facts(tables: Tables) -> dict[str, Any]:
    basis, age, interest = examples.law("af"), 75, 0.03
    at = examples.arguments(basis, interest, age)
    return {
        "basis": basis.as_mapping(),
        "age": age,
        "interest": interest,
        "at": at,
        "read": [Reader(tables["prym"], "phi", points).read(at.xi, at.alpha) for points in lagrange.POINTS],
        "true": basis.annuity(age, interest),
    }


def figure(tables: Tables) -> list[Plot]:
    table = tables["prym"]
    alphas, xi = plots.spread(table.keys("alpha"), 3), PlotAxis(r"$\xi$")

    def curves(column: str) -> list[Trace]:
        return [Trace(*table.series(column, "xi", alpha=alpha), rf"$\alpha = {alpha}$") for alpha in alphas]

    scaled, plain = table.table.columns
    return [
        Plot(curves(scaled.name), xi, PlotAxis(scaled.label)),
        Plot(curves(plain.name), xi, PlotAxis(plain.label, "log")),
    ]
