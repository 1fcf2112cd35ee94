"""Annuities and insurance on two independent lives, of equal age or ten years apart."""

from fractions import Fraction

from prym.proof.mortality.bases import basis
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    life = basis(parameters["basis"])

    def row(interest: Fraction, age: Fraction) -> Row:
        values = {"insurance_equal": life.yearly_sum([age, age], interest, deaths=True)}
        for name, other in (("equal", age), ("10", age + 10)):
            joint = last = None
            if life.lives(other) != 0 or life.last_age is None:
                first, second, joint = (life.yearly_sum(ages, interest) for ages in ([age], [other], [age, other]))
                if first is not None and second is not None and joint is not None:
                    last = first + second - joint  # P(either lives) = P(one) + P(the other) − P(both), year by year
            values |= {f"joint_{name}": joint, f"last_{name}": last}
        return values

    return row
