"""The chapter on the Makeham law fitted to a user's life table."""

import math
from typing import Any

from prym.actuarial.mortality import bases
from prym.actuarial.mortality.laws import Makeham
from prym.book.layout import Layout
from prym.book.plots import Marker, Plot, PlotAxis, Trace
from prym.book.printed import NotPrinted, Printed, Tables

TITLE = "The fitted law"
LAYOUTS = {"fitted_law": Layout()}
_EXAMPLE_AGE = 65


def facts(tables: Tables) -> dict[str, Any]:
    table = tables["fitted_law"]
    parameters = table.table.parameters
    law = bases.basis(parameters["law"])
    assert isinstance(law, Makeham)
    ages = [int(age) for age in table.keys("age")]
    used = _residuals_used(table)
    if not used or not (with_next := [age for age in ages if age + 1 in ages]):
        raise NotPrinted("fitted_law has no fitted age, or no two ages in a row")
    age = min(with_next, key=lambda age: abs(age - _EXAMPLE_AGE))
    cells = {column.name: table.cell(column.name, age) for column in table.table.columns}
    hazard = law.A + law.B * law.c**age * (law.c - 1) / math.log(law.c)
    following = table.cell("annuity_law", age + 1)
    widest = max(ages, key=lambda age: abs(table.cell("difference", age)))
    return {
        "s": law.s,
        "g": law.g,
        "rms": math.hypot(*used.values()) / math.sqrt(len(used)),
        "widest_age": widest,
        "widest": table.cell("difference", widest),
        "widest_share": table.cell("difference", widest) / table.cell("annuity_table", widest),
        "age": age,
        "cells": cells,
        "hazard": hazard,
        "q": -math.expm1(-hazard),
        "residual": float(cells["q_table"]) / -math.expm1(-hazard) - 1,
        "following": following,
        "annuity": 1 + math.exp(-hazard) * float(following) / (1 + float(parameters["interest"])),
    }


def figure(tables: Tables) -> list[Plot]:
    table, age_scale = tables["fitted_law"], PlotAxis("age $x$")
    used = {age: 100 * residual for age, residual in _residuals_used(table).items()}
    others = {age: 100 * r for age, r in zip(*table.series("residual", "age"), strict=True) if age not in used}
    # One misprint must not flatten all the rest: what lies beyond the edge is drawn on it.
    edge = 1.5 * max(map(abs, (used or others).values())) or 0.001
    marks = [Trace(list(used), list(used.values()), weight=0, marker="small dot")]
    for age, residual in others.items():
        marker: Marker = "ring" if abs(residual) <= edge else "up" if residual > 0 else "down"
        marks.append(Trace([age], [max(-edge, min(edge, residual))], weight=0, marker=marker))
    differences = Trace(*table.series("difference", "age"))
    return [
        Plot(marks, age_scale, PlotAxis("residual, %", low=-1.1 * edge, high=1.1 * edge), zero=True),
        Plot([differences], age_scale, PlotAxis(r"$\ddot a_x$, law minus table"), zero=True),
    ]


def _residuals_used(table: Printed) -> dict[float, float]:
    """By age, those that the fit rests on."""
    low, high = map(int, table.table.parameters["fitted"])
    used = set(range(low, high + 1)) - set(map(int, table.table.parameters["left_out"]))
    return {age: residual for age, residual in zip(*table.series("residual", "age"), strict=True) if age in used}
