"""`book/tables.xlsx`: a sheet for each table in its printed shape, after one that says where they come from."""

from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from prym import __version__, files
from prym.book import contents, printed, provenance
from prym.book.printed import Printed
from prym.book.worksheets import Sheets, shaped
from prym.tables.tally import copied_columns, tally

FILE_NAME = "tables.xlsx"
_CREATED = datetime(2000, 1, 1)  # a workbook must have a date, and today's would change its bytes
_NOTE = (
    "Each number is the true value, correctly rounded to the digits shown. One of more than 15 digits is stored as "
    "text, since a spreadsheet would change it. `prym verify` proves the CSV files again, which the hashes identify."
)


def write(directory: Path, book: Path) -> Path:
    """From the tables in `directory`, printed or not. Rows go to the disk as they are read."""
    title, stored = printed.load(directory)
    with files.replacing(book / FILE_NAME) as stream, TemporaryDirectory() as scratch:
        workbook = Workbook(stream, {"constant_memory": True, "tmpdir": scratch})
        workbook.set_properties({"created": _CREATED})
        sheets = Sheets(workbook)
        about = sheets.add("About")
        names = [
            sheets.fill(each.table.name, each.table.title, shaped(each, contents.layout(each.table))) for each in stored
        ]
        _write_about(sheets, about, _about(title, stored, names))
        try:
            workbook.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError, which is reported as any other
    return book / FILE_NAME


def _write_about(sheets: Sheets, sheet: Any, parts: list[tuple[str, provenance.Facts]]) -> None:
    sheet.set_column(0, 0, 22)
    sheet.set_column(1, 1, 110)
    row, wrapped = 0, sheets.style(valign="top", text_wrap=True)
    for heading, facts in parts:
        sheet.write_string(row, 0, heading, sheets.style(bold=True, font_size=12))
        for place, (label, text) in enumerate(facts, row + 1):
            sheet.write_string(place, 0, label, wrapped)
            sheet.write_string(place, 1, text, wrapped)
        row += len(facts) + 2


def _about(title: str, stored: list[Printed], names: list[list[str]]) -> list[tuple[str, provenance.Facts]]:
    tables = [each.table for each in stored]
    parts = [(title, [("Made by", f"prym {__version__}"), ("Cells", tally(tables).briefly()), ("Digits", _NOTE)])]
    parts += [
        (f"Basis: {basis.name or 'unnamed'}", [*basis.facts, ("Used in", ", ".join(basis.tables))])
        for basis in provenance.stated(tables)
    ]
    return parts + [(f"Table: {each.table.title}", _facts(each, on)) for each, on in zip(stored, names, strict=True)]


def _facts(stored: Printed, sheets: list[str]) -> provenance.Facts:
    table = stored.table
    facts = [("Sheet", ", ".join(sheets)), ("Definition", table.definition)]
    facts += [("About", table.text)] * bool(table.text)
    for column in table.columns:
        checked = f"; not proved, but checked: {column.checked}" * bool(column.checked)
        copied = "; copied from the papers" * (column.name in copied_columns(table))
        facts.append((column.name, f"{column.digits or 'text'}{checked}{copied}"))
    return [*facts, ("File", f"tables/{table.name}.csv"), ("SHA-256", stored.sha256)]
