"""The chapter on φ and Q."""

from typing import TYPE_CHECKING, Any

from prym.book import examples, plots
from prym.book.layout import Layout
from prym.book.printed import Tables
from prym.book.reader import Reader
from prym.special.prym_function import phi

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "The Prym function"
LAYOUTS = {"prym": Layout(across="alpha", interpolate=("xi", "alpha"))}


def facts(tables: Tables) -> dict[str, Any]:
    basis, age, interest = examples.law("af"), 75, 0.03
    entry = examples.entry(basis, interest, age)
    reading = Reader(tables["prym"], "phi").read(entry.xi, entry.alpha)
    return {
        "basis": basis.as_mapping(),
        "age": age,
        "interest": interest,
        "entry": entry,
        "reading": reading,
        "true_phi": phi(*(stencil.argument for stencil in reading.stencils)),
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
