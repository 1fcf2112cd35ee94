"""Reserves and their derivatives, from the integrals of two annuities and the quotient rule."""

from collections import defaultdict
from fractions import Fraction

from prym.proof.numbers import constant, exact
from prym.proof.papers.friedli.derivatives import Annuities
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    annuities = Annuities(parameters["basis"], constant(parameters["interest"]))

    def row(plan: str, age: Fraction, duration: Fraction) -> Row:
        x, t, term = exact(age), exact(duration), {"whole_life": None, "endowment": constant(parameters["term"])}[plan]
        if term is not None and t > term:
            return defaultdict(lambda: None)
        bottom, top = annuities.derivatives(x, term), annuities.derivatives(x + t, None if term is None else term - t)
        first, later = bottom.pop("value"), top.pop("value")
        slopes = {f"by_{name}": -(top[name] * first - later * bottom[name]) / first**2 for name in top}
        return {"reserve": 1 - later / first} | slopes

    return row
