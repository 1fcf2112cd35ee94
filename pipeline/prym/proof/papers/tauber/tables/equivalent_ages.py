"""Equivalent ages, from the forces of mortality that must agree."""

from fractions import Fraction

from prym.proof.numbers import Real, exact, log
from prym.proof.papers.assumptions import makeham, years
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    laws = {name: makeham(mapping).parts[0] for name, mapping in parameters["bases"].items()}

    def row(basis: str, difference: Fraction) -> Row:
        law = laws[basis]
        joint = law.force(0) + law.force(years(difference, "the difference of the ages"))

        def age_at(force: Real) -> Real:
            return log((force - law.A) / law.B) / law.log_c

        # The single life leaves one A to the rate of interest.
        return {"single": age_at(joint - law.A) - exact(difference), "equal": age_at(joint / 2)}

    return row
