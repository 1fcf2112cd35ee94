"""The cells of xlsx, xls and ods workbooks, as text. Calamine reads them; it knows neither limits nor formats."""

import io
import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import groupby
from operator import attrgetter
from typing import Any

from prym.errors import InputError
from prym.reading import number_formats, ods, packing
from prym.reading.delimited import Row
from prym.reading.number_formats import NumberFormat
from prym.reading.numbers import PADDING, StoredNumber

_MAX_UNPACKED = 50_000_000
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_ZIPPED_BOOK = re.compile(rb"xl/workbook\.(?:xml|bin)|\[Content_Types]\.xml|META-INF/manifest\.xml")
_SPARSE = 10  # calamine lays out a full rectangle, which may be this many times the limit of cells
_XLSX_VALUE = re.compile(rb"""\br=["']([A-Z]{1,3})([0-9]+)["'][^<>]*(?<!/)>(?!</)""")


def is_workbook(data: bytes) -> bool:
    """A zip file ends with the names of its members."""
    return data.startswith(_OLD_EXCEL) or (data.startswith(packing.ZIP) and bool(_ZIPPED_BOOK.search(_directory(data))))


def too_large(name: str, max_cells: int, max_rows: int) -> InputError:
    return InputError(f"{name} is too large: over {max_cells:,} cells or {max_rows:,} rows")


def sheets(data: bytes, name: str, max_cells: int, max_rows: int) -> Iterator[tuple[str, Iterator[Row]]]:
    """The title and the rows of each sheet. A workbook that is plainly past the limits is not even parsed."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    parts = packing.unpacked(data, name, _MAX_UNPACKED) if data.startswith(packing.ZIP) else {}
    xlsx = [content for path, content in parts.items() if "worksheets/" in path]
    ods_area, ods_values = _ods_size(parts.get("content.xml", b""))
    if (
        sum(content.count(b"</c></row>") for content in xlsx) > max_rows
        or sum(content.count(b"</v>") for content in xlsx) + ods_values > max_cells
        or max([ods_area, *map(_xlsx_area, xlsx)]) > _SPARSE * max_cells
    ):
        raise too_large(name, max_cells, max_rows)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if data.startswith(_OLD_EXCEL):
            formats = number_formats.of_xls(data)
        else:
            formats = number_formats.of_ods(parts["content.xml"]) if ods_values else number_formats.of_xlsx(parts)
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                yield about.name, _rows(sheet.to_python(skip_empty_area=False), formats.get(about.name, {}))
    except (KeyboardInterrupt, GeneratorExit):
        raise
    except BaseException:  # a panic in calamine is no Exception
        raise InputError(f"{name} cannot be read as a workbook (.xlsx, .xls, .ods): it is damaged or locked") from None


def _directory(data: bytes) -> bytes:
    """The list of a zip file's own members, without those of a workbook that is stored in it."""
    end = data.rfind(b"PK\x05\x06")
    return data[max(0, end - int.from_bytes(data[end + 12 : end + 16], "little")) : end] if end > 0 else b""


def _xlsx_area(sheet: bytes) -> int:
    """The cells of the rectangle from A1 that holds all values."""
    places = _XLSX_VALUE.findall(sheet)
    width = max(map(number_formats.column_index, {letters for letters, _ in places}), default=0) + 1
    return width * max((int(row[:12]) for _, row in places), default=0)


def _ods_size(content: bytes) -> tuple[int, int]:
    """The same for all sheets of an ods file together, and the number of values."""
    area = count = 0
    for _, cells in groupby(ods.filled_cells(content), attrgetter("sheet")):
        height = width = 0
        for cell in cells:
            height, width = cell.rows.stop - 1, max(width, cell.columns.stop)
            count += len(cell.rows) * len(cell.columns)
        area += height * width
    return area, count


def _rows(values: Iterable[list[Any]], formats: dict[tuple[int, int], NumberFormat]) -> Iterator[Row]:
    for number, row in enumerate(values, 1):
        if row.count("") < len(row):
            cells = [_text(value, formats.get((number, index))) for index, value in enumerate(row)]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield number, cells


def _text(value: Any, shown: NumberFormat | None) -> str:
    """A number has all the digits that are stored, and the further zeros that its format shows."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip(PADDING)
    text = f"{value:.15g}"  # the digits that a spreadsheet keeps; more are binary noise
    if shown:
        text = shown.applied(Decimal(text))
    return StoredNumber(re.sub(r"e\+?(-?)0*(?=[1-9])", r"e\1", text).removesuffix("e+0") if "e" in text else text)
