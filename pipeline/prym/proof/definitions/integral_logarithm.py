"""E1, Ei and e^x E1."""

from prym.proof.functions import E1, Ei, phi
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    return lambda x: {"E1": E1(x), "Ei": Ei(x), "scaled_E1": phi(x, 1)}
