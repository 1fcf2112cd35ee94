"""The right cells of a row, from the table's definition at rising precision."""

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from importlib import import_module

from flint import ctx

from prym import resources
from prym.proof import Undecided, rounding
from prym.tables.model import RowFunction, Table

MAX_BITS = 2**14  # φ reaches 1e676 within the limits of the settings, and may be asked for to 50 decimals
# What a definition raises on keys or parameters that it was not written for, as in a package edited by hand.
UNDEFINED = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)

Keys = Sequence[Fraction | str]


def homes() -> dict[str, str]:
    """The full name of the module that defines each table."""
    return resources.modules("proof/definitions/[a-z]*.py", "proof/papers/*/tables/[a-z]*.py")


def is_defined(name: str) -> bool:
    return name in homes()


def prover(table: Table) -> Callable[[Keys], list[str | None]]:
    """A function from a row's keys to its cells, with None for any that is undecided at the cap."""
    parameters = json.dumps(dict(table.parameters))
    digits = max((column.digits.count for column in table.columns if column.digits), default=0)

    def prove(keys: Keys) -> list[str | None]:
        cells: list[str | None] = [None] * len(table.columns)

        def attempt() -> None:
            values = _definition(table.name, parameters, ctx.prec)(*keys)
            for at, column in enumerate(table.columns):
                if cells[at] is None:
                    with suppress(Undecided):
                        cells[at] = rounding.text(values[column.name], column.digits)
            if None in cells:
                raise Undecided

        with suppress(Undecided):
            rounding.climb(attempt, digits, MAX_BITS)
        return cells

    return prove


@lru_cache(32)
def _definition(name: str, parameters: str, bits: int) -> RowFunction:
    """`bits` is the working precision, to which whatever the definition keeps belongs."""
    return import_module(homes()[name]).define(json.loads(parameters))
