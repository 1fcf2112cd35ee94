"""The chapter on Lah's change of the rate of interest."""

import math
from contextlib import suppress
from decimal import Decimal
from typing import Any

from prym.arithmetic.double import DOUBLE
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import NotPrinted, Tables
from prym.papers.lah.cubic_integral import integral
from prym.papers.lah.interpolation import blended, means_of, refined
from prym.papers.lah.poukka import partial_sum

TITLE = "Changing the rate of interest"
LAYOUTS = {
    "lah_poukka": Layout(sections=("function",), names={"k1": "$k_1$", "k0": "$k_0$"}),
    "lah_guettinger": Layout(
        sections=("annuity",),
        names={"level": "the level annuity $a_x$", "increasing": "the increasing annuity $(Ia)_x$"},
    ),
}
_CHANGE = Decimal("0.02")  # of the rate in the example, as nearly as the grid allows
_CURVES = {"error_0": "Güttinger", "error_1": "improved once", "error_2": "improved twice"}


def facts(tables: Tables) -> dict[str, Any]:
    constants, annuities = tables["lah_constants"], tables["lah_guettinger"]
    parameters = constants.table.parameters
    base = Decimal(parameters["base_interest"])
    rates = [rate for rate in map(Decimal, annuities.keys("interest")) if rate != base]
    if not rates or parameters != annuities.table.parameters:
        raise NotPrinted("the example needs a second rate, for the life and base rate of the constants")
    interest = min(rates, key=lambda rate: abs(rate - base - _CHANGE))
    cells = {
        "a": constants.cell("higher_sum", 0),
        "increasing": constants.cell("higher_sum", 1),
        "h": constants.cell("h", 1),
        "slope": 2 * constants.cell("k1_coefficient", 1),
    }
    series = [constants.cell("reciprocal_coefficient", n) for n in range(4)]
    reciprocal = sum(term * (interest - base) ** n for n, term in enumerate(series))
    (a, increasing, h, slope), change = map(float, cells.values()), float(interest - base)
    if min(a, increasing, reciprocal) <= 0:
        raise NotPrinted("the constants have too few digits for an example")
    A = float(1 + base) * a / increasing
    b, c = (h - 1) * change / A, slope * change**2 / (2 * A)
    plain, improved = integral(DOUBLE, b), integral(DOUBLE, b, c)
    if plain is None or improved is None or max(plain, improved) * -change / A > 20:
        raise NotPrinted("the formulas break down at the rate of the example")
    return cells | {
        "age": parameters["age"],
        "base": base,
        "interest": interest,
        "change": interest - base,
        "A": A,
        "G": (h - 1) ** 2 - 2 * A * slope,
        "W": 2 * A + (h - 1) * change,
        "integrals": [plain * change / A, improved * change / A],
        "annuities": [a * math.exp(-each * change / A) for each in (plain, improved)],
        "reciprocal": reciprocal,
        "true": annuities.cell("exact", "level", interest),
        "between": _between(tables),
    }


def _between(tables: Tables) -> dict[str, Any] | None:
    """Eqs. 50 and 51 from the printed cells, at the first tabulated rate between the two that are known."""
    with suppress(NotPrinted):
        constants, table = tables["lah_constants"], tables["lah_interpolation"]
        given = table.table.parameters
        base, second = Decimal(given["base_interest"]), Decimal(given["second_interest"])
        inside = [rate for rate in map(Decimal, table.keys("interest")) if min(base, second) < rate < max(base, second)]
        known = [table.cell("exact", rate) for rate in (base, second)]
        if inside and all(known) and all(given[key] == value for key, value in constants.table.parameters.items()):
            change = inside[0] - base
            k1, h2 = (
                float(partial_sum([constants.cell(f"{name}_coefficient", n) for n in range(3)], change))
                for name in ("k1", "h2")
            )
            found = means_of(DOUBLE, float(known[0]), float(known[1]), float(change / (second - base)))
            return {
                "second": second,
                "interest": inside[0],
                "known": known,
                "means": found,
                "h1": 2 * k1,
                "h2": h2,
                "blended": blended(found, 2 * k1),
                "refined": refined(found, 2 * k1, h2),
                "true": table.cell("exact", inside[0]),
            }
    return None


def figure(tables: Tables) -> list[Plot]:
    table = tables["lah_guettinger"]
    drawn: list[Plot] = []
    for annuity, symbol in zip(table.keys("annuity"), ("$a_x$", "$(Ia)_x$"), strict=True):
        curves = []
        for column, label in _CURVES.items():
            rates, errors = table.series(column, "interest", annuity=annuity)
            in_legend = label if annuity == "increasing" else ""  # one legend serves both plots
            # An error that is printed as 0 leaves a gap.
            curves.append(Trace([100 * rate for rate in rates], [abs(error) for error in errors], in_legend))
        if not any(any(curve.ys) for curve in curves):
            raise NotPrinted("there is no error to draw")
        drawn.append(Plot(curves, PlotAxis("rate $i$, %"), PlotAxis(f"size of the error in {symbol}", "log")))
    return drawn
