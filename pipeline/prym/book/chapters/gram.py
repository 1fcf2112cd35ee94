"""The chapter on temporary annuities."""

from typing import TYPE_CHECKING, Any

from prym.book import examples, plots
from prym.book.layout import Layout
from prym.book.printed import NotPrinted, Tables
from prym.book.reader import Reader, careful_reader

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "Temporary annuities"
LAYOUTS = {"gram": Layout(across="tau", sections=("alpha",), interpolate=("log10_xi", "alpha", "tau"))}
_NEGLIGIBLE = 5e-7  # what no longer shows in six decimals
_MOST_STRETCHES = 50


def facts(tables: Tables) -> dict[str, Any]:
    case = examples.case()
    quick, best = Reader(tables["gram"], "psi"), careful_reader(tables["gram"], "psi")
    temporary = quick.read(case["single"].log10_xi, case["single"].alpha, case["tau"])

    def whole_life(entry: examples.Entry) -> float:
        return _total(_stretches(best, entry)) / entry.log_c

    def reach_for(term: int) -> dict[str, Any]:
        return examples.reach(lambda at: best.read(at.log10_xi, at.alpha, term * at.log_c).value / at.log_c, term)

    stretches = {name: _stretches(quick, case[name]) for name in ("single", "joint")}
    return case | {
        "read": temporary,
        "last_tau": quick.last(2),
        "stretches": stretches,
        "totals": {name: _total(chain) for name, chain in stretches.items()},
        "reach": examples.reach(whole_life),
        "reach_temporary": reach_for(case["term"]),
        "reach_one_year": reach_for(1),
    }


def _stretches(reader: Reader, entry: examples.Entry) -> list[dict[str, Any]]:
    """A whole life as a chain of the table's longest terms, each weighted by the pure endowment to its start."""
    tau, weight, stretches = reader.last(2), 1.0, []
    for _ in range(_MOST_STRETCHES):
        stretches.append({"entry": entry, "weight": weight, "psi": reader.read(entry.log10_xi, entry.alpha, tau).value})
        weight, entry = weight * entry.endowment(tau), entry.later(tau)
        if weight / entry.xi < _NEGLIGIBLE:  # φ < 1/ξ
            return stretches
    raise NotPrinted("the terms of the table are too short to chain")


def _total(stretches: list[dict[str, Any]]) -> float:
    return sum(stretch["weight"] * stretch["psi"] for stretch in stretches)


def figure(figure: "Figure", tables: Tables) -> None:
    table = tables["gram"]
    alphas = plots.spread(table.keys("alpha"), 3)[:2]
    for axes, alpha in zip(figure.subplots(1, len(alphas), sharey=True, squeeze=False)[0], alphas, strict=True):
        for log10_xi in plots.spread(table.keys("log10_xi"), 7)[::-1][1:6]:
            axes.plot(*table.series("psi", "tau", log10_xi=log10_xi, alpha=alpha), label=f"${log10_xi}$")
        axes.set(xlabel=r"$\tau$", title=rf"$\alpha = {alpha}$")
    figure.axes[0].set(ylabel=r"$\psi(\xi,\alpha,\tau)$")
    if axes.lines:
        axes.legend(title=r"$\log_{10}\xi$", ncols=3, handlelength=3, reverse=True)
