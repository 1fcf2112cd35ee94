"""A comparison as text for people and as JSON for programs."""

import json
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import chain, islice, repeat, zip_longest
from typing import Any

from prym.diff import words
from prym.diff.findings import Change, Diff, TableDiff, Verdict, describe
from prym.wording import aligned, json_units, printable, units

FORMAT_VERSION = 1
_LISTED_ROWS = 1000
_signed = lru_cache(4096)(partial(units, signed=True))
_encode = json.JSONEncoder(check_circular=False).encode


def text(diff: Diff, every: bool) -> Iterator[str]:
    return map(printable, _lines(diff, every))


def json_lines(diff: Diff, every: bool) -> Iterator[str]:
    """One JSON document, made a line at a time so that a million changes need no more memory."""
    head = {
        "format_version": FORMAT_VERSION,
        "old": diff.old,
        "new": diff.new,
        "same": diff.same,
        "values_changed": diff.values_changed,
        "judged": len(diff.verdicts),
    }
    yield json.dumps(head)[:-1] + ', "tables": ['
    for count, table in enumerate(diff.tables, 1):
        yield json.dumps(_table(table, every)) + "," * (count < len(diff.tables))
    yield '], "changes": ['
    for count, (change, verdict) in enumerate(zip_longest(diff.changes, diff.verdicts), 1):
        yield _encode(_change(change, verdict)) + "," * (count < len(diff.changes))
    yield "]}"


def _lines(diff: Diff, every: bool) -> Iterator[str]:
    yield f"{diff.old} → {diff.new}"
    width = max((len(table.name) for table in diff.tables), default=0)
    for table in diff.tables:
        yield f"  {table.name:{width}}  {words.summary(table)}"
        yield from (f"  {'':{width}}  {line}" for line in words.details(table, every))
    if diff.changes:
        yield ""
        heading = ("table", "row", "column", "old", "new", "units", "verdict")
        rows = map(_row, diff.changes, chain(diff.verdicts, repeat(None)))
        yield from aligned(chain([heading], rows), "<<<>>><")
        yield from words.closing(diff)
    yield ""
    yield words.headline(diff)


def _row(change: Change, verdict: Verdict | None) -> tuple[str, ...]:
    column = change.column
    cells = change.old or "(empty)", change.new or "(empty)"
    place = column.table, describe(column.keys, change.key), column.name
    return *place, *cells, _signed(change.units), words.verdict(verdict)


def _table(table: TableDiff, every: bool) -> dict[str, Any]:
    listed = None if every else _LISTED_ROWS
    return {
        "name": table.name,
        "status": table.status,
        "keys": table.keys,
        "rows": table.rows,
        "cells_compared": table.cells_compared,
        "values_changed": table.values_changed,
        "largest_units": json_units(table.largest),
        "digits_changed": table.digits_changed,
        "respelt": table.respelt,
        "definitions": [setting._asdict() for setting in table.definitions],
        "digits": [setting._asdict() for setting in table.digits],
        "columns_added": table.columns_added,
        "columns_removed": table.columns_removed,
        "rows_added": len(table.rows_added),
        "rows_removed": len(table.rows_removed),
        "keys_added": list(islice(table.rows_added, listed)),
        "keys_removed": list(islice(table.rows_removed, listed)),
        "notes": table.notes,
    }


def _change(change: Change, verdict: Verdict | None) -> dict[str, Any]:
    return {
        "table": change.column.table,
        "key": dict(zip(change.column.keys, change.key, strict=True)),
        "column": change.column.name,
        "old": change.old,
        "new": change.new,
        "units": json_units(change.units),
        "verdict": verdict and vars(verdict),
    }
