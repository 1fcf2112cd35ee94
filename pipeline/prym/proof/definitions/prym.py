"""φ and Q, each from Arb's own enclosure."""

from prym.proof.functions import Q, phi
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    return lambda xi, alpha: {"phi": phi(xi, alpha), "Q": Q(xi, alpha)}
