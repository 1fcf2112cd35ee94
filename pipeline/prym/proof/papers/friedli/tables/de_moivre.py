"""Reserves under de Moivre's law, from the integral of the annuity."""

from prym.proof.numbers import constant, exact
from prym.proof.papers.friedli.reserves import reserve, scaled_force_of_interest
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    term = constant(parameters["term"])
    return lambda interest, t, force: {
        "reserve": reserve(exact(force), scaled_force_of_interest(term, interest), exact(t))
    }
