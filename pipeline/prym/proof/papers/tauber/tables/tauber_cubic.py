"""Tauber's constants as an enclosed root of his two conditions, and the error that they leave once rounded."""

from fractions import Fraction

from flint import ctx

from prym.proof.numbers import exact
from prym.proof.papers.assumptions import whole
from prym.proof.papers.tauber.relative_error import EXTRA_BITS, OFFSETS, cells, matching
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    digits = whole(Fraction(parameters["digits"]), "the number of digits", 1)

    def row(choice: str, alpha: Fraction) -> Row:
        with ctx.workprec(ctx.prec + EXTRA_BITS):
            constants = matching(exact(alpha), OFFSETS[choice])[0]
            return cells(exact(alpha), constants, digits)

    return row
