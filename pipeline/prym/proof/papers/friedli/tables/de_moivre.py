"""Reserves under de Moivre's law, from the integral of the annuity."""

from prym.proof.numbers import constant, exact, log
from prym.proof.papers.friedli.reserves import reserve
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    term = constant(parameters["term"])
    return lambda interest, t, force: {"reserve": reserve(exact(force), term * log(1 + interest), exact(t))}
