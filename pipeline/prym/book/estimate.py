"""About how long a book will be, from the declarations of its tables alone."""

import math
from collections.abc import Iterable

from prym.book.paper import PAPERS
from prym.tables.model import Column, Table

_MATTER, _TEXT = 8, 2.2  # pages: before and after the chapters, and of each chapter's own text
_AREA = 75  # square points that a letter of a table takes, with its share of the gaps, keys and headings
_WORDS = 20  # letters in a cell of text


def pages(tables: Iterable[Table], paper: str) -> int:
    printed = [table for table in tables if table.printed]
    letters = sum(table.row_count * sum(map(_letters, table.columns)) for table in printed)
    chapters = {table.chapter or table.name for table in printed}
    area = PAPERS[paper].text_width * PAPERS[paper].text_height
    return math.ceil(_MATTER + _TEXT * len(chapters) + letters * _AREA / area)


def _letters(column: Column) -> int:
    return column.digits.count + 3 if column.digits else _WORDS
