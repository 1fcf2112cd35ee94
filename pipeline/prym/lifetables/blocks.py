"""Cutting a sheet into blocks: rows of numbers, with the titles and headings above them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import dropwhile, pairwise, takewhile

from prym.lifetables.meanings import meaning
from prym.lifetables.offers import READABLE
from prym.lifetables.words import age_span, counts_up, is_label, is_number, is_summary, sexes_in
from prym.reading import headings
from prym.reading.delimited import Row, cell

_WIDEST = 1000  # columns; a matrix of ages by calendar years is the widest that we expect
_HEAD_ROWS = 8  # on either side of the row that names the most functions
_FRACTION = re.compile("[0-9]*[.,][0-9]{2,}")
_NAMES = ("age", "duration", *READABLE)


@dataclass(frozen=True)
class SheetBlock:
    titles: list[str]
    head: list[list[str]]  # the rows of headings, from the top
    body: list[Row]

    @cached_property
    def width(self) -> int:
        return min(_WIDEST, max(len(cells) for _, cells in self.body))

    @cached_property
    def spanned(self) -> list[list[str]]:
        """The rows of headings, each carried on over its group of columns. A title among them heads no group."""
        return headings.spanned([[] if self.is_title(cells) else cells for cells in self.head], self.width)

    def is_title(self, cells: list[str]) -> bool:
        texts = [text for text in cells if text]
        return len(texts) > 1 and texts[0] in self.titles

    def own_headings(self, index: int) -> list[str]:
        """What stands in a column above its values, nearest first."""
        return [text for cells in reversed(self.head) if (text := cell(cells, index))]

    def all_headings(self, index: int) -> list[str]:
        """The same, with the headings of groups of columns that it belongs to."""
        lowest = max((at for at, cells in enumerate(self.head) if cell(cells, index)), default=-1)
        texts = (cells[index] for cells in reversed(self.spanned[: lowest + 1]))
        own = self.own_headings(index)
        return [text for text in texts if text and (text in own or meaning(text).kind != "age")]


def blocks(rows: list[Row]) -> Iterator[SheetBlock]:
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
        if body and text and (any(_starts_table(cells) for _, cells in text) or not _follows(row, body)):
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


def _names(cells: list[str]) -> list[str]:
    """The kinds that the cells name. A single p is a flag, and a single m a sex."""
    words = (text for text in cells[:_WIDEST] if text and not text[-1].isdigit() and text not in ("p", "m", "M"))
    return [kind for text in words if (kind := meaning(text).kind) in _NAMES]


def _is_heading(cells: list[str]) -> bool:
    """Whether a row names the age or a function, or numbers the columns."""
    if any(map(_FRACTION.fullmatch, cells[:_WIDEST])):
        return False  # beside a fraction, such a word is a remark
    names = _names(cells)
    if len(names) == 1 and names[0] in READABLE and _first_age(cells) >= 0:
        return False  # a row for one function at one age
    return bool(names) or counts_up([text for text in cells if text[:1].isdigit()])


def _starts_table(cells: list[str]) -> bool:
    return _is_heading(cells) or (len(cells) <= _WIDEST and all(is_label(text) for text in cells if text))


def _first_age(cells: list[str]) -> int:
    return next((span.age for text in cells[:_WIDEST] if (span := age_span(text))), -1)


def _follows(row: Row, body: list[Row]) -> bool:
    return bool(body) and _first_age(row[1]) > _first_age(body[-1][1])


def _block(above: list[Row], body: list[Row], below: list[Row], earlier_head: list[list[str]]) -> SheetBlock:
    """Damaged rows at either end belong to the body, to be refused or reported there."""
    above = list(above)
    while above and _is_damaged_data(above[-1], body[0], -1):
        body = [above.pop(), *body]
    for row in below:
        if not _is_damaged_data(row, body[-1], +1):
            break
        body = [*body, row]
    lines = [cells for _, cells in above]
    sample = [cells for _, cells in body[:5]]
    top = headings.find([*lines, *sample], lambda cells: len(_names(cells)), lambda cells: cells in sample)
    width, main = max(map(len, sample)), top.heading
    margin = min(next(at for at, text in enumerate(cells) if text) for cells in sample)
    if main is None or main >= len(lines):
        return SheetBlock(_titles(lines), earlier_head, body)
    if not _is_heading(lines[main]):
        main = len(lines) - 1
        texts = [text for text in lines[main][margin + 1 :] if text]
        labels = len(texts) > 1 and all(map(is_label, texts))
        if not labels and (earlier_head or not texts or not _may_head(lines[main], width)):
            return SheetBlock(_titles(lines), earlier_head, body)
    lines[main] = _rejoined(lines[main], width)
    if len(lines[main]) == width - 1 and _is_numbered(body):
        lines[main] = ["", *lines[main]]
    lines = [cells if i == main else _placed(cells, lines[main]) for i, cells in enumerate(lines)]
    near = range(max(0, main - _HEAD_ROWS), min(len(lines), main + 1 + _HEAD_ROWS))
    head = [i for i in near if i == main or (any(lines[i][margin + 1 :]) and _may_head(lines[i], len(lines[main])))]
    head = [i for i in head if i >= main or "" in lines[i] or not _may_be_title(lines[i], margin)]
    titles = [cells for i, cells in enumerate(lines) if i not in head or (i < main and _may_be_title(cells, margin))]
    return SheetBlock(_titles(titles), [lines[i] for i in head], body)


def _is_damaged_data(row: Row, neighbour: Row, step: int) -> bool:
    """Whether a row has the age next to its neighbour's, or the same shape but for an age such as `1OO`."""
    (number, cells), (next_number, model) = row, neighbour
    if _is_heading(cells):
        return False
    index = next((i for i, text in enumerate(model) if age_span(text)), 0)
    if span := age_span(cell(cells, index)):
        return span.age == _first_age(model) + step
    others = [(cell(cells, i), text) for i, text in enumerate(model) if i != index]
    alike = all(is_number(own) == is_number(text) and is_label(own) == is_label(text) for own, text in others)
    # An empty row, or a line break within a cell, may part it from its neighbour; then it needs a figure for its age.
    near = number == next_number + step or any(map(str.isdigit, cell(cells, index)))
    return alike and near and not any(cells[len(model) :]) and not is_summary(cell(cells, index))


def _is_numbered(body: list[Row]) -> bool:
    """Whether row numbers stand before the ages; R writes them with no heading."""
    spans = [[age_span(cell(cells, index)) for _, cells in body[:3]] for index in (0, 1)]
    return all(a and b and b.age == a.age + 1 for column in spans for a, b in pairwise(column))


def _may_head(cells: list[str], width: int) -> bool:
    """A sentence cut at its spaces or commas is a title, though it has several cells."""
    return "" in cells or len(cells) == width or all(is_label(text) or meaning(text).kind for text in cells)


def _may_be_title(cells: list[str], margin: int) -> bool:
    """Whether a row over the headings may name the whole table: one text, or one with a link or a credit beside it."""
    texts = [text for text in cells if text]
    if len(texts) == 1:
        return " " in texts[0] or is_label(texts[0])
    if "" not in cells[: len(texts)]:
        headed = _names(texts[1:]) or _names(texts[:1]) == ["age"] or all(map(is_label, texts[1:]))
        return not headed and not any(" " in text for text in texts[1:])
    return " " in cell(cells, margin) and sum(bool(sexes_in(text)) for text in texts) < 2


def _titles(lines: list[list[str]]) -> list[str]:
    """The text of each line up to its first gap; what stands further right is a link or a credit."""
    return [" ".join(takewhile(bool, dropwhile(lambda text: not text, cells))).strip("#, ") for cells in lines]


def _placed(cells: list[str], main: list[str]) -> list[str]:
    """`Males Females`, whose gaps were lost with its spaces, with each word over its share of the named functions."""
    functions = [index for index, text in enumerate(main) if meaning(text).kind not in ("", "age")]
    if not 1 < len(cells) < len(main) or not all(map(is_label, cells)) or not functions:
        return cells
    if len(functions) % len(cells):
        return [" ".join(cells)]
    starts = dict(zip(functions[:: len(functions) // len(cells)], cells, strict=True))
    return [starts.get(index, "") for index in range(len(main))]


def _rejoined(words: list[str], width: int) -> list[str]:
    """Put together headings such as `1000 qx` that were cut at their spaces, if that gives one to each column."""
    if len(words) <= width or "" in words:
        return words
    words = words[1:] if words[0] == "#" else words
    starts = [i for i, word in enumerate(words) if meaning(word).kind and not word.startswith(("(", "["))]
    if len(starts) != width:
        return words
    # "Male qx" and "1000 qx" begin before their symbol; "qx male" and "qx per 1000" end after it.
    if starts[-1] == len(words) - 1:
        starts = [i - 1 if i and (is_number(words[i - 1]) or is_label(words[i - 1])) else i for i in starts]
    return [" ".join(words[start:end]) for start, end in pairwise([0, *starts[1:], len(words)])]
