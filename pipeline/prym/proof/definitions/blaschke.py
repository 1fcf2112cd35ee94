"""Whole-life annuities, from the integral and the plain sum."""

from prym.actuarial.contract import Contract
from prym.proof.definitions._one_basis import on_one_life
from prym.tables.model import Parameters, RowFunction

_CONTRACTS = {f"annuity_{timing}": Contract("annuity", timing=timing) for timing in ("continuous", "immediate")}


def define(parameters: Parameters) -> RowFunction:
    row = on_one_life(parameters["basis"], _CONTRACTS)
    return lambda age, interest: row(interest, age)
