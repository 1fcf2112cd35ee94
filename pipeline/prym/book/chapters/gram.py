"""The chapter on temporary annuities."""

from collections.abc import Callable
from typing import Any

from prym.book import examples, lagrange, plots
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import NotPrinted, Tables
from prym.book.reader import Reader

TITLE = "Temporary annuities"
LAYOUTS = {"gram": Layout(across="tau", sections=("alpha",), interpolate=("log10_xi", "alpha", "tau"))}
_NEGLIGIBLE = 5e-7  # what no longer shows in six decimals
_MOST_STRETCHES = 50
_TRIAL = examples.Trial(rates="0.0000(0.0025)0.0100(0.0300)0.1000", terms="1(1)4(4)40(2)56")


def facts(tables: Tables) -> dict[str, Any]:
    case = examples.case()
    readers = [Reader(tables["gram"], "psi", points) for points in lagrange.POINTS]

    def entered(case: examples.Case) -> tuple[Any, Any, Any]:
        at = case.single
        return at.log10_xi, at.alpha, case.term * at.log_c

    def on_trial(reader: Reader) -> Callable[[examples.Case], Any]:
        return lambda case: reader.values(*entered(case)) / case.single.log_c

    stretches = {"whole": _stretches(readers[0], case.single), "joint": _stretches(readers[0], case.joint)}
    return {
        "case": case,
        "read": [reader.read(*entered(case)) for reader in readers],
        "last_tau": readers[0].last(2),
        "stretches": stretches,
        "totals": {name: sum(part["weight"] * part["psi"] for part in chain) for name, chain in stretches.items()},
        "true": examples.continuous_annuities(case),
        "trial": _TRIAL,
        "errors": _TRIAL.errors(map(on_trial, readers), examples.temporary),
    }


def _stretches(reader: Reader, at: examples.Arguments) -> list[dict[str, Any]]:
    """A whole life as a chain of the table's longest terms, each weighted by the pure endowment to its start."""
    tau, weight, stretches = reader.last(2), 1.0, []
    for _ in range(_MOST_STRETCHES):
        stretches.append({"at": at, "weight": weight, "psi": reader.read(at.log10_xi, at.alpha, tau).value})
        weight, at = weight * at.endowment(tau / at.log_c), at.later(tau / at.log_c)
        if weight / at.xi < _NEGLIGIBLE:  # φ < 1/ξ
            return stretches
    raise NotPrinted("the terms of the table are too short to chain")


def figure(tables: Tables) -> list[Plot]:
    table, drawn = tables["gram"], []
    alphas, rows = plots.spread(table.keys("alpha"), 3)[:2], plots.spread(table.keys("log10_xi"), 7)
    rows = rows[1:6] or rows
    highest = max(table.series("psi", "tau", log10_xi=rows[0], alpha=alphas[0])[1])
    for alpha in alphas:
        curves = [
            Trace(*table.series("psi", "tau", log10_xi=row, alpha=alpha), f"${row}$" * (alpha == alphas[-1]))
            for row in rows
        ]
        psi = PlotAxis(r"$\psi(\xi,\alpha,\tau)$", low=0, high=1.05 * highest)
        drawn.append(Plot(curves, PlotAxis(r"$\tau$"), psi, title=rf"$\alpha = {alpha}$", legend=r"$\log_{10}\xi$"))
    return drawn
