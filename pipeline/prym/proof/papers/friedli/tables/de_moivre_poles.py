"""The λ at which the annuity at entry vanishes under de Moivre's law."""

from prym.proof.numbers import exact, log
from prym.proof.papers.friedli.reserves import pole
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    return lambda term, interest: {"pole": pole(exact(term) * log(1 + interest)) / exact(term)}
