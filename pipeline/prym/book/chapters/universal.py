"""The chapter on the universal table."""

from collections.abc import Callable
from typing import Any

from prym.book import examples, lagrange, plots, recipes
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import Tables
from prym.book.reader import Interpolation, Reader

TITLE = "The universal annuity table"
LAYOUTS = {"universal": Layout(across="alpha", interpolate=("log10_xi", "alpha"))}


def facts(tables: Tables) -> dict[str, Any]:
    case, table, trial = examples.case(), tables["universal"], examples.Trial()

    def read(at: examples.Arguments, points: int = 2) -> Interpolation:
        return Reader(table, "phi", points).read(at.log10_xi, at.alpha)

    def on_trial(points: int) -> Callable[[examples.Case], Any]:
        continuous = recipes.from_table(table, points)
        return lambda case: continuous(case.single)

    return {
        "case": case,
        "single": [read(case.single, points) for points in lagrange.POINTS],
        "later": read(case.later),
        "joint": read(case.joint),
        "found": recipes.follow(case, lambda at: read(at).value / at.log_c),
        "true": recipes.true_values(case),
        "trial": trial,
        "errors": trial.errors(map(on_trial, lagrange.POINTS), examples.whole_life),
    }


def figure(tables: Tables) -> list[Plot]:
    table = tables["universal"]
    alphas = plots.spread(table.keys("alpha"), 6)
    curves = [Trace(*table.series("phi", "log10_xi", alpha=alpha), rf"$\alpha = {alpha}$") for alpha in alphas]
    return [Plot(curves, PlotAxis(r"$\log_{10}\xi$"), PlotAxis(r"$\varphi(\xi,\alpha)$"))]
