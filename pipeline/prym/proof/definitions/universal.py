"""φ at ξ = 10^log10_xi."""

from prym.proof.functions import phi
from prym.proof.numbers import power
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    return lambda log10_xi, alpha: {"phi": phi(power(10, log10_xi), alpha)}
