"""The chapter on the universal table."""

from typing import TYPE_CHECKING, Any

from prym.book import examples, plots
from prym.book.layout import Layout
from prym.book.printed import Tables
from prym.book.reader import Reader, careful_reader

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "The universal annuity table"
LAYOUTS = {"universal": Layout(across="alpha", interpolate=("log10_xi", "alpha"))}


def facts(tables: Tables) -> dict[str, Any]:
    case = examples.case()
    quick, best = Reader(tables["universal"], "phi"), careful_reader(tables["universal"], "phi")
    read = {name: quick.read(case[name].log10_xi, case[name].alpha) for name in ("single", "later", "joint")}

    def phi(entry: examples.Entry, alpha: float) -> float:
        if alpha > best.last(1):
            return (1 - entry.xi * phi(entry, alpha - 1)) / (alpha - 1)  # Tauber 1929, eq. 11a
        return best.read(entry.log10_xi, alpha).value

    return case | {"read": read, "reach": examples.reach(lambda entry: phi(entry, entry.alpha) / entry.log_c)}


def figure(figure: "Figure", tables: Tables) -> None:
    table, axes = tables["universal"], figure.subplots()
    for alpha in plots.spread(table.keys("alpha"), 6):
        axes.plot(*table.series("phi", "log10_xi", alpha=alpha), label=rf"$\alpha = {alpha}$")
    axes.set(xlabel=r"$\log_{10}\xi$", ylabel=r"$\varphi(\xi,\alpha)$")
    axes.legend(ncols=2, handlelength=3)
