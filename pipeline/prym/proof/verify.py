"""Holding a stored table against its definition, row by row."""

import codecs
import csv
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from prym.errors import InputError
from prym.expressions import exact_decimal
from prym.proof import cells
from prym.proof.domain import OutsideDomain
from prym.proof.rows import Fault, Placed, label, survey
from prym.tables.model import Table

_BATCH = 1024  # rows
_BATCHES_AHEAD = 64  # enough to keep a pool busy, few enough to bound the memory
_MAX_LINE = 2**20  # bytes
_MAX_UNDECIDED = 5  # rows of a batch; each has climbed to the cap, which is slow

_Verdict = tuple[list[Fault], bool]  # a batch's faults, and whether it was given up


class _Unreadable(Exception):
    """The rest of a file cannot be taken as rows."""


def faults(
    table: Table, rows: Iterable[Sequence[str]], span: range | None = None, pool: Executor | None = None
) -> Iterator[Fault]:
    """Whatever keeps `rows` (keys, then cells) from being the rows numbered `span` of the table, or all of it.

    With a `pool` of processes the cells are proved there; the faults and their order are the same.
    """
    if not cells.is_defined(table):
        yield Fault(table.name, "this prym has no definition of the table, so it cannot be proved")
        return
    findings = _while_readable(table, survey(table, rows, range(table.row_count) if span is None else span))
    batches = iter(lambda: list(islice(findings, _BATCH)), [])
    for found, gave_up in _shared_out(table, batches, pool) if pool else (_judge(table, batch) for batch in batches):
        yield from found
        if gave_up:
            yield Fault(table.name, "too many rows cannot be decided, so the rest were not tried")
            return


def file_faults(table: Table, path: Path, span: range | None = None, pool: Executor | None = None) -> Iterator[Fault]:
    """The same for a CSV file, or for a shard, which has the header only if `span` starts at 0."""
    habits: dict[str, None] = {}
    name, header = Path(path).name, table.header if span is None or span.start == 0 else None
    with open(path, "rb") as stream:
        yield from faults(table, _rows(_lines(stream, habits), name, header), span, pool)
    if habits:
        saved = f"{name} was saved again, with {' and '.join(habits)}"
        yield Fault(table.name, f"{saved}; a table is plain UTF-8, and each line ends in LF")


def right_cells(table: Table, keys: tuple[str, ...]) -> dict[str, str] | None:
    """The right cells by column for any keys, on the grid or off it; None if the verifier cannot tell."""
    if not cells.is_defined(table):
        return None
    try:
        pairs = zip(table.axes, keys, strict=True)
        right = cells.prover(table)([exact_decimal(key, axis.name) if axis.numeric else key for axis, key in pairs])
    except cells.UNDEFINED:
        return None
    decided = {column.name: cell for column, cell in zip(table.columns, right, strict=True) if cell is not None}
    return decided if len(decided) == len(right) else None


def _while_readable(table: Table, findings: Iterator[Fault | Placed]) -> Iterator[Fault | Placed]:
    try:
        yield from findings
    except _Unreadable as error:
        yield Fault(table.name, str(error))


def _shared_out(table: Table, batches: Iterator[list[Fault | Placed]], pool: Executor) -> Iterator[_Verdict]:
    pending: deque[Future[_Verdict]] = deque()
    try:
        for batch in batches:
            pending.append(pool.submit(_judge, table, batch))
            while pending and (pending[0].done() or len(pending) > _BATCHES_AHEAD):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _judge(table: Table, findings: Sequence[Fault | Placed]) -> _Verdict:
    """The faults among `findings`, and those of the cells of its rows."""
    try:
        prove = cells.prover(table)
    except cells.UNDEFINED as error:
        return [Fault(table.name, f"its declaration does not suit its definition ({error})")], True
    found: list[Fault] = []
    undecided = 0
    for finding in findings:
        if undecided == _MAX_UNDECIDED:
            break
        if isinstance(finding, Fault):
            found.append(finding)
            continue
        try:
            right_row = prove(finding.keys)
        except cells.UNDEFINED as error:
            problem = f"the definition gives no value here ({type(error).__name__}: {error})"
            if isinstance(error, InputError):
                problem = str(error)
            elif isinstance(error, OutsideDomain):
                problem = f"nothing is proved here, since the definition assumes that {error}"
            found.append(Fault(table.name, problem, label(table, finding.texts)))
            undecided += 1
            continue
        undecided += None in right_row
        for column, stored, right in zip(table.columns, finding.texts[len(table.axes) :], right_row, strict=True):
            if stored != right:
                verdict = _undecided(table) if right is None else f"right {_shown(right)}"
                problem = f"stored {_shown(stored)}, {verdict}"
                found.append(Fault(table.name, problem, label(table, finding.texts), column.name, stored, right))
    return found, undecided == _MAX_UNDECIDED


def _undecided(table: Table) -> str:
    if table.has_formulas:
        return "undecided: it may be a tie or 0 by an identity that prym does not know; try other digits, as decimals"
    return f"undecided at {cells.MAX_BITS} bits"


def _shown(cell: str) -> str:
    return "(empty)" if not cell else cell[:2000] if cell == cell.strip() else repr(cell[:2000])


def _rows(lines: Iterator[str], name: str, header: list[str] | None) -> Iterator[list[str]]:
    rows = csv.reader(lines, strict=True)
    try:
        if header and (first := next(rows, [])) != header:
            found = f"the header is {','.join(first)[:100]!r}" if first else "the header is missing"
            raise _Unreadable(f"{found}; it should be {','.join(header)!r}")
        yield from rows
    except _Unreadable as error:
        raise _Unreadable(f"{name}: {error}") from None
    except csv.Error as error:
        raise _Unreadable(f"{name}: not valid CSV at or before line {rows.line_num} ({error})") from None


def _lines(stream: BinaryIO, habits: dict[str, None]) -> Iterator[str]:
    """The lines as text. What an editor has done to the whole file goes into `habits`, to be said once."""
    for number, line in enumerate(iter(lambda: stream.readline(_MAX_LINE), b""), 1):
        if number == 1 and line.startswith(codecs.BOM_UTF8):
            habits["a byte-order mark"], line = None, line.removeprefix(codecs.BOM_UTF8)
        if line.endswith(b"\r\n"):
            habits["CRLF line ends"], line = None, line[:-2] + b"\n"
        if b"\r" in line and b"\0" not in line:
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
