"""The chapter of interpolation coefficients."""

import math
from typing import TYPE_CHECKING, Any

from prym.book import plots
from prym.book.layout import Layout
from prym.book.printed import Tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "Lagrange coefficients"
LAYOUTS = {"lagrange": Layout()}


def facts(tables: Tables) -> dict[str, Any]:
    start, step, p = 1.0, 0.1, "0.36"
    columns = [column for column in tables["lagrange"].table.columns if column.name.startswith("four")]
    terms: list[dict[str, Any]] = [
        {"label": column.label, "weight": tables["lagrange"].cell(column.name, p), "x": x, "f": round(math.log(x), 8)}
        for column, x in zip(columns, (start + k * step for k in range(-1, 3)), strict=True)
    ]
    x = start + float(p) * step
    value = sum(float(term["weight"]) * term["f"] for term in terms)
    linear = (1 - float(p)) * terms[1]["f"] + float(p) * terms[2]["f"]
    return {"p": p, "x": x, "terms": terms, "linear": linear, "value": value, "true": math.log(x)}


def figure(figure: "Figure", tables: Tables) -> None:
    table, (left, right) = tables["lagrange"], figure.subplots(1, 2)
    for place, column in enumerate(table.table.columns[:4]):
        axes = left if place in (1, 2) else right
        (line,) = axes.plot(*table.series(column.name, "p"))
        plots.label_curve(axes, line, column.label, at=0.2 if place < 2 else 0.8)
        axes.set(xlabel="$p$")
