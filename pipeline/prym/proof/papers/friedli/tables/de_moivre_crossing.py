"""The duration at which the difference of two de Moivre reserves changes sign."""

from prym.proof.numbers import constant, exact
from prym.proof.papers.friedli.reserves import crossing, scaled_force_of_interest
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    term = constant(parameters["term"])
    return lambda interest, force, other: {
        "t_over_n": crossing(exact(force), exact(other), scaled_force_of_interest(term, interest))
    }
