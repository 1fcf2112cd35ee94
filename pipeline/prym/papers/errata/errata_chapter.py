"""The chapter on the papers' wrong values."""

import math
from collections import Counter, defaultdict
from decimal import Decimal
from typing import Any

from prym.book.layout import Layout
from prym.book.plots import Marker, Plot, PlotAxis, Trace
from prym.book.printed import Tables
from prym.papers.errata.printed_values import entries
from prym.papers.errata.tables.errata import LAST_PLACE, RIGHT, ROUNDING, UNKNOWN, WRONG

TITLE = "Errata of the papers"
LAYOUTS = {
    "errata": Layout(
        keep=lambda row: row["verdict"] == WRONG,
        names={name: str(number) for number, name in enumerate(entries(), 1)},
        omit=("verdict",),
    )
}
_VERDICTS = (RIGHT, ROUNDING, LAST_PLACE, WRONG, UNKNOWN)
_FLOOR = 0.02  # of the figure, in units of the last place


def facts(tables: Tables) -> dict[str, Any]:
    rows = {row["entry"]: row for row in tables["errata"].rows()}
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for row in rows.values():
        counts[row["source"]][row["verdict"]] += 1
    counts["All"] = Counter(row["verdict"] for row in rows.values())
    shown = {
        name: {"printed": _printed(row), "true": Decimal(row["true"]), "allowance": row["allowance"]}
        for name, row in (
            ("slope", rows["friedli_by_g_0_03_25"]),
            ("gamma", rows["friedli_gamma_0_03"]),
            ("digamma", rows["friedli_digamma_0_03"]),
            ("xi", rows["friedli_xi_0_03_75"]),
            ("S", rows["friedli_s_0_03_75"]),
        )
    }

    def leading_term(side: str) -> float:
        """Of Friedli's series for S (1918, eq. 35)."""
        gamma, digamma, xi = (float(shown[name][side]) for name in ("gamma", "digamma", "xi"))  # type: ignore[arg-type]
        return gamma * (digamma - math.log(xi))

    return shown | {
        "verdicts": _VERDICTS,
        "counts": {source: [count[verdict] for verdict in _VERDICTS] for source, count in counts.items()},
        "spoilt": leading_term("printed") - leading_term("true"),
    }


def figure(tables: Tables) -> list[Plot]:
    rows = list(tables["errata"].rows())
    markers: dict[str, Marker] = {WRONG: "dot", LAST_PLACE: "cross", ROUNDING: "ring", RIGHT: "small dot"}
    marks = [Trace(*_distances(rows, verdict), verdict, weight=0, marker=marker) for verdict, marker in markers.items()]
    return [Plot(marks, PlotAxis("entry"), PlotAxis("units of the last place", "log"))]


def _printed(row: dict[str, str]) -> Decimal:
    return Decimal(row["printed"].replace("−", "-"))


def _distances(rows: list[dict[str, str]], verdict: str) -> tuple[list[int], list[float]]:
    """The numbers of the entries with that verdict, and how far each is from the truth."""
    points = {
        number: abs(_printed(row) - Decimal(row["true"])).scaleb(len(row["printed"].partition(".")[2]))
        for number, row in enumerate(rows, 1)
        if row["verdict"] == verdict
    }
    return list(points), [max(float(units), _FLOOR) for units in points.values()]
