"""The rows of the file to audit, with numbers that are spelt in special ways written as decimals."""

import re
from decimal import Context, Decimal
from pathlib import Path

from prym.errors import InputError
from prym.reading import packing, sheets, workbooks
from prym.reading.delimited import Row
from prym.reading.numbers import StoredNumber, decimal_text

_MAX_BYTES = 20_000_000
_MAX_CELLS = 1_000_000
_EXACT = Context(prec=30_000)
_HEXADECIMAL = re.compile(r"[-+]?0x[0-9a-f]{1,30}\.?[0-9a-f]{0,30}p[-+]?[0-9]{1,4}", re.IGNORECASE)


def rows(path: Path, sheet: str | None, doubles: bool) -> list[Row]:
    data = packing.contents(path, _MAX_BYTES)
    if doubles and workbooks.is_workbook(data):
        raise InputError(f"{path}: a workbook is read to 15 digits, and a double has 17. Give --doubles a text file")
    found: list[Row] = []
    count = 0
    for line, cells in sheets.rows(data, str(path), sheet):
        found.append((line, [_as_decimal(cell) if "%" in cell or "p" in cell.lower() else cell for cell in cells]))
        if (count := count + len(cells)) > _MAX_CELLS:
            raise InputError(f"{path}: a table to audit has at most {_MAX_CELLS:,} cells")
    return found


def _as_decimal(cell: str) -> str:
    """4.2% is 0.042, also in a heading such as i=4.2%; 0x1.8p+1 is how C writes the double 3."""
    name, equals, text = cell.rpartition("=")
    if _HEXADECIMAL.fullmatch(cell):
        try:
            return StoredNumber(f"{Decimal(float.fromhex(cell)):f}")
        except OverflowError:
            return cell
    if text.endswith("%") and (plain := decimal_text(text[:-1].strip())):
        return StoredNumber(f"{name}{equals}{Decimal(plain).scaleb(-2, _EXACT):f}")
    return cell
