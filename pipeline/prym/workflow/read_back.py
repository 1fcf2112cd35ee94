"""Reading the numbers back from the tables of a web page, as a check that relies on no checksum."""

import csv
import html
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

_TABLE = re.compile(r'<table[^>]* data-table="(\w+)"(.*?)</table>', re.DOTALL)
_CELL = re.compile(r"<td[^>]*>(.*?)</td>")
_TAG = re.compile(r"<[^>]*>")
_NUMBER = re.compile(r"-?\d+(\.\d+)?(e-?\d+)?")


def misprints(page: Path, tables: Path) -> Iterator[str]:
    """For each table on the page, a number that its CSV file does not have, or does not have as often."""
    shown: dict[str, Counter[str]] = {}
    for name, body in _TABLE.findall(page.read_bytes().decode(errors="replace")):
        cells = (_plain(html.unescape(_TAG.sub("", cell))) for cell in _CELL.findall(body))
        shown.setdefault(name, Counter()).update(filter(_NUMBER.fullmatch, cells))
    for name, numbers in shown.items():
        numbers.subtract(cell for cell in _cells(tables / f"{name}.csv") if cell in numbers)
        if wrong := +numbers:
            yield f"{page} shows {next(iter(wrong))[:60]}, which is not that cell of {name}.csv"


def _cells(path: Path) -> Iterator[str]:
    """Those of a file that is missing or spoiled are left out; the proof reports that file."""
    with suppress(OSError, csv.Error), path.open(encoding="utf-8", errors="replace", newline="") as stream:
        yield from (_plain(cell) for row in csv.reader(stream) for cell in row)


def _plain(cell: str) -> str:
    return cell.replace("−", "-")
