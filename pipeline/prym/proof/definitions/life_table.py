"""The living, the dying, the rate of mortality and the complete expectation of life."""

from fractions import Fraction

from prym.proof.mortality.bases import basis
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    life = basis(parameters["basis"])

    def row(age: Fraction) -> Row:
        alive, q = life.lives(age), 1 - life.survival(age, 1)
        return {"l": alive, "d": alive * q, "q": q, "expectation": life.annuity_continuous(age, 0)}

    return row
