"""Tauber's constants as an enclosed root of his two conditions, and the error that they leave once rounded."""

from fractions import Fraction

from flint import ctx

from prym.proof.numbers import exact
from prym.proof.papers.tauber import _tauber
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    def row(choice: str, alpha: Fraction) -> Row:
        with ctx.workprec(ctx.prec + _tauber.EXTRA_BITS):
            constants = _tauber.matching(exact(alpha), _tauber.OFFSETS[choice])[0]
            return _tauber.cells(exact(alpha), constants, int(parameters["digits"]))

    return row
