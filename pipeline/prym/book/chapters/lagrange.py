"""The chapter of interpolation coefficients."""

import math
from typing import Any

from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import Tables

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


def figure(tables: Tables) -> list[Plot]:
    table = tables["lagrange"]
    curves = [
        Trace(*table.series(column.name, "p"), column.label, at=0.2 if place < 2 else 0.8)
        for place, column in enumerate(table.table.columns[:4])
    ]
    return [Plot(pair, PlotAxis("$p$"), PlotAxis("coefficient")) for pair in (curves[1:3], curves[::3])]
