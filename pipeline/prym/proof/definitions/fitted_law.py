"""A life table and a law side by side, from their chances of survival and the plain sum."""

from fractions import Fraction

from prym.proof.domain import require
from prym.proof.mortality.bases import basis
from prym.proof.valuation.contracts import yearly_sum
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    both = basis(parameters["basis"]), basis(parameters["law"])
    interest = Fraction(parameters["interest"])

    def row(age: Fraction) -> Row:
        q_table, q_law = (1 - life.survival(age, 1) for life in both)
        require(not q_law == 0, "somebody dies under the law")  # noqa: SIM201
        by_table, by_law = (yearly_sum(life, age, interest) for life in both)
        return {
            "q_table": q_table,
            "q_law": q_law,
            "residual": (q_table - q_law) / q_law,
            "annuity_table": by_table,
            "annuity_law": by_law,
            "difference": None if by_law is None or by_table is None else by_law - by_table,
        }

    return row
