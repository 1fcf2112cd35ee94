"""Reserves and their derivatives, from the integrals of two annuities and the quotient rule."""

from fractions import Fraction

from flint import fmpq

from prym.proof.domain import require
from prym.proof.numbers import constant
from prym.proof.papers.assumptions import years
from prym.proof.papers.friedli.derivatives import Annuities
from prym.tables.model import Parameters, Row, RowFunction

_CONSTANTS = ("g", "s", "c", "delta", "age", "A", "B", "c_with_B")


def define(parameters: Parameters) -> RowFunction:
    annuities = Annuities(parameters["basis"], constant(parameters["interest"]))
    endowment = constant(parameters["term"])
    require(isinstance(endowment, fmpq) and endowment > 0, "the term is a rational number above 0")

    def row(plan: str, age: Fraction, duration: Fraction) -> Row:
        x, t, term = (
            years(age, "the age"),
            years(duration, "the duration"),
            {"whole_life": None, "endowment": endowment}[plan],
        )
        if term is not None and t > term:
            return dict.fromkeys(["reserve", *(f"by_{name}" for name in _CONSTANTS)])
        bottom, top = annuities.derivatives(x, term), annuities.derivatives(x + t, None if term is None else term - t)
        first, later = bottom.pop("value"), top.pop("value")
        slopes = {f"by_{name}": -(top[name] * first - later * bottom[name]) / first**2 for name in _CONSTANTS}
        return {"reserve": 1 - later / first} | slopes

    return row
