"""The chapter on Stránský's comparison."""

import math
from typing import Any

from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import NotPrinted, Tables
from prym.papers.errata import printed_values
from prym.special.exponential_integral import E1

TITLE = "Tauber’s formula and Stránský’s comparison"
LAYOUTS = {"stransky": Layout()}
_CORRECTED = ("4.9", "6.3")  # the x at which Stránský corrects Bretschneider


def facts(tables: Tables) -> dict[str, Any]:
    table, quoted = tables["stransky"], printed_values.entries()
    entries = []
    for x in _CORRECTED:
        printed, corrected = (
            quoted[f"{author}_e1_{x.replace('.', '_')}"]["printed"] for author in ("bretschneider", "stransky")
        )
        tauber, true = float(table.cell("tauber", x)) * math.exp(-float(x)), E1(float(x))
        if abs(tauber - true) > abs(float(printed) - true) / 2:
            raise NotPrinted("the table has too few digits to show the errors")
        entries.append({"x": x, "bretschneider": printed, "stransky": corrected, "tauber": tauber, "true": true})
    return {"entries": entries, "worst": max(map(abs, table.series("relative_difference", "x")[1]))}


def figure(tables: Tables) -> list[Plot]:
    curve = Trace(*tables["stransky"].series("relative_difference", "x"))
    return [Plot([curve], PlotAxis("$x$"), PlotAxis("relative difference"), zero=True)]
