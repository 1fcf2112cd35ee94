"""The chapter on the integral logarithm."""

import math
from typing import TYPE_CHECKING, Any

from prym.book import lagrange, plots
from prym.book.layout import Layout
from prym.book.printed import Tables
from prym.book.reader import Reader
from prym.special.exponential_integral import Ei

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "The integral logarithm"
LAYOUTS = {"integral_logarithm": Layout(interpolate=("x",))}


def facts(tables: Tables) -> dict[str, Any]:
    argument = 10
    read = [Reader(tables["integral_logarithm"], "Ei", points).read(math.log(argument)) for points in lagrange.POINTS]
    return {"argument": argument, "read": read, "true": Ei(math.log(argument))}


def figure(figure: "Figure", tables: Tables) -> None:
    from matplotlib.ticker import SymmetricalLogLocator

    table, (left, right) = tables["integral_logarithm"], figure.subplots(1, 2)
    for axes, column, at in ((left, "E1", 0.75), (left, "scaled_E1", 0.75), (right, "Ei", 0.75)):
        (line,) = axes.plot(*table.series(column, "x"))
        plots.label_curve(axes, line, table.table.column(column).label, at)
    left.set(xlabel="$x$", yscale="log")
    right.set(xlabel="$x$", yscale="asinh")
    right.yaxis.set_major_locator(SymmetricalLogLocator(linthresh=1, base=10))
    right.minorticks_off()
