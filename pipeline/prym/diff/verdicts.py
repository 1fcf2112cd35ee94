"""Asking the verifier which side of a changed value is right."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import Decimal
from itertools import islice

from prym.diff import cells, pairing
from prym.diff.findings import Change, ColumnSide, Verdict
from prym.diff.keys import Key
from prym.digits import Digits, decimals, significant
from prym.tables.model import Table

_ALWAYS = 20  # so many are judged however long it takes
_MOST = 1000
_SECONDS = 4
_MAX_DIGITS = 1000

_Ask = Callable[[Table, Key, str, Digits | None], str | None]


def declarations(old: Table | None, new: Table | None, known: Table | None) -> tuple[Table | None, Table | None]:
    """The declaration under which each side can be judged; `known` stands in where a side has none."""
    if not (old or new):
        # Nothing says on which basis such files were made.
        return (None, None) if not known or known.parameters else (known, known)
    if old and new and old.definition != new.definition:
        return _if_known(old), _if_known(new)
    return old or new, new or old


def _if_known(table: Table) -> Table | None:
    """A formula table carries its definition; of one of ours the verifier knows only today's."""
    return table if table.has_formulas or table.definition == pairing.current_definition(table.name) else None


def judge(changes: Iterable[Change]) -> list[Verdict]:
    """Verdicts on the first changes, for as long as that is quick."""
    verdicts: list[Verdict] = []
    ask, deadline = _asker(), time.monotonic() + _SECONDS
    for change in islice(changes, _MOST):
        if len(verdicts) >= _ALWAYS and time.monotonic() > deadline:
            break
        old_right, old_true = _judge_side(ask, change, change.column.old, change.old)
        new_right, new_true = _judge_side(ask, change, change.column.new, change.new)
        verdicts.append(Verdict(old_right, new_right, old_true, new_true))
    return verdicts


def _judge_side(ask: _Ask, change: Change, side: ColumnSide, text: str) -> tuple[bool | None, str | None]:
    column = next((c for c in side.table.columns if c.name == change.column.name), None) if side.table else None
    if not side.table or not column or column.checked:
        return None, None
    named = dict(zip(change.column.keys, change.key, strict=True))
    key = tuple(named[axis.name] for axis in side.table.axes)
    value, digits = cells.number(text, side.mark), column.digits
    if digits and value is not None:
        digits = _digits_of(text, value, side.precision)
    true = None if digits and digits.count > _MAX_DIGITS else ask(side.table, key, column.name, digits)
    if true is None:
        return None, None
    if value is None or (right := cells.number(true)) is None:
        return text == true, true
    cut = side.precision.through_doubles(right, cells.written_place(right))
    if cut and change.column.old.precision != change.column.new.precision:
        return cells.EXACT.subtract(value, right).copy_abs() <= cells.unit(right.adjusted() - 14), true
    return value == right, true


def _digits_of(text: str, value: Decimal, precision: cells.Precision) -> Digits:
    if not value:
        return precision.digits
    place = cells.last_place(text, value, precision, value)
    if precision.digits.significant or place > 0:
        return significant(value.adjusted() - place + 1, precision.digits.scientific)
    return decimals(-place)


def _asker() -> _Ask:
    """A function that gives a right cell, and proves a row only once for each definition and number of digits."""
    rows: dict[object, dict[str, str] | None] = {}

    def ask(table: Table, key: Key, name: str, digits: Digits | None) -> str | None:
        from prym.proof.verify import right_cells

        columns = tuple(replace(column, digits=digits) if column.name == name else column for column in table.columns)
        if (question := (table.name, repr(table.parameters), columns, key)) not in rows:
            rows[question] = right_cells(replace(table, columns=columns), key)
        return (rows[question] or {}).get(name)

    return ask
