"""Rounding a row from one run in mpmath, for a formula whose relative error is known beforehand.

Such a table's module states `LOST_BITS`: at most so many of a value's last bits are wrong. `settle` needs two runs.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, lru_cache

from mpmath import mp

from prym.arithmetic import Number
from prym.arithmetic.precise import working_at
from prym.arithmetic.rounding import bits_for, round_relative
from prym.digits import decimals
from prym.tables import catalog
from prym.tables.model import RowFunction, Table

Cells = tuple[str | None, ...]


def rounding(table: Table) -> Callable[[tuple[str, ...]], Cells] | None:
    """A function from keys to cells, with None for those that one run leaves open; None if the error is not known."""
    module = catalog.module(table.name)
    lost = getattr(module, "LOST_BITS", None)
    if lost is None:
        return None
    home = catalog.homes()[table.name]
    wanted = {column.name: column.digits or decimals(0) for column in table.columns}
    most = max(digits.count for digits in wanted.values())

    @cache
    def formula(bits: int) -> RowFunction:
        with working_at(bits) as ar:
            return module.formula(ar, table.parameters)

    @lru_cache(1024)
    def argument(text: str, bits: int) -> Number:
        return mp.mpf(Fraction(text))

    def cells(key: tuple[str, ...]) -> Cells:
        bits = lost + bits_for(most + max(map(len, key)))  # α − 1 can cancel all the figures of a key
        with mp.workprec(bits):
            values = table.check_row(formula(bits)(*(argument(text, bits) for text in key)), home)
            return tuple(
                round_relative(value, bits - lost, digits) if mp.isfinite(value) else None
                for value, digits in zip(map(values.__getitem__, wanted), wanted.values(), strict=True)
            )

    return cells
