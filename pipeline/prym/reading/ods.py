"""Where the values of an OpenDocument sheet stand. One tag can repeat a row or a cell a million times."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)>")
_REPEATS = re.compile(rb"""-repeated=["']([0-9]{1,12})""")
_NAME = re.compile(rb"""table:name=(["'])(.*?)\1""")
_PER_CENT = re.compile(rb"""value-type=["']percentage""")


class RepeatedCell(NamedTuple):
    sheet: str
    rows: range  # from 1
    columns: range  # from 0
    per_cent: bool


def filled_cells(content: bytes) -> Iterator[RepeatedCell]:
    """`content` is the workbook's content.xml."""
    sheet, rows, columns = "", range(1, 1), range(0)
    for tag, attributes in _TAG.findall(content):
        count = int(found[1]) if (found := _REPEATS.search(attributes)) else 1
        if tag == b"table":
            name = _NAME.search(attributes)
            sheet, rows = html.unescape(name[2].decode(errors="replace")) if name else "", range(1, 1)
        elif tag == b"table-row":
            rows, columns = range(rows.stop, rows.stop + count), range(0)
        else:
            columns = range(columns.stop, columns.stop + count)
            if b"value-type" in attributes:
                yield RepeatedCell(sheet, rows, columns, bool(_PER_CENT.search(attributes)))
