"""The rows of a table of formulas: checked before any long work, and then computed."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache

import numpy as np

from prym.digits import Digits, decimals
from prym.errors import InputError
from prym.formulas.tree import Node, Operation, Valuation
from prym.tables import column_formulas, selection
from prym.tables.doubles_rounding import round_doubles
from prym.tables.evaluation import doubles, precise
from prym.tables.evaluation.doubles import UNKNOWN, Bounded, Evaluator
from prym.tables.evaluation.valuations import Valuations
from prym.tables.grid import Grid
from prym.tables.model import Table

_BLOCK = 2**16  # rows in memory at once


def computed(table: Table, trees: Mapping[str, Node], span: range) -> Iterator[list[str]]:
    """Keys and correctly rounded cells of the rows in `span`."""
    valuations, exact = Valuations(column_formulas.bases(table)), cache(Fraction)
    digits = {column.name: column.digits or decimals(0) for column in table.columns}
    for block in _blocks(span):
        rough = _in_doubles(Evaluator(_keys(table, block), valuations.in_doubles), trees, digits, len(block))
        for key, cells in zip(table.row_keys(block), zip(*rough, strict=True), strict=True):
            if None in cells:
                wanted = {name: digits[name] for name, cell in zip(digits, cells, strict=True) if cell is None}
                keys = {axis.name: exact(text) for axis, text in zip(table.axes, key, strict=True)}
                try:
                    settled = precise.rounded(trees, keys, wanted, valuations)
                except precise.Refused as error:
                    raise InputError(f"tables.{table.name}.{_placed(error, table, key)}") from None
                cells = tuple(settled.get(name, cell) for name, cell in zip(digits, cells, strict=True))
            yield [*key, *cells]


def check(table: Table, trees: Mapping[str, Node]) -> None:
    """Refuse a row that passes a limit, such as an age outside a life table. A message begins with the column.

    Doubles find the suspects, without valuing anything, and exact arithmetic judges them.
    """
    valuations = Valuations(column_formulas.bases(table))
    for block in _blocks(range(table.row_count)):
        scout = _Scout(_keys(table, block), valuations, len(block))
        for column in table.columns:
            with np.errstate(all="ignore"):
                scout.names[column.name] = scout.value(trees[column.name])
            for position in scout.take_suspects():
                (key,) = table.row_keys(block[position : position + 1])
                keys = {axis.name: Fraction(text) for axis, text in zip(table.axes, key, strict=True)}
                try:
                    precise.rounded(trees, keys, {column.name: column.digits or decimals(0)}, valuations)
                except precise.Refused as error:
                    raise InputError(_placed(error, table, key)) from None


class _Scout(Evaluator):
    """Leaves out all that is slow, and notes the rows in which a call seems to be refused."""

    def __init__(self, names: Mapping[str, Bounded], valuations: Valuations, size: int) -> None:
        super().__init__(names, valuations.in_doubles)
        self._valuations, self._size = valuations, size
        self._suspects: set[int] = set()

    def apply(self, node: Operation | Valuation, operands: list[Bounded]) -> Bounded:
        if isinstance(node, Valuation):
            self._suspect(self._valuations.suspects(node, operands))
            return UNKNOWN
        self._suspect(doubles.past_limits(node.function, operands))
        if node.function in doubles.SLOW:
            return UNKNOWN
        result = super().apply(node, operands)
        self._suspect(np.isinf(result.value))  # beyond doubles, nothing more is seen of the row
        return result

    def _suspect(self, where: np.ndarray) -> None:
        rows = np.flatnonzero(np.broadcast_to(where, self._size))
        self._suspects.update(rows[:1].tolist(), rows[-1:].tolist())

    def take_suspects(self) -> list[int]:
        taken, self._suspects = sorted(self._suspects), set()
        return taken


def _in_doubles(
    evaluator: Evaluator, trees: Mapping[str, Node], digits: Mapping[str, Digits], size: int
) -> list[Sequence[str | None]]:
    """For each column its cells, with None for those that doubles do not decide."""
    with np.errstate(all="ignore"):
        for name, tree in trees.items():
            evaluator.names[name] = evaluator.value(tree)
        return [
            round_doubles(np.broadcast_to(evaluator.names[name].value, size), evaluator.names[name].error, wanted)
            for name, wanted in digits.items()
        ]


def _keys(table: Table, block: range) -> dict[str, Bounded]:
    positions = np.asarray(table.positions[block.start : block.stop])
    places = np.unravel_index(positions, [len(axis.keys) for axis in table.axes])
    return {
        axis.name: doubles.from_units(selection.units_at(axis.keys, at), axis.keys.places)
        for axis, at in zip(table.axes, places, strict=True)
        if isinstance(axis.keys, Grid)
    }


def _blocks(span: range) -> Iterator[range]:
    return (span[start : start + _BLOCK] for start in range(0, len(span), _BLOCK))


def _placed(error: precise.Refused, table: Table, key: Sequence[str]) -> str:
    row = ", ".join(f"{axis.name}={text}" for axis, text in zip(table.axes, key, strict=True))
    return f"columns.{error.column}, {error} (in the row {row})"
