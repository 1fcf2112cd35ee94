"""The chapter on annuities on a standard basis."""

import math
from typing import TYPE_CHECKING, Any

from prym.arithmetic.double import DOUBLE
from prym.book import examples, plots
from prym.book.layout import Layout
from prym.book.printed import Tables
from prym.book.reader import Reader, careful_reader
from prym.wording import percent

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "Annuities on a standard basis"
LAYOUTS = {"blaschke": Layout(across="interest", interpolate=("age", "interest"))}


def facts(tables: Tables) -> dict[str, Any]:
    case, table = examples.case(), tables["blaschke"]
    A, B, log_c = map(float, examples.law(table.table.parameters["basis"]).constants(DOUBLE))
    quick, best = Reader(table, "annuity_continuous"), careful_reader(table, "annuity_continuous")

    def carried(entry: examples.Entry) -> tuple[float, float]:
        """The age and the rate at which the standard basis has the same ξ and α."""
        return math.log(entry.xi * log_c / B) / log_c, math.expm1((entry.alpha - 1) * log_c - A)

    annual = Reader(table, "annuity_immediate").read(*carried(case["single"]))
    return case | {
        "standard": {"A": A, "B": B, "log_c": log_c},
        "ratio": log_c / case["single"].log_c,
        "read": {name: quick.read(*carried(case[name])) for name in ("single", "later", "joint")},
        "annual": annual.value,
        "true_annual": examples.law(case["basis"]).annuity(case["age"], case["interest"], timing="immediate"),
        "reach": examples.reach(lambda entry: best.read(*carried(entry)).value * log_c / entry.log_c),
    }


def figure(figure: "Figure", tables: Tables) -> None:
    table, axes = tables["blaschke"], figure.subplots()
    for interest in plots.spread(table.keys("interest"), 4):
        (line,) = axes.plot(*table.series("annuity_continuous", "age", interest=interest))
        plots.label_curve(axes, line, percent(interest), at=0.08)
    axes.set(xlabel="age $x$", ylabel=r"$\bar a_x$")
