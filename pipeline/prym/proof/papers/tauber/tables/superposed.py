"""Superposed laws: the parts' shares of the living, and annuities from the integral."""

from fractions import Fraction

from prym.proof.mortality.laws import Law
from prym.proof.numbers import discount, exact
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    law, interest = Law(parameters["basis"]), Fraction(parameters["interest"])

    def row(age: Fraction) -> Row:
        values = {"annuity": law.annuity_continuous(age, interest), "force": law.force(age)}
        alive = [part.lives(age) for part in law.parts]
        for j, part in enumerate(law.parts, 1):
            values[f"share_{j}"] = alive[j - 1] / sum(alive)
            values[f"annuity_{j}"] = part.annuity_continuous(exact(age), discount(interest), None)
        return values

    return row
