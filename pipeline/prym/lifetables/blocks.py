"""Cutting a sheet into blocks: rows of numbers, with the titles and headings above them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import dropwhile, pairwise, takewhile

from prym.delimited import Row
from prym.lifetables.words import age_span, heading, is_label, is_number, is_summary

_WIDEST = 400  # columns; a matrix of ages by calendar years is the widest that we expect
_HEAD_ROWS = 2  # on either side of the last row that names a function
_FRACTION = re.compile("[0-9]*[.,][0-9]{2,}")


@dataclass(frozen=True)
class Block:
    titles: list[str]
    head: list[list[str]]  # the rows of headings, from the top
    body: list[Row]

    def headings(self, index: int) -> list[str]:
        """What stands above a column, nearest first."""
        return [text for cells in reversed(self.head) if (text := cell(cells, index))]

    @property
    def width(self) -> int:
        return min(_WIDEST, max(len(cells) for _, cells in self.body))


def cell(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def blocks(rows: list[Row]) -> Iterator[Block]:
    """New headings start a new block, and so does a title after which the ages start again."""
    above: list[Row] = []
    body: list[Row] = []
    text: list[Row] = []
    head: list[list[str]] = []
    for row, following in pairwise([*rows, (0, [])]):
        # A title may hold numbers too; then headings follow it.
        if not _is_data(row[1]) or ((text or not body) and _is_heading(following[1]) and not _follows(row, body)):
            text.append(row)
            continue
        if body and text and (any(_is_heading(cells) for _, cells in text) or not _follows(row, body)):
            block = _block(above, body, text, head)
            head = block.head
            yield block
            body = []
        if body:
            body += text
        else:
            above = text
        body.append(row)
        text = []
    if body:
        yield _block(above, body, text, head)


def _is_data(cells: list[str]) -> bool:
    if _first_age(cells) < 0:
        return False
    figures = (text for text in cells[:_WIDEST] if text and (is_number(text) or age_span(text)))
    return bool(next(figures, None) and next(figures, None)) and not _is_heading(cells)


def _is_heading(cells: list[str]) -> bool:
    """Whether a row names the age or a function. Beside a fraction, such a word is a remark or a flag."""
    if any(map(_FRACTION.fullmatch, cells[:_WIDEST])):
        return False
    words = [text for text in cells[:_WIDEST] if text and not text[-1].isdigit() and text != "p"]
    return any(heading(text).kind in ("age", "q", "l", "p") for text in words)


def _first_age(cells: list[str]) -> int:
    return next((span[0] for text in cells[:_WIDEST] if (span := age_span(text))), -1)


def _follows(row: Row, body: list[Row]) -> bool:
    return bool(body) and _first_age(row[1]) > _first_age(body[-1][1])


def _block(above: list[Row], body: list[Row], below: list[Row], earlier_head: list[list[str]]) -> Block:
    """Damaged rows at either end belong to the body, to be refused or reported there."""
    above = list(above)
    while above and _is_damaged_data(above[-1], body[0], -1):
        body = [above.pop(), *body]
    for row in below:
        if not _is_damaged_data(row, body[-1], +1):
            break
        body = [*body, row]
    lines = [cells for _, cells in above]
    width = max(len(cells) for _, cells in body[:5])
    last = max((index for index, cells in enumerate(lines) if _is_heading(cells)), default=None)
    if last is None:
        named = lines[-1:] if lines and sum(map(bool, lines[-1])) > 1 and len(lines[-1]) == width else []
        return Block(_titles(lines[: len(lines) - len(named)]), earlier_head or named, body)
    lines[last] = _rejoined(lines[last], width)
    if len(lines[last]) == width - 1 and _is_numbered(body):
        lines[last] = ["", *lines[last]]
    spread = [i for i, cells in enumerate(lines) if any(cells[1:]) and _may_head(cells, len(lines[last]))]
    head = [*[i for i in spread if i < last][-_HEAD_ROWS:], last, *[i for i in spread if i > last][:_HEAD_ROWS]]
    return Block(_titles([cells for i, cells in enumerate(lines) if i not in head]), [lines[i] for i in head], body)


def _is_damaged_data(row: Row, neighbour: Row, step: int) -> bool:
    """Whether a row has the age next to its neighbour's, or the same shape but for an age such as `1OO`."""
    (number, cells), (next_number, model) = row, neighbour
    if _is_heading(cells):
        return False
    index = next((i for i, text in enumerate(model) if age_span(text)), 0)
    if span := age_span(cell(cells, index)):
        return span[0] == _first_age(model) + step
    others = [(cell(cells, i), text) for i, text in enumerate(model) if i != index]
    alike = all(is_number(own) == is_number(text) and is_label(own) == is_label(text) for own, text in others)
    # An empty row, or a line break within a cell, may part it from its neighbour; then it needs a figure for its age.
    near = number == next_number + step or any(map(str.isdigit, cell(cells, index)))
    return alike and near and not any(cells[len(model) :]) and not is_summary(cell(cells, index))


def _is_numbered(body: list[Row]) -> bool:
    """Whether row numbers stand before the ages; R writes them with no heading."""
    spans = [[age_span(cell(cells, index)) for _, cells in body[:3]] for index in (0, 1)]
    return all(a and b and b[0] == a[0] + 1 for column in spans for a, b in pairwise(column))


def _may_head(cells: list[str], width: int) -> bool:
    """A sentence cut at its spaces or commas is a title, though it has several cells."""
    names = sum(bool(heading(text).kind) for text in cells)
    return "" in cells or all(map(is_label, cells)) or (len(cells) == width and names > width / 2)


def _titles(lines: list[list[str]]) -> list[str]:
    """The text of each line up to its first gap; what stands further right is a link or a credit."""
    return [" ".join(takewhile(bool, dropwhile(lambda text: not text, cells))).strip("#, ") for cells in lines]


def _rejoined(words: list[str], width: int) -> list[str]:
    """Put together headings such as `1000 qx` that were cut at their spaces, if that gives one to each column."""
    if len(words) <= width or "" in words:
        return words
    words = words[1:] if words[0] == "#" else words
    starts = [i for i, word in enumerate(words) if heading(word).kind and not word.startswith(("(", "["))]
    if len(starts) != width:
        return words
    # "Male qx" and "1000 qx" begin before their symbol; "qx male" and "qx per 1000" end after it.
    if starts[-1] == len(words) - 1:
        starts = [i - 1 if i and (is_number(words[i - 1]) or is_label(words[i - 1])) else i for i in starts]
    return [" ".join(words[start:end]) for start, end in pairwise([0, *starts[1:], len(words)])]
