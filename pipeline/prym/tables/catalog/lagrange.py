"""The coefficients of four-point and six-point Lagrange interpolation."""

from prym.digits import decimals
from prym.tables import settings
from prym.tables.model import Axis, Column, Table
from prym.tables.own_formulas import LAGRANGE_POINTS

SETTINGS = {"p": settings.grid("0.00(0.02)1.00", -2, 3), "digits": settings.digits(7)}
_LETTERS = {"four": "A", "six": "B"}


def declare(chosen: settings.Values) -> Table:
    return Table(
        "lagrange",
        "Lagrange coefficients",
        "four_j and six_j: the weight of the j-th of the points -1, ..., 2, or -2, ..., 3, in the value at p of the "
        "polynomial through them.",
        (Axis("p", "$p$", chosen["p"]),),
        tuple(
            Column(f"{rule}_{place}", f"${_LETTERS[rule]}_{{{k}}}$", decimals(chosen["digits"]))
            for rule, points in LAGRANGE_POINTS.items()
            for place, k in enumerate(points, 1)
        ),
    )
