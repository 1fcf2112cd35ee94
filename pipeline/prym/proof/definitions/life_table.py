"""The living, the dying, the rate of mortality and the complete expectation of life."""

from prym.actuarial.contract import Contract
from prym.proof.definitions._one_basis import on_one_life
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    row = on_one_life(parameters["basis"], {name: Contract(name) for name in ("l", "d", "q", "expectation")})
    return lambda age: row(None, age)
