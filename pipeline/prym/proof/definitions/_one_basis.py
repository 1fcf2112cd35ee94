"""What the tables of values on one basis have in common."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from prym.actuarial.contract import Contract
from prym.proof.mortality.bases import basis
from prym.proof.valuation.contracts import Life, enclose
from prym.tables.model import Row


def on_one_life(mapping: Mapping[str, Any], contracts: Mapping[str, Contract]) -> Callable[..., Row]:
    """A function from a rate and an age to the value of each of the `contracts`."""
    mortality = basis(mapping)

    def row(interest: Fraction | None, age: Fraction) -> Row:
        return {name: enclose(contract, [Life(mortality, age)], interest) for name, contract in contracts.items()}

    return row
