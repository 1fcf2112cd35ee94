"""The chapter on annuities on a standard basis."""

from collections.abc import Callable
from typing import Any

import numpy as np

from prym.book import examples, lagrange, plots
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import Tables
from prym.book.reader import Reader
from prym.wording import percent

TITLE = "Annuities on a standard basis"
LAYOUTS = {"blaschke": Layout(across="interest", interpolate=("age", "interest"))}


def facts(tables: Tables) -> dict[str, Any]:
    case, table, trial = examples.case(), tables["blaschke"], examples.Trial()
    A, B, log_c = examples.constants(examples.law(table.table.parameters["basis"]))
    readers = [Reader(table, "annuity_continuous", points) for points in lagrange.POINTS]

    def carried(at: examples.Arguments) -> tuple[Any, Any]:
        """The age and the rate at which the standard basis has the same ξ and α."""
        return np.log(at.xi * log_c / B) / log_c, np.expm1((at.alpha - 1) * log_c - A)

    def on_trial(reader: Reader) -> Callable[[examples.Case], Any]:
        return lambda case: reader.values(*carried(case.single)) * log_c / case.single.log_c

    basis, age, interest = case.basis, case.age, case.interest
    return {
        "case": case,
        "standard": {"A": A, "B": B, "log_c": log_c},
        "ratio": log_c / case.single.log_c,
        "single": [reader.read(*carried(case.single)) for reader in readers],
        "later": readers[0].read(*carried(case.later)),
        "joint": readers[0].read(*carried(case.joint)),
        "annual": Reader(table, "annuity_immediate", 2).read(*carried(case.single)).value,
        "true": examples.continuous_annuities(case) | {"annual": basis.annuity(age, interest, timing="immediate")},
        "trial": trial,
        "errors": trial.errors(map(on_trial, readers), examples.whole_life),
    }


def figure(tables: Tables) -> list[Plot]:
    table = tables["blaschke"]
    curves = [
        Trace(*table.series("annuity_continuous", "age", interest=interest), percent(interest), at=0.08)
        for interest in plots.spread(table.keys("interest"), 4)
    ]
    return [Plot(curves, PlotAxis("age $x$"), PlotAxis(r"$\bar a_x$"))]
