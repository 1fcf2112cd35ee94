"""Comparing two editions, table by table and cell by cell."""

import hashlib
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from prym.diff import cells, matching, pairing, ranking, sheets, verdicts
from prym.diff.definitions import changed_definitions
from prym.diff.editions import Side, TableFile
from prym.diff.findings import Alteration, Change, ColumnPair, ColumnSide, Diff, TableDiff
from prym.diff.keys import Key, Keys
from prym.diff.sheets import ByColumn
from prym.diff.texts import Texts, in_blocks
from prym.digits import Digits
from prym.errors import InputError
from prym.tables.model import Table


class _Glance(NamedTuple):
    sha256: str
    rows: int  # if the file is as prym wrote it


def compare(old: Side, new: Side, limit: int | None, keys: Sequence[str] = ()) -> Diff:
    """List the `limit` largest changed values, or all. `keys` serves for tables that no package describes."""
    tables: list[TableDiff] = []

    def changes() -> Iterator[Change]:
        for before, after in pairing.pairs(old, new):
            if before and after:
                tables.append(TableDiff((before if before.declared and not after.declared else after).name))
                yield from _compare_table(tables[-1], before, after, tuple(keys))
            elif only := before or after:
                tables.append(_one_sided(only, "removed" if before else "added", new if before else old))

    listed = ranking.AllChanges(changes()) if limit is None else ranking.largest(changes(), limit)
    if lost := [name for name in (*old.missing, *new.missing) if all(table.name != name for table in tables)]:
        side = old if lost[0] in old.missing else new
        if not (old.lone or new.lone):
            raise InputError(f"{side.label}: its data package lists {lost[0]}.csv, which is missing")
    return Diff(old.label, new.label, tables, listed, verdicts.judge(listed))


def _one_sided(source: TableFile, status: str, other: Side) -> TableDiff:
    sha256, rows = _glance(source)
    if sha256 != source.sha256:
        rows = len(source.cells(source.declared.header if source.declared else ()).lines)
    found = TableDiff(source.name, status, rows=rows)
    if source.name in other.missing:
        found.notes.append(f"the data package of {other.label} lists it, but its file is missing")
    if source.name in other.sources:
        found.notes.append(f"{other.label} has a file of this name, which its data package does not list")
    return found


def _glance(source: TableFile) -> _Glance:
    """The file's bytes are not kept, so that only one file is in memory at a time."""
    data = source.read()
    return _Glance(hashlib.sha256(data).hexdigest(), data.count(b"\n") - 1)


def _compare_table(found: TableDiff, old: TableFile, new: TableFile, keys: tuple[str, ...]) -> Iterator[Change]:
    """Fill in `found`, yielding the changed values on the way."""
    if old.declared and new.declared:
        found.definitions = changed_definitions(old.declared, new.declared)
    was, now = _glance(old), _glance(new)
    table = new.declared or old.declared
    if table and _form(old) == _form(new) and was.sha256 == now.sha256 == new.sha256:
        found.keys, found.rows = _axes(table), now.rows
        found.cells_compared = found.rows * len(table.columns)
    else:
        known = [*keys, *(name for source in (old, new) if source.declared for name in source.declared.header)]
        if not table:
            header = old.header(known)
            table = None if keys else pairing.built_in((old.name, new.name), header)
            known += table.header if table else header
        before, after = old.cells(known), new.cells(known)
        found.keys = _axes(table) if table else keys or matching.guess_keys(before, after)
        if not table and not keys:
            found.notes.append(f"rows are matched by {', '.join(found.keys)}; --keys names other columns")
        for sheet in (before, after):
            if sheet.skipped:
                found.notes.append(f"{sheet.place}: the text from line {sheet.skipped[0]} on is left out")
        yield from _compare_sheets(found, old, new, before, after, table)
        if found.values_changed and table and table.parameters and bool(old.declared) != bool(new.declared):
            bare = new if old.declared else old
            found.notes.append(f"{bare.place} has no data package, and is judged on the other side's basis")
    shape = found.columns_added or found.columns_removed or found.rows_added or found.rows_removed
    if shape or found.definitions or found.digits or found.values_changed or found.digits_changed:
        found.status = "changed"


def _compare_sheets(
    found: TableDiff, old: TableFile, new: TableFile, before: ByColumn, after: ByColumn, table: Table | None
) -> Iterator[Change]:
    found.columns_added = [name for name in after.columns if name not in before.columns]
    found.columns_removed = [name for name in before.columns if name not in after.columns]
    if old.declared and new.declared and set(old_keys := _axes(old.declared)) != set(found.keys):
        found.definitions.append(Alteration("keys", ", ".join(old_keys), ", ".join(found.keys)))
        found.notes.append("rows with different key columns cannot be matched, so no cell is compared")
        return
    order = 1 if old.declared else -1  # a declared side spells the keys
    match = matching.match(*((before, after) if old.declared else (after, before)), found.keys)
    old_rows, new_rows = match.shared[::order]
    found.rows_removed, found.rows_added = match.only[::order]
    found.rows = len(old_rows)
    old_table, new_table = verdicts.declarations(old.declared, new.declared, table)
    for name in list(after.columns):
        if name in before.columns and name not in found.keys:
            was, now = _digits(old.declared, name), _digits(new.declared, name)
            usual = was or now or _digits(table, name)
            column = ColumnPair(
                found.name,
                found.keys,
                name,
                ColumnSide(before.mark, _precision(before, name, was, usual), old_table),
                ColumnSide(after.mark, _precision(after, name, now, usual), new_table),
            )
            redeclared = bool(was and now and str(was) != str(now))
            counted = found.digits_changed
            # Each column is let go once it has been compared.
            rows = _unequal(match.keys, before.columns.pop(name), old_rows, after.columns.pop(name), new_rows)
            yield from _compare_column(found, column, rows, redeclared)
            found.cells_compared += found.rows
            fitted = str(column.old.precision), str(column.new.precision)
            if found.digits_changed > counted and fitted[0] != fitted[1]:
                found.digits.append(Alteration(name, *fitted))
            elif redeclared:
                found.digits.append(Alteration(name, str(was), str(now)))


def _unequal(
    keys: Keys, old: Texts, old_rows: np.ndarray, new: Texts, new_rows: np.ndarray
) -> Iterator[tuple[Key, str, str]]:
    """The key and both cells of each shared row whose cells are not spelt alike."""
    for rows in in_blocks(np.arange(len(keys), dtype=np.int32)):
        was, now = old.at(old_rows[rows]), new.at(new_rows[rows])
        unequal = [at for at in range(len(rows)) if was[at] != now[at]] if was != now else []
        yield from ((key, was[at], now[at]) for key, at in zip(keys.at(rows[unequal]), unequal, strict=True))


def _compare_column(
    found: TableDiff, column: ColumnPair, rows: Iterator[tuple[Key, str, str]], redeclared: bool
) -> Iterator[Change]:
    is_full = column.old.precision.is_full if column.old.precision == column.new.precision else lambda _: False
    largest = found.largest or 0
    for key, old, new in rows:
        units: Decimal | None
        # The usual case, kept quick: both have all their digits, in the same places.
        if len(old) == len(new) and is_full(old) and is_full(new) and old.find(".") == new.find("."):
            units = Decimal(int(new.replace(".", "")) - int(old.replace(".", "")))
        elif (was := cells.number(old, column.old.mark)) is None or (now := cells.number(new, column.new.mark)) is None:
            units = None
            if cells.same_text(old, new):
                found.respelt += 1
                continue
        elif was == now:
            found.digits_changed += redeclared
            found.respelt += not redeclared
            continue
        elif (units := _distance(column, old, was, new, now)) is None:
            found.digits_changed += 1
            continue
        if units and units.copy_abs() > largest:
            found.largest = largest = units.copy_abs()
        found.values_changed += 1
        yield Change(column, key, old, new, units)


def _distance(column: ColumnPair, old_text: str, was: Decimal, new_text: str, now: Decimal) -> Decimal | None:
    old, new = column.old.precision, column.new.precision
    old_place, new_place = cells.last_place(old_text, was, old, now), cells.last_place(new_text, now, new, was)
    coarser, value = (old, was) if old_place > new_place else (new, now)
    slack = coarser.through_doubles(value, max(old_place, new_place)) and old != new
    return cells.distance(was, old_place, now, new_place, slack)


def _precision(sheet: ByColumn, name: str, own: Digits | None, usual: Digits | None) -> cells.Precision:
    return cells.precision(sheets.sample(sheet.columns[name]), sheet.mark, own, usual)


def _axes(table: Table) -> tuple[str, ...]:
    return tuple(axis.name for axis in table.axes)


def _digits(table: Table | None, name: str) -> Digits | None:
    return next((column.digits for column in table.columns if column.name == name), None) if table else None


def _form(source: TableFile) -> object:
    table = source.declared
    return table and (_axes(table), [(column.name, column.digits) for column in table.columns])
