"""The right cells of a row, from the table's definition at rising precision."""

import json
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from importlib import import_module
from typing import cast

from flint import ctx

from prym import resources
from prym.digits import decimals
from prym.formulas.tree import Node
from prym.proof import Undecided, rounding
from prym.tables import column_formulas
from prym.tables.model import RowFunction, Table
from prym.tables.own_formulas import FORMULAS

MAX_BITS = 2**14  # φ reaches 1e676 within the limits of the settings, and may be asked for to 50 decimals
# What a definition raises on keys or parameters that it was not written for, as in a package edited by hand.
UNDEFINED = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)

Keys = Sequence[Fraction | str]


def homes() -> dict[str, str]:
    """The full name of the module that defines each table."""
    return resources.modules("proof/definitions/[a-z]*.py", "proof/papers/*/tables/[a-z]*.py")


def is_defined(table: Table) -> bool:
    return table.has_formulas or table.name in FORMULAS or table.name in homes()


def modules(table: Table) -> list[str]:
    """The modules that prove the cells, with all that they import."""
    own = [] if table.has_formulas or table.name not in homes() else [homes()[table.name]]
    return ["prym.proof.verify", *own]


def prover(table: Table) -> Callable[[Keys], list[str | None]]:
    """A function from a row's keys to its cells, with None for any that is undecided at the cap."""
    if trees := column_formulas.trees(table):
        return _formula_prover(table, trees)
    parameters = json.dumps(dict(table.parameters))
    digits = max((column.digits.count for column in table.columns if column.digits), default=0)

    def prove(keys: Keys) -> list[str | None]:
        cells: list[str | None] = [None] * len(table.columns)

        def attempt() -> None:
            values = table.check_row(_definition(table.name, parameters, ctx.prec)(*keys), homes()[table.name])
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


def _formula_prover(table: Table, trees: Mapping[str, Node]) -> Callable[[Keys], list[str | None]]:
    from prym.proof.formulas.values import Enclosures  # it loads all the mortality, which most tables do without

    enclosures, axes = Enclosures(trees, column_formulas.bases(table)), [axis.name for axis in table.axes]
    wanted = {column.name: column.digits or decimals(0) for column in table.columns}
    return lambda keys: enclosures.cells(dict(zip(axes, cast(Sequence[Fraction], keys), strict=True)), wanted)


@lru_cache(32)
def _definition(name: str, parameters: str, bits: int) -> RowFunction:
    """`bits` is the working precision, to which whatever the definition keeps belongs."""
    return import_module(homes()[name]).define(json.loads(parameters))
