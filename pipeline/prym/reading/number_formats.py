"""How a workbook shows its numbers: with how many decimals, and whether as per cent."""

import io
import re
from decimal import Decimal
from functools import cache
from itertools import product
from typing import NamedTuple

from defusedxml import ElementTree

from prym.reading import ods

_BUILT_IN = {"2": "0.00", "4": "#,##0.00", "9": "0%", "10": "0.00%", "11": "0.00E+00", "39": "0.00", "40": "0.00"}
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*]')
_STYLED_CELL = re.compile(
    rb"""<(?:\w+:)?c(?=[^<>]*\sr=["']([A-Z]{1,3})([0-9]{1,7})["'])[^<>]*\ss=["']([0-9]+)["'][^<>]*(?<!/)>"""
)


class NumberFormat(NamedTuple):
    decimals: int
    per_cent: bool
    scientific: bool

    def applied(self, number: Decimal) -> str:
        """No stored digit is dropped. Per cent is written out, so that a heading's "%" does not divide it again."""
        if not number.is_finite():
            return str(number)
        number = number.scaleb(2 * self.per_cent)
        stored = (number.adjusted() if self.scientific else 0) - int(number.as_tuple().exponent)
        return (
            f"{number:.{max(stored, self.decimals)}{'e' if self.scientific and number else 'f'}}" + "%" * self.per_cent
        )


Formats = dict[str, dict[tuple[int, int], NumberFormat]]  # by a sheet's title, then by row (from 1) and column (from 0)


def of_xls(data: bytes) -> Formats:
    import xlrd

    try:
        book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)
    except Exception:  # of any class; programs other than Excel write faulty styles beside sound values
        return {}
    styles = [_parsed(book.format_map[style.format_key].format_str or "") for style in book.xf_list]
    return {
        sheet.name: {
            (row + 1, column): shown
            for row in range(sheet.nrows)
            for column, cell in enumerate(sheet.row(row))
            if cell.ctype == xlrd.XL_CELL_NUMBER and (shown := styles[cell.xf_index])
        }
        for sheet in book.sheets()
    }


def of_ods(content: bytes) -> Formats:
    """Only per cent, which each cell states itself."""
    sheets: Formats = {}
    for cells in ods.filled_cells(content):
        if cells.per_cent:
            places = product(cells.rows, cells.columns)
            sheets.setdefault(cells.sheet, {}).update(dict.fromkeys(places, NumberFormat(0, True, False)))
    return sheets


def of_xlsx(parts: dict[str, bytes]) -> Formats:
    """`parts` are the workbook's files."""
    names = ("xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels")
    if not all(name in parts for name in names):
        return {}
    styles, book, links = (ElementTree.fromstring(parts[name]) for name in names)
    codes = _BUILT_IN | {each.get("numFmtId"): each.get("formatCode") for each in styles.iterfind("{*}numFmts/*")}
    formats = {
        b"%d" % index: shown
        for index, style in enumerate(styles.iterfind("{*}cellXfs/*"))
        if (shown := _parsed(codes.get(style.get("numFmtId", "")) or ""))
    }
    paths = {link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/xl/") for link in links}
    sheets = {}
    for sheet in book.iterfind("{*}sheets/*") if formats else ():
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        cells = _STYLED_CELL.findall(parts.get(paths.get(link, ""), b""))
        sheets[sheet.get("name", "")] = {
            (int(row), column_index(letters)): formats[style] for letters, row, style in cells if style in formats
        }
    return sheets


@cache
def column_index(letters: bytes) -> int:
    """0 for A, 26 for AA."""
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _parsed(code: str) -> NumberFormat | None:
    positive = _LITERALS.sub("", code).partition(";")[0].replace(" ", "")
    decimals = re.search(r"\.(0{1,30})", positive)
    if not decimals and "%" not in positive:
        return None
    return NumberFormat(len(decimals[1]) if decimals else 0, "%" in positive, bool(re.search("[eE][-+]", positive)))
