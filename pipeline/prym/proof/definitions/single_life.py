"""Annuities, insurance, pure endowments and the premium on one life, each from its own sum or integral."""

from prym.actuarial.contract import Contract
from prym.proof.definitions._one_basis import on_one_life
from prym.tables.model import Parameters, RowFunction

_CONTRACTS = {
    "annuity_due": Contract("annuity", timing="due"),
    "annuity_continuous": Contract("annuity"),
    "insurance": Contract("insurance", timing="due"),
    "premium": Contract("premium", timing="due"),
    **{f"annuity_due_{term}": Contract("annuity", term=term, timing="due") for term in (10, 20)},
    **{f"pure_endowment_{term}": Contract("pure_endowment", term=term) for term in (10, 20)},
}


def define(parameters: Parameters) -> RowFunction:
    return on_one_life(parameters["basis"], _CONTRACTS)
