"""The commutation columns. A sum of sums counts the term of year k just k + 1 times."""

from fractions import Fraction

from prym.proof.mortality.bases import basis, times
from prym.proof.numbers import discount, power
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    life = basis(parameters["basis"])

    def row(interest: Fraction, age: Fraction) -> Row:
        v = discount(interest)
        D = power(v, age) * life.lives(age)
        return {
            "D": D,
            "N": times(D, life.yearly_sum([age], interest)),
            "S": times(D, life.yearly_sum([age], interest, order=1)),
            "C": D * v * (1 - life.survival(age, 1)),
            "M": times(D, life.yearly_sum([age], interest, deaths=True)),
            "R": times(D, life.yearly_sum([age], interest, order=1, deaths=True)),
        }

    return row
