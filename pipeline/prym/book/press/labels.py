"""Drawing a label, one em high: its words, its mathematics, and the letters that only another font has."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from prym.book import maths
from prym.book.fonts import face
from prym.book.notes import Numeral
from prym.book.press import equations, weasy
from prym.book.press.drawing import Drawing, Mark, letters, row


@lru_cache(maxsize=None, typed=True)
def draw(label: str) -> Drawing:
    if isinstance(label, Numeral):
        return letters(str(label), "figures")
    parts = (equations.inline(piece) if odd % 2 else _words(piece) for odd, piece in enumerate(maths.pieces(label)))
    return row(parts)


def line(labels: Sequence[str]) -> Drawing:
    return row(map(draw, labels))


def lines(labels: Sequence[str], width: float) -> list[Drawing]:
    """The labels in lines of that many ems, broken after those that end in a space."""
    clauses: list[list[str]] = [[]]
    for label in labels:
        clauses[-1].append(label)
        if label.endswith(" "):
            clauses.append([])
    filled = [Drawing()]
    for clause in map(line, clauses):
        if filled[-1].width and filled[-1].width + clause.width > width:
            filled.append(Drawing())
        filled[-1] = row([filled[-1], clause])
    return filled


def _words(text: str) -> Drawing:
    text = "".join(" " if unicodedata.category(letter) in ("Cc", "Zl", "Zp") else letter for letter in text)
    if face("regular").has(text):
        return letters(text)
    return Drawing(weasy.width(text), 0.8, 0.25, (Mark("foreign", text),))
