"""Annuities, insurance, pure endowments and the premium on one life, each from its own sum or integral."""

from fractions import Fraction

from prym.proof.mortality.bases import annuity_due, basis, pure_endowment
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    life = basis(parameters["basis"])

    def row(interest: Fraction, age: Fraction) -> Row:
        due, insurance = annuity_due(life, age, interest), life.yearly_sum([age], interest, deaths=True)
        return {
            "annuity_due": due,
            "annuity_continuous": life.annuity_continuous(age, interest),
            "insurance": insurance,
            "premium": None if due is None or insurance is None else insurance / due,
            **{f"annuity_due_{term}": annuity_due(life, age, interest, term) for term in (10, 20)},
            **{f"pure_endowment_{term}": pure_endowment(life, age, interest, term) for term in (10, 20)},
        }

    return row
