"""Measuring what a reader loses by interpolating: between every two keys, printed cells against the true value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from itertools import product

import numpy as np
from mpmath import mp, mpf

from prym.arithmetic import Number
from prym.arithmetic.double import DOUBLE
from prym.arithmetic.precise import working_at
from prym.arithmetic.rounding import bits_for
from prym.book import lagrange
from prym.book.layout import Strip
from prym.book.printed import Printed
from prym.tables import catalog, compute
from prym.tables.model import Axis, Column

_FULL_ACCURACY = 2  # units of the last place: the rounding of the cells alone can cost nearly that
_NO_DIGIT = 0.1  # an error of this part of the values is not worth stating
_DOUBLE_DIGITS = 11  # as far as a double measures an error to a small part of a unit
_DECIMALS = Context(prec=80, Emax=10**7, Emin=-(10**7), traps=[])


@dataclass(frozen=True)
class Accuracy:
    """Of interpolation along one axis in some cells. Errors are by kind: False absolute, True relative."""

    axis: Axis
    linear: Mapping[bool, float]  # empty where linear interpolation leaves no digit right
    points: int | None  # the fewest that do about as well as any; None where none leave a digit right
    best: Mapping[bool, float]  # empty where `points` give full accuracy


@dataclass(frozen=True)
class Errors:
    axis: Axis
    # By column: [error, error in last places] × lagrange.POINTS × row, for the interval that follows the row.
    by_column: Mapping[str, np.ndarray]
    sizes: Mapping[str, float]  # what a column's errors are to be compared with: its largest cell, or 1 if relative

    def within(self, strips: Sequence[Strip], rows: range) -> Accuracy | None:
        worst: dict[bool, np.ndarray] = {}
        useful = np.full(len(lagrange.POINTS), True)
        for strip in strips:
            if strip.column and strip.column.digits:
                errors = self.by_column[strip.column.name][:, :, strip.rows[rows.start : rows.stop]]
                if not np.isnan(largest := np.fmax.reduce(errors, axis=2)).any():
                    kind = strip.column.digits.significant
                    worst[kind] = np.maximum(worst.get(kind, 0), largest)
                    useful &= (largest[0] < _NO_DIGIT * self.sizes[strip.column.name]) | (largest[1] <= _FULL_ACCURACY)
        if not worst:
            return None
        if not useful.any():
            return Accuracy(self.axis, {}, None, {})
        units = np.where(useful, np.max([errors[1] for errors in worst.values()], axis=0), np.inf)
        choice = int(np.argmax(units <= max(_FULL_ACCURACY, 1.2 * units.min())))  # no more points than pay
        linear, best = ({kind: float(errors[0, at]) for kind, errors in worst.items()} for at in (0, choice))
        full = units[choice] <= _FULL_ACCURACY
        return Accuracy(self.axis, linear if useful[0] else {}, lagrange.POINTS[choice], {} if full else best)


def measure(printed: Printed, axis_name: str) -> Errors | None:
    table, keys = printed.table, printed.keys(axis_name)
    if len(keys) < 2:
        return None
    axis = table.axis(axis_name)
    place, shape = table.axes.index(axis), [len(other.keys) for other in table.axes]
    runs = lagrange.even_runs(keys)
    # The middle of each interval; at an edge, where the error peaks off the middle, there too.
    samples = [(interval, Decimal("0.5")) for interval in range(len(runs))]
    samples += [(run.start, Decimal("0.3")) for run in set(runs)] + [(run[-2], Decimal("0.7")) for run in set(runs)]
    columns = [column for column in table.columns if column.digits]
    with localcontext(_DECIMALS), np.errstate(all="ignore"):
        between = [str(Decimal(keys[at]) * (1 - part) + Decimal(keys[at + 1]) * part) for at, part in samples]
        grids = [between if other is axis else printed.keys(other.name) for other in table.axes]
        truth, by_column = _true_values(printed, columns, grids), {}
        for column in columns:
            true = np.moveaxis(truth[column.name].reshape(list(map(len, grids))), place, 0).reshape(len(samples), -1)
            number = Decimal if true.dtype == object else float
            cells = np.array([number(text or "nan") for text in printed.fields[column.name]]).reshape(shape)
            cells = np.moveaxis(cells, place, 0)
            errors = _errors(column, cells.reshape(len(keys), -1), true, samples, runs)
            by_column[column.name] = np.moveaxis(errors.reshape(2, -1, *cells.shape), 2, 2 + place).reshape(
                2, len(lagrange.POINTS), -1
            )
    return Errors(axis, by_column, {column.name: _size(printed, column) for column in columns})


def _size(printed: Printed, column: Column) -> float:
    assert column.digits
    if column.digits.significant:
        return 1
    return max((abs(float(text)) for text in printed.fields[column.name] if text), default=0)


def _errors(
    column: Column, cells: np.ndarray, true: np.ndarray, samples: list[tuple[int, Decimal]], runs: list[range]
) -> np.ndarray:
    assert column.digits
    number = Decimal if true.dtype == object else float
    errors = np.full((2, len(lagrange.POINTS), *cells.shape), np.nan)
    for (interval, part), exact in zip(samples, true, strict=True):
        scale, unit = 1, 10.0**-column.digits.count
        if column.digits.significant:
            scale = np.abs(exact)
            leading = [x.scaleb(-x.adjusted()) for x in scale] if number is Decimal else 10 ** (np.log10(scale) % 1)
            unit = 10 * unit / np.array(leading, dtype=float)
        for at, points in enumerate(lagrange.POINTS):
            used = lagrange.window(interval, runs[interval], points)
            weights = lagrange.weights(number(interval - used.start + part), len(used))
            error = (np.abs(np.dot(weights, cells[used.start : used.stop]) - exact) / scale).astype(float)
            error[np.isinf(error)] = np.nan
            errors[:, at, interval] = np.fmax(errors[:, at, interval], [error, error / unit])
    errors[:, :, -1] = errors[:, :, -2]
    return errors


def _true_values(printed: Printed, columns: list[Column], grids: list[list[str]]) -> dict[str, np.ndarray]:
    """The table's formula on other grids: doubles where those are good enough, otherwise Decimals."""
    table = printed.table
    module, digits = catalog.module(table.name), max(column.digits.count for column in columns if column.digits)
    if hasattr(module, "error_bound") and digits <= _DOUBLE_DIGITS:
        keys = [mesh.ravel() for mesh in np.meshgrid(*(np.array(grid, dtype=float) for grid in grids), indexing="ij")]
        values = module.formula(DOUBLE, table.parameters)(*keys)
        if all(_double_suffices(values[column.name], column) for column in columns):
            return {column.name: values[column.name] for column in columns}
    with working_at(bits_for(digits)) as ar:
        row = compute.row_function(table, ar)
        exact = [
            [ar.number(Fraction(key)) for key in grid] if axis.numeric else grid
            for axis, grid in zip(table.axes, grids, strict=True)
        ]
        rows = [row(*point) for point in product(*exact)]
        return {column.name: np.array([_decimal(values[column.name]) for values in rows]) for column in columns}


def _double_suffices(values: np.ndarray, column: Column) -> bool:
    assert column.digits
    size = np.abs(values)
    if column.digits.significant:
        return bool(((size > 1e-290) & (size < 1e290)).all())
    return bool((size < 10.0 ** (_DOUBLE_DIGITS + 1 - column.digits.count)).all())


def _decimal(value: Number) -> Decimal:
    return Decimal("nan" if value is None or isinstance(value, str) else mp.nstr(mpf(value), mp.dps))
