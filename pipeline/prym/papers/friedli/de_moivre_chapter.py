"""The chapter on reserves under de Moivre's law."""

import math
from typing import Any

import numpy as np

from prym.arithmetic.double import DOUBLE
from prym.book import plots
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import NotPrinted, Tables
from prym.book.reader import Reader
from prym.papers.friedli import de_moivre_library, de_moivre_reserves

TITLE = "Reserves under de Moivre’s law"
LAYOUTS = {
    "de_moivre": Layout(across="n_lambda", sections=("interest",), interpolate=("t_over_n", "n_lambda")),
    "de_moivre_limit": Layout(sections=("interest",), interpolate=("t_over_n",)),
    "de_moivre_poles": Layout(across="interest", interpolate=("term", "interest")),
    "de_moivre_crossing": Layout(across="n_lambda_other", sections=("interest",)),
}
_INTEREST, _FORCES = 0.04, (0.5, 0.8)
_STEP = 0.001  # of the force of interest


def facts(tables: Tables) -> dict[str, Any]:
    reserves, crossings = tables["de_moivre"], tables["de_moivre_crossing"]
    if reserves.table.parameters["term"] != crossings.table.parameters["term"]:
        raise NotPrinted("the tables are for different terms")
    term, t = float(reserves.table.parameters["term"]), crossings.cell("t_over_n", _INTEREST, *_FORCES)
    read = [Reader(reserves, "reserve", 4).read(_INTEREST, float(t), force) for force in _FORCES]
    first_law = (_FORCES[0] / term, term, float(t) * term)
    return {
        "term": term,
        "interest": _INTEREST,
        "forces": _FORCES,
        "crossing": t,
        "plain_crossing": crossings.cell("t_over_n", 0, *_FORCES),
        "read": read,
        "cells": [
            [reserves.cell("reserve", _INTEREST, key, force) for key in read[0].stencils[1].keys] for force in _FORCES
        ],
        "true": de_moivre_library.reserve(*first_law, _INTEREST),
        "by_formula": _by_formula(term, float(t) * term),
        "h": [de_moivre_library.h_from_force(force / term, term) for force in _FORCES],
        "by_delta": de_moivre_library.reserve_by_delta(*first_law, _INTEREST),
        "step": _STEP,
        "after_step": de_moivre_library.reserve(*first_law, (1 + _INTEREST) * math.exp(_STEP) - 1),
    }


def _by_formula(n: float, t: float) -> dict[str, Any]:
    """The chapter's formula step by step, at entry and at t (Friedli 1918, part I, eq. 22)."""
    delta, forces = math.log1p(_INTEREST), [force / n for force in _FORCES]
    certain = [-math.expm1(-delta * (n - at)) / delta for at in (0, t)]
    mean = [at + 1 / delta - (n - at) / math.expm1(delta * (n - at)) for at in (0, t)]
    reserves = [
        1 - certain[1] / certain[0] * (1 - force * mean[1]) / ((1 - force * t) * (1 - force * mean[0]))
        for force in forces
    ]
    return {"delta": delta, "t": t, "certain": certain, "mean": mean, "forces": forces, "reserves": reserves}


def figure(tables: Tables) -> list[Plot]:
    """Without interest the curves are the same for every term."""
    t = np.linspace(0, 1, 201)
    arcs = [
        Trace(list(t), list(de_moivre_library.reserve(force, 1, t) - t), f"{force}", at, plots.DASHED, weight=0.7)
        for force, at in ((0.2, 0.5), (0.5, 0.68), (0.9, 0.4))
    ]
    arcs.append(Trace(list(t), list(de_moivre_library.least_reserve(1, t).reserve - t), dash=plots.SOLID, weight=1.3))
    duration = 0.75  # as in Friedli's figure 1
    poles, branches = (1 / duration, float(de_moivre_library.pole(1))), []
    for start, end in zip((0, *poles), (*poles, 3.5), strict=True):
        forces = np.linspace(start, end, 120)[1:-1]
        branches.append(
            Trace(list(forces), list(de_moivre_reserves.reserve(DOUBLE, forces, 0.0, duration)), dash=plots.SOLID)
        )
    across, reserve = PlotAxis(r"$n\lambda$", low=0, high=3.5), PlotAxis(r"${}_t\bar V$", low=-3, high=3)
    return [
        Plot(arcs, PlotAxis("$t/n$"), PlotAxis(r"${}_t\bar V - t/n$")),
        Plot(branches, across, reserve, uprights=poles, shaded=(0, 1)),
    ]
