"""A table's rows in the shape of its pages, and those rows on the sheets of a workbook."""

import csv
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, groupby
from operator import itemgetter
from typing import Any

from prym.book.layout import Layout, shown
from prym.book.printed import Printed
from prym.book.verbatim import Verbatim
from prym.tables.doubles import fits_a_double
from prym.tables.model import Axis, Column, Table

# Excel's limits
MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384
_LONGEST_NAME, _MOST_DECIMALS, _RESERVED_NAME = 31, 30, "history"
_WIDEST = 70  # letters
TEXT, NUMBER, RATE = "text", "number", "rate"

Cells = Sequence[tuple[str, str]]  # each as it is in the CSV file, with its kind


@dataclass(frozen=True)
class Section:
    """The rows under one heading."""

    caption: str
    heading: Cells
    keys: int  # how many columns hold keys
    rows: Iterator[Cells]


def shaped(stored: Printed, layout: Layout) -> Iterator[Section]:
    """Every row and column, also those that the book leaves out. A section's rows are read before the next's."""
    table = stored.table
    across = table.axis(layout.across) if layout.across else None
    if across and len(across.keys) + len(table.axes) > MOST_COLUMNS:
        across = None
    fixed = [table.axis(name) for name in layout.sections]
    down = [axis for axis in table.axes if axis not in [across, *fixed]]
    stub = [(_heading(table, axis), TEXT) for axis in down]
    if across:
        stub[-1:] = [(f"{text} \\ {_heading(table, across)}", TEXT) for text, _ in stub[-1:]]
    for columns in [[column] for column in table.columns] if across else [table.columns]:
        rows = _read(stored, [*fixed, *down, *filter(None, [across])], columns)
        for keys, section in groupby(rows, itemgetter(slice(len(fixed)))):
            caption = [
                f"{_heading(table, axis)} = {shown(axis, key)}{'%' * axis.rate}"
                for axis, key in zip(fixed, keys, strict=True)
            ]
            inner = (row[len(fixed) :] for row in section)
            if across:
                caption.insert(0, _heading(table, columns[0]))
                heading = [(key, _kind(across)) for key in across.keys]
                lines = _spread(inner, down, across, columns[0])
            else:
                heading = [(_heading(table, column), TEXT) for column in columns]
                lines = _listed(inner, [*down, *columns])
            yield Section(", ".join(caption), stub + heading, len(down), lines)


def _read(stored: Printed, axes: list[Axis], columns: Sequence[Column]) -> Iterator[tuple[str, ...]]:
    """The keys and the cells, with the last of `axes` varying fastest. Only another order than the file's is held."""
    names = [axis.name for axis in axes] + [column.name for column in columns]
    chosen = itemgetter(*map(stored.table.header.index, names))
    with stored.path.open(encoding="utf-8", newline="") as stream:
        lines = csv.reader(stream)
        next(lines)
        rows: Iterable[tuple[str, ...]] = map(chosen, lines)
        if tuple(axes) != stored.table.axes:
            held = [(*map(sys.intern, row[: len(axes)]), *row[len(axes) :]) for row in rows]
            for place, axis in reversed(list(enumerate(axes))):
                held.sort(key=_position_along(axis, place))
            rows = held
        yield from rows


def _position_along(axis: Axis, place: int) -> Callable[[tuple[str, ...]], int]:
    positions = dict(zip(axis.keys, count()))
    return lambda row: positions[row[place]]


def _listed(rows: Iterator[tuple[str, ...]], fields: list[Axis | Column]) -> Iterator[Cells]:
    kinds = list(map(_kind, fields))
    return (list(zip(row, kinds, strict=True)) for row in rows)


def _spread(rows: Iterator[tuple[str, ...]], down: list[Axis], across: Axis, column: Column) -> Iterator[Cells]:
    kinds, kind, spread = list(map(_kind, down)), _kind(column), list(across.keys)
    for keys, line in groupby(rows, itemgetter(slice(len(down)))):
        cells = {row[-2]: row[-1] for row in line}
        yield [*zip(keys, kinds, strict=True), *((cells.get(key, ""), kind) for key in spread)]


def _heading(table: Table, field: Axis | Column) -> str:
    """A user's own heading, unless it is LaTeX. The definitions of our tables speak of the names."""
    return field.label if table.has_formulas and isinstance(field.label, Verbatim) else field.name


def _kind(field: Axis | Column) -> str:
    if isinstance(field, Column):
        return NUMBER if field.digits else TEXT
    return RATE if field.rate else NUMBER if field.numeric else TEXT


def _sheet_name(name: str, number: int) -> str:
    ending = f" ({number})" * (number > 1)
    while len((name + ending).encode("utf-16-le")) > 2 * _LONGEST_NAME:
        name = name[:-1]
    return name + ending


class Sheets:
    """The sheets of an XlsxWriter workbook, within Excel's limits. Nothing is ever written as a formula or a link."""

    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._names = {_RESERVED_NAME}
        self._styles: dict[tuple[Any, ...], Any] = {}
        self._number_styles: dict[tuple[Any, ...], Any] = {}

    def add(self, wanted: str) -> Any:
        """A sheet of that name, shortened and numbered if need be."""
        candidates = (_sheet_name(wanted, number) for number in count(1))
        name = next(name for name in candidates if name.lower() not in self._names)
        self._names.add(name.lower())
        return self._workbook.add_worksheet(name)

    def style(self, **properties: Any) -> Any:
        key = tuple(properties.items())
        if key not in self._styles:
            self._styles[key] = self._workbook.add_format(properties)
        return self._styles[key]

    def fill(self, name: str, title: str, sections: Iterator[Section]) -> list[str]:
        """Write a table, on as many sheets as it takes, and return their names."""
        sheets: list[Any] = []
        widths: dict[int, int] = {}
        row = MOST_ROWS
        for section in sections:
            for place, cells in enumerate(section.rows):
                if row + (3 if place == 0 else 0) >= MOST_ROWS:
                    sheets.append(self._titled(name, title, section))
                    row = 1
                if place == 0 or row == 1:
                    if section.caption:
                        row += 1
                        sheets[-1].write_string(row, 0, section.caption, self.style(italic=True))
                    self._write(sheets[-1], row + 1, section.heading, len(section.heading), widths)
                    row += 2
                self._write(sheets[-1], row, cells, section.keys, widths)
                row += 1
        for sheet in sheets:
            for column, width in widths.items():
                sheet.set_column(column, column, min(width, _WIDEST) + 3)
        return [sheet.name for sheet in sheets]

    def _titled(self, name: str, title: str, section: Section) -> Any:
        sheet = self.add(name)
        sheet.write_string(0, 0, title, self.style(bold=True, font_size=12))
        sheet.freeze_panes(0 if section.caption else 3, section.keys)  # a caption must not stay above other rows
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        return sheet

    def _write(self, sheet: Any, row: int, cells: Cells, bold: int, widths: dict[int, int]) -> None:
        """The first `bold` cells are headings."""
        for column, (text, kind) in enumerate(cells):
            if not text:
                continue
            if len(text) > widths.get(column, 0):
                widths[column] = len(text)
            mantissa, power, _ = text.partition("e")
            decimals = len(mantissa.partition(".")[2])
            if kind == TEXT or decimals > _MOST_DECIMALS or not fits_a_double(text):
                side = "left" if kind == TEXT and column >= bold else "right"
                sheet.write_string(row, column, text, self.style(bold=column < bold, align=side, num_format="@"))
            else:
                sheet.write_number(row, column, float(text), self._number_style(decimals, power, kind, column < bold))

    def _number_style(self, decimals: int, power: str, kind: str, bold: bool) -> Any:
        key = decimals, power, kind, bold
        if key not in self._number_styles:
            places, ending = (max(decimals - 2, 0), "%") if kind == RATE else (decimals, "E+00" * bool(power))
            pattern = f"0{'.' * bool(places)}{'0' * places}{ending}"
            self._number_styles[key] = self.style(bold=bold, num_format=pattern)
        return self._number_styles[key]
