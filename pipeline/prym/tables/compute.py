"""The cells of a table: in doubles where an error bound decides the rounding, otherwise at rising precision."""

import csv
import io
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache

from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.rounding import bits_for, settle
from prym.digits import decimals
from prym.errors import InputError
from prym.tables import catalog, column_formulas, one_run
from prym.tables.model import RowFunction, Table

_BLOCK = 16_384  # rows in memory at once
_DOUBLE_DIGITS = 14  # beyond this a double decides nothing


def csv_text(table: Table, span: range | None = None) -> str:
    """The lines of the CSV file for the rows in `span`; the header goes with the first row."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    if span is None or span.start == 0:
        writer.writerow(table.header)
    writer.writerows(rows(table, span))
    return text.getvalue()


def rows(table: Table, span: range | None = None) -> Iterator[list[str]]:
    """Keys and correctly rounded cells of the rows in `span`, or of all."""
    span = range(table.row_count) if span is None else span
    if trees := column_formulas.trees(table):
        from prym.tables.evaluation.rows import computed  # with numpy, which most of our own tables do without

        return computed(table, trees, span)
    return _by_module(table, span)


def modules(table: Table) -> list[str]:
    """The modules that decide the cells, with all that they import."""
    return [__name__] if table.has_formulas else [__name__, catalog.homes()[table.name]]


def row_function(table: Table, ar: Arithmetic) -> RowFunction:
    """From any keys to the unrounded values of one of our own tables. Doubles need the table's `error_bound`."""
    if not (trees := column_formulas.trees(table)):
        return catalog.module(table.name).formula(ar, table.parameters)
    from prym.tables.evaluation.precise import unrounded

    names = [axis.name for axis in table.axes]
    return lambda *keys: unrounded(trees, dict(zip(names, keys, strict=True)))


def _by_module(table: Table, span: range) -> Iterator[list[str]]:
    precisely = _precise_rounding(table)
    once = one_run.rounding(table)
    for start in range(0, len(span), _BLOCK):
        keys = list(table.row_keys(span[start : start + _BLOCK]))
        for key, cells in zip(keys, zip(*_in_doubles(table, keys), strict=True), strict=True):
            cells = once(key) if once and None in cells else cells
            yield [*key, *(precisely(key, cells) if None in cells else cells)]


def _in_doubles(table: Table, keys: Sequence[tuple[str, ...]]) -> list[list[str | None]]:
    """For each column its cells, with None for those that doubles do not decide."""
    module = catalog.module(table.name)
    digits = [column.digits for column in table.columns if column.digits and column.digits.count <= _DOUBLE_DIGITS]
    error_bound = getattr(module, "error_bound", None)
    if error_bound is None or len(digits) < len(table.columns):
        return [[None] * len(keys)] * len(table.columns)
    import numpy as np  # only now: it takes longer to load than most small tables take to compute

    from prym.arithmetic.double import DOUBLE
    from prym.tables.doubles_rounding import round_doubles

    arguments = np.array(keys, dtype=float).T
    with np.errstate(all="ignore"):
        values = table.check_row(module.formula(DOUBLE, table.parameters)(*arguments), catalog.homes()[table.name])
        errors = table.check_row(error_bound(values, *arguments), catalog.homes()[table.name])
        return [
            round_doubles(values[column.name], errors[column.name], wanted)
            for column, wanted in zip(table.columns, digits, strict=True)
        ]


def _precise_rounding(table: Table) -> Callable[[tuple[str, ...], Sequence[str | None]], list[str]]:
    """A function that fills in the undecided cells of a row."""
    module = catalog.module(table.name)
    bits = bits_for(max(column.digits.count if column.digits else 0 for column in table.columns))
    formulas: dict[tuple[type, int], Callable[..., Mapping[str, Number]]] = {}
    exact = cache(Fraction)

    def fill(key: tuple[str, ...], cells: Sequence[str | None]) -> list[str]:
        def values(ar: Arithmetic) -> Mapping[str, Number]:
            # One row function for each precision, so that it can keep what its rows share.
            if (kind := (type(ar), ar.bits)) not in formulas:
                formulas[kind] = module.formula(ar, table.parameters)
            pairs = zip(table.axes, key, strict=True)
            found = formulas[kind](*(ar.number(exact(text)) if axis.numeric else text for axis, text in pairs))
            return table.check_row(found, catalog.homes()[table.name])

        row = list(zip(table.columns, cells, strict=True))
        wanted = {column.name: column.digits or decimals(0) for column, cell in row if cell is None}
        try:
            settled = settle(values, wanted, bits)
        except InputError as error:
            raise InputError(f"table {table.name}, row {', '.join(key)}: {error}") from None
        return [settled[column.name] if cell is None else cell for column, cell in row]

    return fill
