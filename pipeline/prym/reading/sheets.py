"""The rows of a file, whether it is delimited text or a workbook."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from prym.errors import InputError
from prym.reading import delimited, workbooks
from prym.reading.delimited import Row

MAX_CELLS = 3_000_000
_LEAST_WIDTH = 10  # a row takes as long to read as this many cells
_MAX_LINES = 1 << 20  # empty ones too; as many as a spreadsheet has


@dataclass(frozen=True)
class Worksheet:
    title: str  # "" for a text file
    place: str  # the file and the sheet, for messages
    rows: list[Row]  # those that are not empty

    @property
    def row_word(self) -> str:
        return "row" if self.title else "line"


def worksheets(data: bytes, name: str, max_cells: int = MAX_CELLS) -> list[Worksheet]:
    """Every sheet that is not empty; a text file is one sheet. Messages call the file `name`."""
    if data.startswith(b"%PDF"):
        raise InputError(f"{name} is a PDF file; save the table as a workbook or as CSV")
    found: Iterable[tuple[str, Iterable[Row]]]
    if workbooks.is_workbook(data):
        found = workbooks.sheets(data, name, max_cells, max_cells // _LEAST_WIDTH)
    elif max(data.count(b"\n"), data.count(b"\r")) > _MAX_LINES:
        raise InputError(f"{name} is too large: over {_MAX_LINES:,} lines")
    else:
        found = [("", delimited.rows(data, name))]
    sheets, room = [], max_cells
    for title, stream in found:
        kept = []
        for row in stream:
            if (room := room - max(len(row[1]), _LEAST_WIDTH)) < 0:
                raise workbooks.too_large(name, max_cells, max_cells // _LEAST_WIDTH)
            kept.append(row)
        if kept:
            sheets.append(Worksheet(title, f'{name}, sheet "{excerpt(title)}"' if title else name, kept))
    return sheets


def rows(data: bytes, name: str, sheet: str | None = None) -> Iterator[Row]:
    """The rows of a file's one table; text comes as a stream of any length. `sheet` is the option `--sheet`."""
    if not workbooks.is_workbook(data):
        if sheet is not None:
            raise InputError(f"{name} is not a workbook, so it has no sheet {excerpt(sheet)!r}")
        return delimited.rows(data, name)
    sheets = worksheets(data, name)
    chosen = [each for each in sheets if sheet is None or each.title.strip().casefold() == sheet.strip().casefold()]
    if len(chosen) == 1 or not sheets:
        return (row for each in chosen for row in each.rows)
    titles = ", ".join(repr(excerpt(each.title)) for each in sheets[:100])
    raise InputError(f"{name} has the sheets {titles}; name one with --sheet")


def excerpt(text: str, width: int = 60) -> str:
    """A file's text on one short line, free of control characters."""
    line = " ".join("".join(char if char.isprintable() else " " for char in text[: 10 * width]).split())
    return line if len(line) <= width else line[:width].rsplit(" ", 1)[0] + "…"
