"""Holding a stored table against its definition, row by row."""

import codecs
import csv
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from prym.expressions import exact_decimal
from prym.proof import cells
from prym.proof.rows import Fault, Placed, label, survey
from prym.tables.model import Table

__all__ = ["Fault", "faults", "file_faults", "right_cells"]

_BATCH = 1024  # rows
_BATCHES_AHEAD = 64  # enough to keep a pool busy, few enough to bound the memory
_MAX_LINE = 2**20  # bytes


class _Unreadable(Exception):
    """The rest of a file cannot be taken as rows."""


def faults(
    table: Table, rows: Iterable[Sequence[str]], span: range | None = None, pool: Executor | None = None
) -> Iterator[Fault]:
    """Whatever keeps `rows` (keys, then cells) from being the rows numbered `span` of the table, or all of it.

    With a `pool` of processes the cells are proved there; the faults and their order are the same.
    """
    if not cells.is_defined(table.name):
        yield Fault(table.name, "this prym has no definition of the table, so it cannot be proved")
        return
    findings = survey(table, rows, range(table.row_count) if span is None else span)
    pending: deque[Future[list[Fault]]] = deque()
    while batch := list(islice(findings, _BATCH)):
        if pool is None:
            yield from _judge(table, batch)
            continue
        pending.append(pool.submit(_judge, table, batch))
        while pending and (pending[0].done() or len(pending) > _BATCHES_AHEAD):
            yield from pending.popleft().result()
    for future in pending:
        yield from future.result()


def file_faults(table: Table, path: Path, span: range | None = None, pool: Executor | None = None) -> Iterator[Fault]:
    """The same for a CSV file, or for a shard, which has the header only if `span` starts at 0."""
    habits: dict[str, None] = {}
    with open(path, "rb") as stream:
        rows = csv.reader(_lines(stream, habits), strict=True)
        try:
            if (span is None or span.start == 0) and (header := next(rows, [])) != table.header:
                found = f"the header is {','.join(header)[:100]!r}" if header else "the header is missing"
                raise _Unreadable(f"{found}; it should be {','.join(table.header)!r}")
            yield from faults(table, rows, span, pool)
        except _Unreadable as error:
            yield Fault(table.name, f"{Path(path).name}: {error}")
            return
        except csv.Error as error:
            yield Fault(table.name, f"{Path(path).name}, line {rows.line_num}: not valid CSV ({error})")
            return
    if habits:
        saved = f"{Path(path).name} was saved again, with {' and '.join(habits)}"
        yield Fault(table.name, f"{saved}; a table is plain UTF-8, and each line ends in LF")


def right_cells(table: Table, keys: tuple[str, ...]) -> dict[str, str] | None:
    """The right cells by column for any keys, on the grid or off it; None if the verifier cannot tell."""
    if not cells.is_defined(table.name):
        return None
    try:
        pairs = zip(table.axes, keys, strict=True)
        right = cells.prover(table)([exact_decimal(key, axis.name) if axis.numeric else key for axis, key in pairs])
    except cells.UNDEFINED:
        return None
    decided = {column.name: cell for column, cell in zip(table.columns, right, strict=True) if cell is not None}
    return decided if len(decided) == len(right) else None


def _judge(table: Table, findings: Sequence[Fault | Placed]) -> list[Fault]:
    """The faults among `findings`, and those of the cells of its rows."""
    prove, found = cells.prover(table), []
    for finding in findings:
        if isinstance(finding, Fault):
            found.append(finding)
            continue
        try:
            right_row = prove(finding.keys)
        except cells.UNDEFINED as error:
            problem = f"the definition gives no value here ({type(error).__name__}: {error})"
            found.append(Fault(table.name, problem, label(table, finding.texts)))
            continue
        for column, stored, right in zip(table.columns, finding.texts[len(table.axes) :], right_row, strict=True):
            if stored != right:
                verdict = f"undecided at {cells.MAX_BITS} bits" if right is None else f"right {_shown(right)}"
                problem = f"stored {_shown(stored)}, {verdict}"
                found.append(Fault(table.name, problem, label(table, finding.texts), column.name, stored, right))
    return found


def _shown(cell: str) -> str:
    return "(empty)" if not cell else cell[:2000] if cell == cell.strip() else repr(cell[:2000])


def _lines(stream: BinaryIO, habits: dict[str, None]) -> Iterator[str]:
    """The lines as text. What an editor has done to the whole file goes into `habits`, to be said once."""
    for number, line in enumerate(iter(lambda: stream.readline(_MAX_LINE), b""), 1):
        if number == 1 and line.startswith(codecs.BOM_UTF8):
            habits["a byte-order mark"], line = None, line.removeprefix(codecs.BOM_UTF8)
        if line.endswith(b"\r\n"):
            habits["CRLF line ends"], line = None, line[:-2] + b"\n"
        if b"\r" in line.rstrip(b"\n") and b"\0" not in line:
            raise _Unreadable(f"line {number} holds a carriage return; each line should end in LF")
        if not line.endswith(b"\n"):
            if stream.read(1):
                raise _Unreadable(f"line {number} is too long for a row of a table")
            habits["no end to its last line"] = None
        try:
            if b"\0" in line:
                raise UnicodeError
            yield line.decode()
        except UnicodeError:
            raise _Unreadable(f"line {number} is not UTF-8 text") from None
