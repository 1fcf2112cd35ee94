"""The chapter on φ and Q."""

from typing import TYPE_CHECKING, Any

from prym.book import examples, lagrange, plots
from prym.book.layout import Layout
from prym.book.printed import Tables
from prym.book.reader import Reader

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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


def figure(figure: "Figure", tables: Tables) -> None:
    table = tables["prym"]
    for axes, column in zip(figure.subplots(1, 2), table.table.columns, strict=True):
        for alpha in plots.spread(table.keys("alpha"), 3):
            axes.plot(*table.series(column.name, "xi", alpha=alpha), label=rf"$\alpha = {alpha}$")
        axes.set(xlabel=r"$\xi$", ylabel=column.label)
        axes.legend()
    axes.set(yscale="log")
