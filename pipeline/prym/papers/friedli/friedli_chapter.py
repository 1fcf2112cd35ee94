"""The chapter on how annuities and reserves answer to the basis."""

import math
from decimal import Decimal
from typing import Any

from prym.actuarial.mortality.laws import Makeham
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import NotPrinted, Tables
from prym.book.reader import Reader
from prym.errors import InputError
from prym.papers.friedli.sensitivities import makeham

TITLE = "How annuities and reserves answer to the basis"
LAYOUTS = {
    "friedli_s": Layout(across="k", interpolate=("log10_lambda", "k")),
    "friedli": Layout(interpolate=("age",), omit=("by_A",)),
    "friedli_reserves": Layout(
        sections=("plan",),
        names={"whole_life": "Whole life", "endowment": "Endowment"},
        omit=("by_A",),
    ),
}
_AGE, _DURATION = 45, 15
_PLACES = (4, 5)  # of the annuity and the reserve in the example
_STEPS = (("g", -0.0001), ("g", -0.001), ("s", -0.001), ("c", 0.001), ("delta", 0.001))


def facts(tables: Tables) -> dict[str, Any]:
    annuities, reserves = tables["friedli"], tables["friedli_reserves"]
    given = annuities.table.parameters
    if any(reserves.table.parameters[name] != given[name] for name in ("basis", "interest")):
        raise NotPrinted("the annuities and the reserves are on different bases")
    law, delta = makeham(given["basis"]), math.log1p(float(given["interest"]))
    annuity, reserve = annuities.cell("annuity", _AGE), reserves.cell("reserve", "whole_life", _AGE, _DURATION)
    changes = []
    for name, step in _STEPS:
        moved = {"s": law.s, "g": law.g, "c": law.c, "delta": delta}
        moved[name] += step
        rate = math.expm1(moved.pop("delta"))
        slopes = annuities.cell(f"by_{name}", _AGE), reserves.cell(f"by_{name}", "whole_life", _AGE, _DURATION)
        try:
            other = Makeham.from_sgc(moved["s"], moved["g"], moved["c"])
            true = other.annuity(_AGE, rate), other.reserve(_AGE, rate, _DURATION)
        except InputError:
            raise NotPrinted("the step leads out of the range of bases and rates") from None
        values = [
            (slope, round(value + Decimal(str(step)) * slope, places), round(Decimal(exact), places))
            for value, slope, exact, places in zip((annuity, reserve), slopes, true, _PLACES, strict=True)
        ]
        changes.append({"name": name, "step": step, "values": values})
    log_c = math.log(law.c)
    log10_lambda, k = math.log10(law.B * law.c**_AGE / log_c), -(law.A + delta) / log_c
    scaled = Reader(tables["friedli_s"], "scaled_S", 4).read(log10_lambda, k).value
    return {
        "age": _AGE,
        "duration": _DURATION,
        "annuity": annuity,
        "reserve": reserve,
        "changes": changes,
        "log10_lambda": log10_lambda,
        "k": k,
        "log_c": log_c,
        "scaled": scaled,
        "by_delta": annuities.cell("by_delta", _AGE),
    }


def figure(tables: Tables) -> list[Plot]:
    table, reserves = tables["friedli"], tables["friedli_reserves"]
    variations = []
    for name, sign in (("g", ""), ("s", ""), ("c", "-")):
        ages, values = table.series(f"variation_{name}", "age")
        variations.append(Trace(ages, list(map(abs, values)), f"${sign}W({name})$", at=0.8))
    age = reserves.keys("age")[len(reserves.keys("age")) // 2]
    plans = [
        Trace(*reserves.series("by_g", "duration", plan=plan, age=age), plan.replace("_", " "), at=0.5)
        for plan in reserves.keys("plan")
    ]
    return [
        Plot(variations, PlotAxis("age $x$"), PlotAxis("relative variation", "log")),
        Plot(plans, PlotAxis(f"duration $t$, from age {age}"), PlotAxis(r"$\partial\bar V/\partial g$")),
    ]
