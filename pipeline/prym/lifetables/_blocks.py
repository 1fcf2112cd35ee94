"""Cutting a sheet into blocks: rows of numbers, with the titles and headings above them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import dropwhile, pairwise, takewhile

from prym.delimited import Row
from prym.lifetables._words import age_span, heading, is_label, is_number

_WIDEST = 400  # columns; a matrix of ages by calendar years is the widest that we expect
_HEAD_ROWS = 5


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
    figures = (text for text in cells[:_WIDEST] if text and (is_number(text) or age_span(text)))
    return bool(next(figures, None) and next(figures, None)) and _first_age(cells) >= 0 and not _is_heading(cells)


def _is_heading(cells: list[str]) -> bool:
    return (
        any(
            heading(text).kind in ("age", "q", "l", "p") and text.casefold() not in ("p", "x")  # these may be flags
            for text in cells[:_WIDEST]
            if text and not text[-1].isdigit()
        )
        or cell(cells, 0).casefold() == "x"
    )


def _first_age(cells: list[str]) -> int:
    return next((span[0] for text in cells[:12] if (span := age_span(text))), -1)


def _follows(row: Row, body: list[Row]) -> bool:
    return bool(body) and _first_age(row[1]) > _first_age(body[-1][1])


def _block(above: list[Row], body: list[Row], below: list[Row], earlier_head: list[list[str]]) -> Block:
    """Rows at either end that have an age but no number belong to the body, to be refused or reported there."""
    above = list(above)
    while above and not _is_heading(above[-1][1]) and _is_damaged_data(above[-1][1], body[0][1], -1):
        body = [above.pop(), *body]
    for row in below:
        if _is_heading(row[1]) or not _is_damaged_data(row[1], body[-1][1], +1):
            break
        body = [*body, row]
    lines = [cells for _, cells in above]
    width = max(len(cells) for _, cells in body[:5])
    last = max((index for index, cells in enumerate(lines) if _is_heading(cells)), default=None)
    if last is None:
        named = lines[-1:] if lines and sum(map(bool, lines[-1])) > 1 and len(lines[-1]) == width else []
        return Block(_titles(lines[: len(lines) - len(named)]), earlier_head or named, body)
    lines[last] = _rejoined(lines[last], width)
    nearby = range(max(0, last - 2), min(len(lines), last + _HEAD_ROWS))
    head = [i for i in nearby if i == last or (any(lines[i][1:]) and _may_head(lines[i], len(lines[last])))]
    return Block(_titles([cells for i, cells in enumerate(lines) if i not in head]), [lines[i] for i in head], body)


def _is_damaged_data(cells: list[str], neighbour: list[str], step: int) -> bool:
    """Whether a row has the age next to its neighbour's, or a mistyped one such as `1OO` beside a number."""
    index = next((i for i, text in enumerate(neighbour) if age_span(text)), 0)
    if span := age_span(cell(cells, index)):
        return span[0] == _first_age(neighbour) + step
    mistyped = len(cell(cells, index)) < 7 and any(map(str.isdigit, cell(cells, index)))
    return mistyped and not is_label(cells[index]) and is_number(cell(cells, index + 1))


def _may_head(cells: list[str], width: int) -> bool:
    """A sentence cut at its spaces or commas is a title, though it has several cells."""
    return "" in cells or all(map(is_label, cells)) or (len(cells) == width and _is_heading(cells))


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
