"""The least de Moivre reserve, from the zeros of its derivative by λ."""

from fractions import Fraction

from flint import fmpq

from prym.proof.numbers import constant, exact
from prym.proof.papers.friedli.reserves import force_of_least_reserve, reserve, scaled_force_of_interest
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    def row(interest: Fraction, t_over_n: Fraction) -> Row:
        delta, t = scaled_force_of_interest(constant(parameters["term"]), interest), exact(t_over_n)
        force = force_of_least_reserve(delta, t)
        least = reserve(force, delta, t)
        return {"n_lambda": force, "least_reserve": least, "shortfall": reserve(fmpq(0), delta, t) - least}

    return row
