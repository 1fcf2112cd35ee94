"""The commutation columns, each from its own sum."""

from prym.actuarial.contract import Contract
from prym.proof.definitions._one_basis import on_one_life
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    return on_one_life(parameters["basis"], {name: Contract(name) for name in "DNSCMR"})
