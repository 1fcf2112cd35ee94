"""The derivatives of the continuous annuity, from its integral."""

from fractions import Fraction

from prym.proof.numbers import constant, exact
from prym.proof.papers.friedli.derivatives import Annuities
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    annuities, step = Annuities(parameters["basis"], constant(parameters["interest"])), constant(parameters["step"])

    def row(age: Fraction) -> Row:
        derivatives = annuities.derivatives(exact(age))
        values = {"annuity": derivatives.pop("value")}
        for name, derivative in derivatives.items():
            values |= {f"by_{name}": derivative, f"variation_{name}": step * derivative / values["annuity"]}
        return values

    return row
