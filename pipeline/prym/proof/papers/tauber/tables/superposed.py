"""Superposed laws: the parts' shares of the living, and annuities from the integral."""

from fractions import Fraction

from prym.proof.domain import require
from prym.proof.mortality.laws import Law
from prym.proof.numbers import discount
from prym.proof.papers.assumptions import years
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    given = parameters["basis"]
    require("parts" in given and "kind" not in given, "the basis is a sum of Makeham laws, as it stands")
    law, interest = Law(given), Fraction(parameters["interest"])
    require(all(part.k > 0 for part in law.parts), "every part has a weight k above 0")

    def row(key: Fraction) -> Row:
        age = years(key, "the age")
        values = {"annuity": law.annuity_continuous(age, interest), "force": law.force(age)}
        alive = [part.lives(age) for part in law.parts]
        for j, part in enumerate(law.parts, 1):
            values[f"share_{j}"] = alive[j - 1] / sum(alive)
            values[f"annuity_{j}"] = part.annuity_continuous(age, discount(interest), None)
        return values

    return row
