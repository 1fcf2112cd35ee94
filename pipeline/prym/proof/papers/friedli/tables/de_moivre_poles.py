"""The λ at which the annuity at entry vanishes under de Moivre's law."""

from prym.proof.numbers import exact
from prym.proof.papers.friedli.reserves import pole, scaled_force_of_interest
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    return lambda term, interest: {"pole": pole(scaled_force_of_interest(term, interest)) / exact(term)}
