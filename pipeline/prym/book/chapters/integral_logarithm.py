"""The chapter on the integral logarithm."""

import math
from typing import Any

from prym.book import lagrange
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import Tables
from prym.book.reader import Reader
from prym.special.exponential_integral import Ei

TITLE = "The integral logarithm"
LAYOUTS = {"integral_logarithm": Layout(interpolate=("x",))}


def facts(tables: Tables) -> dict[str, Any]:
    argument = 10
    read = [Reader(tables["integral_logarithm"], "Ei", points).read(math.log(argument)) for points in lagrange.POINTS]
    return {"argument": argument, "read": read, "true": Ei(math.log(argument))}


def figure(tables: Tables) -> list[Plot]:
    table = tables["integral_logarithm"]
    names = ("E1", "scaled_E1", "Ei")
    *falling, rising = (Trace(*table.series(name, "x"), table.table.column(name).label, at=0.75) for name in names)
    return [
        Plot(falling, PlotAxis("$x$"), PlotAxis("", "log")),
        Plot([rising], PlotAxis("$x$"), PlotAxis("", "signed log")),
    ]
