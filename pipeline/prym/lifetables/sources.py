"""Opening a life-table file: its size, its packing and its format."""

import bz2
import gzip
import io
import lzma
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from pathlib import Path, PurePosixPath
from typing import Any

from prym import delimited
from prym.delimited import Row
from prym.errors import InputError
from prym.lifetables import layout, soa
from prym.lifetables.columns import Column, excerpt

MAX_BYTES = 50_000_000
MAX_CELLS = 3_000_000
_MAX_LINES = 1 << 20  # empty ones too; as many as a spreadsheet has
_UNPACKERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    **{b"BZh%d" % level: bz2.open for level in range(1, 10)},
    b"\xfd7zXZ": lzma.open,
}
_DAMAGED = (OSError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)
_UNREAD = {b"\xd0\xcf\x11\xe0": "an old Excel (.xls) file, or has a password", b"%PDF": "a PDF file"}


def columns_in(path: Path) -> list[Column]:
    """Every life table that the file offers; at least one."""
    try:
        with path.open("rb") as stream:
            _check_size(path.stat().st_size, str(path))
            data = stream.read(MAX_BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    _check_size(len(data), str(path))
    if not data.strip():
        raise InputError(f"{path} is empty")
    columns = _columns(data, str(path), may_unpack=True)
    if not columns:
        raise InputError(
            f"{path} is not a life table: found no column of ages with values of q or l beside it. "
            'If it is one, see that both columns hold numbers, and head them "age" and "qx", "1000 qx" or "lx"'
        )
    return columns


def _check_size(size: int, name: str, state: str = "") -> None:
    if size > MAX_BYTES:
        raise InputError(f"{name} is too large: over {MAX_BYTES // 10**6} MB{state}. Save the one table that you need")


def _columns(data: bytes, name: str, may_unpack: bool = False) -> list[Column]:
    for magic, what in _UNREAD.items():
        if data.startswith(magic):
            raise InputError(f"{name} is {what}; save the life table as .xlsx or CSV")
    if data.startswith((b"PK\x03\x04", *_UNPACKERS)):
        members = _unpacked(data, name)
        if members is None:
            return _workbook(data, name)
        if not may_unpack:
            raise InputError(f"{name} is packed twice; unpack it first")
        return _archive(members, name)
    if delimited.decoded(data[:1024]).lstrip("\ufeff \t\r\n").startswith("<"):
        return soa.from_xml(delimited.decoded(data), name)
    if max(data.count(b"\n"), data.count(b"\r")) > _MAX_LINES:
        raise InputError(f"{name} is too large for a life table: over {_MAX_LINES:,} lines")
    return _sheet(_limited(delimited.rows(data, name), name, MAX_CELLS), name, "line")


def _unpacked(data: bytes, name: str) -> dict[str, bytes] | None:
    """The packed files by name, or None for a workbook. Neither may unpack to more than the limit."""
    try:
        for magic, unpack in _UNPACKERS.items():
            if data.startswith(magic):
                content = unpack(io.BytesIO(data)).read(MAX_BYTES + 1)
                _check_size(len(content), name, " when unpacked")
                return {"": content}
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            _check_size(sum(member.file_size for member in members), name, " when unpacked")
            contents = {}
            for member in members:  # a read with a size stops there, even if the directory understates it
                with archive.open(member) as stream:
                    contents[member.filename] = stream.read(member.file_size + 1)
    except InputError:
        raise
    except _DAMAGED:
        raise InputError(f"{name} cannot be unpacked: it is damaged, cut short or has a password") from None
    if contents.get("mimetype", b"").startswith(b"application/vnd.oasis"):
        raise InputError(f"{name} is an OpenDocument file; save the life table as .xlsx or CSV")
    return None if "[Content_Types].xml" in contents else contents


def _archive(members: dict[str, bytes], name: str) -> list[Column]:
    if set(members) == {""}:
        return _columns(members[""], name)
    columns = []
    for member, content in members.items():
        path = PurePosixPath(member)
        # A workbook inside an archive would have a size limit of its own, and so multiply the limit.
        if path.suffix.lower() in (".csv", ".tsv", ".txt", ".xml") and not path.name.startswith("."):
            if content.startswith(b"PK\x03\x04"):
                continue
            found = _columns(content, f"{name}, {excerpt(member)}")
            columns += [replace(column, labels=(path.stem, *column.labels)) for column in found]
    if not columns:
        raise InputError(f"{name} holds no life table in a CSV, text or XML file; if it holds a workbook, unpack it")
    return columns


def _limited(rows: Iterable[Row], name: str, room: int) -> list[Row]:
    kept = []
    for row in rows:
        room -= max(len(row[1]), 10)
        if room < 0:
            raise InputError(
                f"{name} is too large for a life table: over {MAX_CELLS:,} cells or {MAX_CELLS // 10:,} rows"
            )
        kept.append(row)
    return kept


def _sheet(rows: list[Row], name: str, row_word: str) -> list[Column]:
    rows = [row for row in rows if any(row[1])]
    return soa.from_rows(rows, name, row_word) or layout.columns(rows, name, row_word)


def _workbook(data: bytes, name: str) -> list[Column]:
    import openpyxl

    sheets, room = {}, MAX_CELLS
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            for sheet in book.worksheets:
                sheets[sheet.title] = _limited(_sheet_rows(sheet), name, room)
                room -= sum(max(len(cells), 10) for _, cells in sheets[sheet.title])
    except InputError:
        raise
    except Exception:  # openpyxl lets through whatever a damaged part makes its parsers raise
        raise InputError(
            f"{name} cannot be read as an .xlsx workbook: it is damaged, or declares XML entities"
        ) from None
    found = {title: _sheet(rows, f'{name}, sheet "{excerpt(title)}"', "row") for title, rows in sheets.items()}
    return [
        replace(column, labels=(title, *column.labels)) if len(sheets) > 1 else column
        for title, columns in found.items()
        for column in columns
    ]


def _sheet_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs write them wrong
    for number, cells in enumerate(sheet.iter_rows(), 1):
        if number > _MAX_LINES:
            raise ValueError(number)
        if cells:
            yield number, [_cell_text(cell) for cell in cells]


def _cell_text(cell: Any) -> str:
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        number = Decimal(f"{cell.value:.15g}")  # the digits that a spreadsheet keeps; more are binary noise
        if cell.number_format.endswith("%") and not cell.number_format.endswith("\\%"):
            return f"{number.scaleb(2):f}%"  # as it is shown, so that a heading's "%" does not divide it again
        # A stored 99.512 must not be taken for a group of thousands.
        return f"{number}0" if number.as_tuple().exponent == -3 else str(number)
    return "" if cell.value is None else str(cell.value).strip()
