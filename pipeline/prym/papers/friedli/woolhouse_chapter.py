"""The chapter on Woolhouse's formula."""

import math
from itertools import product
from typing import Any

from prym.book import plots
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import Tables
from prym.papers.friedli.sensitivities import makeham

TITLE = "Woolhouse’s formula"
LAYOUTS = {"woolhouse": Layout(sections=("per_year",))}
_AGE, _MONTHLY = 65, 12


def facts(tables: Tables) -> dict[str, Any]:
    table = tables["woolhouse"]
    law, interest = makeham(table.table.parameters["basis"]), float(table.table.parameters["interest"])
    yearly, forces = table.cell("annuity_immediate", 1, _AGE), law.A + law.B * law.c**_AGE + math.log1p(interest)
    remainder, bound = (table.fields[name][table.row_number(1, _AGE)] for name in ("remainder", "bound_III"))
    scaling = max(
        abs(table.cell("remainder", 1, age) / int(m) ** 4 - table.cell("remainder", m, age))
        for m, age in product(table.keys("per_year"), table.keys("age"))
    )
    return {
        "age": _AGE,
        "yearly": yearly,
        "forces": forces,
        "continuous": float(yearly) + 1 / 2 - forces / 12,
        "true_continuous": law.annuity(_AGE, interest),
        "remainder": remainder,
        "bound": bound,
        "scaling": scaling,
        "monthly": float(yearly) + (_MONTHLY - 1) / (2 * _MONTHLY) - (1 - _MONTHLY**-2) * forces / 12,
        "true_monthly": table.cell("annuity_immediate", _MONTHLY, _AGE),
    }


def figure(tables: Tables) -> list[Plot]:
    table, curves = tables["woolhouse"], []
    for m, dash in zip(plots.spread(table.keys("per_year"), 2), (plots.SOLID, plots.DASHED), strict=False):
        for column, name, weight in (("bound_III", "bound III", 0.6), ("remainder", "$|R_m|$", 1.2)):
            ages, values = table.series(column, "age", per_year=m)
            curves.append(Trace(ages, list(map(abs, values)), f"{name}, $m$ = {m}", at=0.07, dash=dash, weight=weight))
    return [Plot(curves, PlotAxis("age $x$"), PlotAxis("remainder", "log"))]
