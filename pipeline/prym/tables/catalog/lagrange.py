"""The coefficients of four-point and six-point Lagrange interpolation."""

import math

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {"p": settings.grid("0.00(0.02)1.00", -2, 3), "digits": settings.digits(7)}
_RULES = {"four": ("A", range(-1, 3)), "six": ("B", range(-2, 4))}


def declare(chosen: settings.Values) -> Table:
    return Table(
        "lagrange",
        "Lagrange coefficients",
        "four_j and six_j: the weight of the j-th of the points -1, ..., 2, or -2, ..., 3, in the value at p of the "
        "polynomial through them.",
        (Axis("p", "$p$", chosen["p"]),),
        tuple(
            Column(f"{rule}_{place}", f"${letter}_{{{k}}}$", decimals(chosen["digits"]))
            for rule, (letter, points) in _RULES.items()
            for place, k in enumerate(points, 1)
        ),
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    def row(p: Number) -> Row:
        return {
            f"{rule}_{place}": math.prod((p - j) / (k - j) for j in points if j != k)
            for rule, (_, points) in _RULES.items()
            for place, k in enumerate(points, 1)
        }

    return row
