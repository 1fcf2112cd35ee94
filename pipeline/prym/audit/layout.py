"""Finding the headings and the rows of a printed table among titles, repeated headings and footnotes."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator

from prym.delimited import Row, decimal_text
from prym.errors import InputError

NAMES = {"xi": ("xi", "ξ", "x", "z"), "alpha": ("alpha", "α", "a"), "x": ("x", "xi", "ξ", "z")}
LOG10_NAMES = tuple(log + name for log in ("log10", "lg") for name in (*NAMES["x"], ""))  # of the first argument

_HEAD = 50  # rows
_MARGIN = 8  # empty columns to the left of a table


def split(rows: list[Row], arguments: int, double_entry: bool) -> tuple[Row, list[Row]]:
    """The header, with no cells if there is none, and the rows below it that hold numbers."""
    margin = next((at for at in range(_MARGIN) if any(any(cells[at : at + 1]) for _, cells in rows)), 0)
    rows = [(line, _trimmed(cells[margin:])) for line, cells in rows]
    data = [at for at, (_, cells) in enumerate(rows) if _numbers(cells[:1]) and len(cells) > 1]
    data = data or [at for at, (_, cells) in enumerate(rows) if at and _numbers(cells) > 1]  # beginning with words
    if not data:
        raise InputError("no row holds an argument and a value" if rows else "the file is empty")
    start, width = data[0], Counter(len(rows[at][1]) for at in reversed(data[:_HEAD])).most_common(1)[0][0]

    def fitness(at: int) -> tuple[bool, ...]:
        cells = rows[at][1]
        named = any(plain(cell) in spellings for cell in cells for spellings in (*NAMES.values(), LOG10_NAMES))
        wide = len(cells) >= width
        return named and wide, not cells[0] and holds_arguments(cells), named, wide

    above = [at for at in range(max(0, start - _HEAD), start) if len(rows[at][1]) > 1]
    top = max(reversed(above), key=fitness, default=None)
    if top is None or not (any(fitness(top)[:3]) or holds_arguments(rows[top][1])):
        line, cells = rows[start]
        cornerless = len(cells) == width - 1  # as columns set out with spaces are
        if (cornerless and width > arguments + 1) or (double_entry and len(cells) >= width - 1):
            return (line, ["", *cells[not cornerless :]]), _body(rows[start + 1 :], cells)
    if top is None:
        return (0, []), _body(rows[start:], [])
    return rows[top], _body(rows[top + 1 :], rows[top][1])


def holds_arguments(header: list[str]) -> bool:
    """Whether this is the top of a double-entry table: after the corner most of its headings are numbers."""
    return 2 * _numbers(_headings(header)) > len(header[1:]) > 0


def grid(header: Row, body: list[Row]) -> Iterator[tuple[int, str, int, str, str]]:
    """For each cell its line, side, the line of its heading, its heading and its text. A page may have new headings."""
    (top_line, top), previous = header, header[0]
    for line, cells in body:
        if cells[0] == top[0] and holds_arguments(cells) and (top[0] or line > previous + 1):
            top_line, top = line, cells
        elif len(cells) > len(top):
            raise InputError(f"line {line}: the row has {len(cells) - 1} values under {len(top) - 1} headings")
        else:
            pairs = zip(_headings(top), cells[1:], strict=False)
            yield from ((line, cells[0], top_line, heading, text) for heading, text in pairs if heading or text)
        previous = line


def plain(heading: str) -> str:
    """`E₁(x)`, `$E_1$` and `e1` are one name."""
    return re.sub(r"\([^-^]*\)$|[\s$\\_{}]", "", unicodedata.normalize("NFKC", heading)).casefold()


def _body(rows: list[Row], header: list[str]) -> list[Row]:
    """Words between rows of numbers stay, to be refused, unless they are one cell or repeat the header."""
    numeric = [at for at, (_, cells) in enumerate(rows) if _numbers(cells[:1]) or 2 * _numbers(cells) >= len(cells) > 0]
    rows = rows[numeric[0] : numeric[-1] + 1] if numeric else []
    repeated = [] if holds_arguments(header) else header
    return [(line, cells) for line, cells in rows if cells != repeated and (len(cells) > 1 or _numbers(cells))]


def _headings(header: list[str]) -> list[str]:
    return [cell.rpartition("=")[2].strip() for cell in header[1:]]


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max((at + 1 for at, cell in enumerate(cells) if cell), default=0)]


def _numbers(cells: list[str]) -> int:
    return sum(decimal_text(cell) is not None for cell in cells)
