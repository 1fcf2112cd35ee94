"""Lerch's K from the sums that define it, his eq. 5, and χ as what his eq. 9* leaves of it."""

from fractions import Fraction

from prym.proof.numbers import ball, discount, log
from prym.proof.papers.assumptions import makeham
from prym.proof.papers.lerch.earlier_ages import Phi, is_zero
from prym.proof.valuation.contracts import yearly_sum
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    life = makeham(parameters["basis"])
    [law] = life.parts

    def row(interest: Fraction) -> Row:
        rho = law.s * discount(interest)
        values = {"rho": rho, "c_rho": law.c * rho, "K": None, "chi": None}
        if is_zero(rho - 1) or (before := Phi(law, rho, 0)) is None:
            return values
        K = 1 / (1 - rho) + before - law.g * yearly_sum(life, 0, interest)
        order = ball(log(law.c * rho) / law.log_c)
        return values | {"K": K, "chi": K + order.gamma() * ball(rho) ** (-law.xi(0).log() / law.log_c) / log(rho)}

    return row
