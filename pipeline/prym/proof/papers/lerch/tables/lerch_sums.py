"""Sums of discounted numbers and annuities from the plain sum and the integral."""

from fractions import Fraction

from flint import arb_series

from prym.proof.numbers import ball, discount, log, power
from prym.proof.papers.assumptions import makeham, whole
from prym.proof.papers.lerch.earlier_ages import Phi
from prym.proof.valuation.contracts import yearly_sum
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    life = makeham(parameters["basis"])
    [law] = life.parts
    term = whole(Fraction(parameters["term"]), "the term", 1)

    def row(interest: Fraction, key: Fraction) -> Row:
        age = whole(key, "the age", 0)  # eq. 6 has another K at every other fraction of a year
        v, due = discount(interest), ball(yearly_sum(life, age, interest))
        total = power(v, age) * law.lives(age) * due
        # Euler and Maclaurin's formula, from the Taylor series of v^t tp.
        t = arb_series([0, 1], prec=4)
        f = (t * ball(log(law.s * v)) - law.xi(age) * ((t * ball(law.log_c)).exp() - 1)).exp()
        estimate = f[0] / 2 - f[1] / 12 + f[3] / 120
        return {
            "Phi": Phi(law, law.s * v, age),
            "S": total,
            "plain_sum": total,
            "annuity_due": due,
            "temporary": yearly_sum(life, age, interest, term=term),
            "estimate": estimate,
            "error": estimate - (due - ball(life.annuity_continuous(age, interest))),
        }

    return row
