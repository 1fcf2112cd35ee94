"""Annuities paid monthly, each from the plain sum of its payments."""

from prym.actuarial.contract import Contract
from prym.proof.definitions._one_basis import on_one_life
from prym.tables.model import Parameters, RowFunction

_CONTRACTS = {
    "annuity_due": Contract("annuity", timing="due", per_year=12),
    "annuity_immediate": Contract("annuity", timing="immediate", per_year=12),
    **{f"annuity_due_{term}": Contract("annuity", term=term, timing="due", per_year=12) for term in (10, 20)},
    **{f"guaranteed_{years}": Contract("annuity", guarantee=years, timing="due", per_year=12) for years in (5, 10)},
}


def define(parameters: Parameters) -> RowFunction:
    return on_one_life(parameters["basis"], _CONTRACTS)
