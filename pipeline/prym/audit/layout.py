"""Finding the headings and the rows of a printed table among titles, repeated headings and footnotes."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from typing import NamedTuple

from prym.audit import strays
from prym.errors import InputError
from prym.reading import headings
from prym.reading.delimited import Row
from prym.reading.numbers import count_numbers

_MARGIN = 8  # empty columns to the left of a table


class Parts(NamedTuple):
    header: Row  # with no cells if there is none
    body: list[Row]
    text: list[int]  # the lines of titles, notes and comments


def split(rows: list[Row], names: Collection[str], arguments: int, double_entry: bool) -> Parts:
    """`names` are the headings that arguments may have. A line that may be data is in the body, or is refused."""
    margin = next((at for at in range(_MARGIN) if any(any(cells[at : at + 1]) for _, cells in rows)), 0)
    rows = [(line, _trimmed(cells[margin:])) for line, cells in rows]
    comments = [line for line, cells in rows if strays.is_comment(cells)]
    header, above, below = _header(_without_comments(rows, names), names, arguments, double_entry)
    body, notes = _body(below, header[1])
    if stray := next((row for row in above if _may_be_data_above(row[1], header[1])), None):
        raise strays.refusal(stray)
    if header[1] and _may_be_data_as_header(header[1], names):
        raise strays.refusal(header)
    return Parts(header, body, sorted({*comments, *(line for line, _ in above), *notes} - {header[0]}))


def _without_comments(rows: list[Row], names: Collection[str]) -> list[Row]:
    """A comment above the data stays if it names the columns, as numpy writes its header."""
    kept: list[Row] = []
    for line, cells in rows:
        if not strays.is_comment(cells):
            kept.append((line, cells))
        elif not kept:
            bare = [word for word in (cells[0].lstrip("# "), *cells[1:]) if word]
            width = next((len(other) for _, other in rows if not strays.is_comment(other)), 0)
            if len(bare) == width and _is_named(bare, names) and not count_numbers(bare):
                kept.append((line, bare))
    return kept


def _header(
    rows: list[Row], names: Collection[str], arguments: int, double_entry: bool
) -> tuple[Row, list[Row], list[Row]]:
    """The header, the rows above it and the rows below it."""
    table = [cells for _, cells in rows]

    def begins_with_words(cells: list[str]) -> bool:
        return cells is not table[0] and count_numbers(cells) > 1

    def known(cells: list[str]) -> int:
        return 2 if _is_named(cells, names) else not cells[0] and holds_arguments(cells)

    is_data = headings.begins_with_number if any(map(headings.begins_with_number, table)) else begins_with_words
    top, start, width = headings.find(table, known, is_data)
    if start == len(rows):
        raise InputError("no row holds an argument and a value" if rows else "the file is empty")
    if top is not None and top > start and not _is_named(table[top], names):
        top = None
    if top is None or not (known(table[top]) or holds_arguments(table[top])):
        line, cells = rows[start]
        cornerless = len(cells) == width - 1  # as columns set out with spaces are
        if (cornerless and width > arguments + 1) or (double_entry and len(cells) >= width - 1):
            return (line, ["", *cells[not cornerless :]]), rows[:start], rows[start + 1 :]
    if top is None:
        return (0, []), rows[:start], rows[start:]
    return rows[top], rows[:top], rows[top + 1 :]


def _is_named(cells: list[str], names: Collection[str]) -> bool:
    return any(plain(cell) in names for cell in cells)


def _may_be_data_above(cells: list[str], header: list[str]) -> bool:
    """Above a header, `alpha = 1.125` is a title."""
    return strays.begins_like_data(cells) and len(" ".join(cells)) > 4 if header else strays.may_be_data(cells)


def _may_be_data_as_header(header: list[str], names: Collection[str]) -> bool:
    if holds_arguments(header):
        return strays.resembles_number(header[0])
    return not _is_named(header, names) and strays.may_be_data(header)


def holds_arguments(header: list[str]) -> bool:
    """Whether this is the top of a double-entry table: after the corner most of its headings are numbers."""
    return 2 * count_numbers(_headings(header)) > len(header[1:]) > 0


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


def _body(rows: list[Row], header: list[str]) -> tuple[list[Row], list[int]]:
    """The rows of data, and the lines of notes. Several cells of words between rows of data stay, to be refused."""
    numeric = [at for at, (_, cells) in enumerate(rows) if count_numbers(cells[:1]) or _is_half_numbers(cells)]
    inside = range(numeric[0], numeric[-1] + 1) if numeric else ()
    repeated = [] if holds_arguments(header) else header
    body, notes = [], []
    for at, (line, cells) in enumerate(rows):
        if cells == repeated:
            continue
        if at in inside and (len(cells) > 1 or count_numbers(cells)):
            body.append((line, cells))
        elif strays.may_be_data(cells):
            raise strays.refusal((line, cells))
        else:
            notes.append(line)
    return body, notes


def _is_half_numbers(cells: list[str]) -> bool:
    return 2 * count_numbers(cells) >= len(cells) > 0


def _headings(header: list[str]) -> list[str]:
    return [cell.rpartition("=")[2].strip() for cell in header[1:]]


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max((at + 1 for at, cell in enumerate(cells) if cell), default=0)]
