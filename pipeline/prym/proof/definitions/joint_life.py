"""Annuities and insurance on two independent lives, of equal age or ten years apart."""

from fractions import Fraction

from prym.actuarial.contract import Contract
from prym.proof.mortality.bases import basis
from prym.proof.numbers import exact
from prym.proof.valuation.contracts import Life, enclose
from prym.tables.model import Parameters, Row, RowFunction

_ANNUITY, _INSURANCE = Contract("annuity", timing="due"), Contract("insurance", timing="due")


def define(parameters: Parameters) -> RowFunction:
    mortality = basis(parameters["basis"])

    def row(interest: Fraction, age: Fraction) -> Row:
        life = Life(mortality, age)
        values = {"insurance_equal": enclose(_INSURANCE, [life, life], interest)}
        for name, other in (("equal", exact(age)), ("10", exact(age) + 10)):
            in_table = mortality.end is None or (other < mortality.end and mortality.selects(other))
            for status, last_survivor in (("joint", False), ("last", True)):
                lives = [life, Life(mortality, other)]
                values[f"{status}_{name}"] = enclose(_ANNUITY, lives, interest, last_survivor) if in_table else None
        return values

    return row
