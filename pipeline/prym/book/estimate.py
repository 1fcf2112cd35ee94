"""About how long a book will be, from the declarations of its tables alone."""

import math
from collections.abc import Iterable
from itertools import accumulate

from prym.book.paper import PAPERS
from prym.tables.model import Column, Table

_FRONT, _BACK = 5, 2  # pages before and after the chapters
_TEXT, _USERS_TEXT = 2.2, 0.8  # pages of a chapter's own text
_AREA = 75  # square points that a letter of a table takes, with its share of the gaps, keys and headings
_WORDS = 20  # letters in a cell of text


def pages(tables: Iterable[Table], paper: str) -> int:
    return math.ceil(_FRONT + sum(_lengths(tables, paper).values()) + _BACK)


def first_pages(tables: Iterable[Table], paper: str) -> dict[str, int]:
    """By chapter."""
    lengths = _lengths(tables, paper)
    return dict(zip(lengths, map(math.ceil, accumulate(lengths.values(), initial=_FRONT + 1)), strict=False))


def _lengths(tables: Iterable[Table], paper: str) -> dict[str, float]:
    area = PAPERS[paper].text_width * PAPERS[paper].text_height
    lengths: dict[str, float] = {}
    for table in (table for table in tables if table.printed):
        letters = table.row_count * sum(map(_letters, table.columns))
        text = _USERS_TEXT if table.has_formulas else _TEXT
        lengths[table.chapter] = lengths.get(table.chapter, text) + letters * _AREA / area
    return lengths


def _letters(column: Column) -> int:
    return column.digits.count + 3 if column.digits else _WORDS
