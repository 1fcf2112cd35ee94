"""The index, which is drawn when the pages have their numbers."""

import math
import unicodedata
from collections.abc import Iterator, Sequence

from prym.book import maths, widths
from prym.book.paper import Paper
from prym.book.press import heads, labels
from prym.book.press.drawing import Drawing, letters, row
from prym.book.press.sheets import Bookmark, Link, Sheet, Term
from prym.book.verbatim import Verbatim

_SIZE, _LINE = 9, 11.4
_TITLE_SIZE, _TITLE_HEIGHT, _ABOVE = 19, 33, 22  # as for h1 in the style sheets
_GUTTER = 18
_INDENT, _HANGING = 1, 2  # in ems
_LEAST_LINES = 8  # with which the index begins on the page before

Line = tuple[Drawing, list[Link]]


def add_index(sheets: list[Sheet], end: float, paper: Paper) -> None:
    """Below the text of the last sheet, which reaches down to `end`, and on as many more as it needs."""
    top = end + _ABOVE
    if top + _TITLE_HEIGHT + _LINE * _LEAST_LINES > paper.text_height:
        sheets.append(Sheet())
        top = 0
    sheets[-1].marks += letters("Index").scaled(_TITLE_SIZE).at(0, -top - 0.85 * _TITLE_SIZE).marks
    sheets[-1].anchors["index"] = -top
    sheets[-1].bookmarks.append(Bookmark(1, "Index", -top))
    top += _TITLE_HEIGHT
    # Three columns save a last page that two would leave half empty.
    for columns in (2, 3):
        width = (paper.text_width + _GUTTER) / columns - _GUTTER
        lines = list(_lines(sheets, width / _SIZE))
        depths = _depths(math.ceil(len(lines) / columns), top, paper)
        if len(depths) == 1 or depths[-1] * _LINE > paper.text_height / 2:
            break
    for count, depth in enumerate(depths):
        if count:
            sheets.append(Sheet(list(heads.left("Index", paper).marks)))
            top = 0
        for place, (line, links) in enumerate(lines[: columns * depth]):
            x, y = place // depth * (width + _GUTTER), -top - _LINE * (place % depth + 0.75)
            sheets[-1].marks += line.scaled(_SIZE).at(x, y).marks
            sheets[-1].links += [
                Link(to.anchor, x + to.left * _SIZE, y - 2, x + to.right * _SIZE, y + 7) for to in links
            ]
        lines = lines[columns * depth :]


def _depths(lines: int, top: float, paper: Paper) -> list[int]:
    """How many lines of a column stand on each page."""
    depths = [min(lines, int((paper.text_height - top) / _LINE))]
    while left := lines - sum(depths):
        depths.append(min(left, int(paper.text_height / _LINE)))
    return depths


def _lines(sheets: Sequence[Sheet], width: float) -> Iterator[Line]:
    pages: dict[Term, dict[int, None]] = {}
    for number, sheet in enumerate(sheets, 1):
        for term in sheet.terms:
            pages.setdefault(term, {})[number] = None
            sheet.anchors[f"page:{number}"] = 0
    above = None
    for term in sorted(pages, key=lambda term: (_order(_words(term)), _order(term.subterm))):
        words = _words(term)
        if term.subterm.startswith("Table "):
            yield from _entry(type(words)(f"{words} ({term.subterm.replace(' ', chr(0xA0))})"), 0, pages[term], width)
            above = None
            continue
        if words != above:
            yield from _entry(words, 0, {} if term.subterm else pages[term], width)
        if term.subterm:
            yield from _entry(term.subterm, _INDENT, pages[term], width)
        above = words


def _words(term: Term) -> str:
    """A title's article would only mislead the alphabet."""
    words = widths.shortened(Verbatim(term.term), 60 * widths.EM) if term.verbatim else term.term
    return (
        words[4].upper() + words[5:] if words.startswith("The ") and words[4].isalpha() and not term.verbatim else words
    )


def _order(label: str) -> tuple[str, str]:
    letters = unicodedata.normalize("NFKD", maths.plain(label).casefold())
    return "".join(letter for letter in letters if letter.isalnum() or letter == " "), label


def _entry(label: str, indent: float, pages: dict[int, None], width: float) -> Iterator[Line]:
    *full, last = widths.wrap(label, int((width - _HANGING) * widths.EM))
    for text in full:
        yield labels.draw(text).at(indent).within(width), []
        indent = _HANGING
    line = labels.draw(last).at(indent).within(width)
    links: list[Link] = []
    for page in pages:
        line, number = row([line, letters(", ")]), letters(str(page))
        if line.width + number.width > width:
            yield line, links
            line, links = Drawing(_HANGING), []
        links.append(Link(f"page:{page}", line.width, 0, line.width + number.width, 0))
        line = row([line, number])
    yield line, links
