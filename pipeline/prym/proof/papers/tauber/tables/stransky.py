"""Tauber's formula in exact rationals, against e^x E1(x)."""

from fractions import Fraction

from prym.proof.domain import require
from prym.proof.functions import phi
from prym.proof.numbers import exact
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    def row(x: Fraction) -> Row:
        require(x > 0, "x > 0")
        first, second = x**2 + 4 * x + Fraction(2, 3), x**2 + 10 * x + 18
        tauber, true = exact((1 + 1 / first + 8 / (3 * first * second)) / (x + 1)), phi(x, 1)  # Tauber 1929, eq. 2
        difference = tauber - true
        return {"exact": true, "tauber": tauber, "difference": difference, "relative_difference": difference / true}

    return row
