"""How wide numbers and words are on the page, in eighths of an em.

The font Prym Figures (tools/make_fonts.py) groups the digits, draws `-` as a minus sign and `e-7` as a power of ten.
So a number on the page is the very text of the CSV file, and pastes as such.
"""

import math
import re
import unicodedata
from functools import lru_cache

from prym.book import maths
from prym.book.fonts import face
from prym.book.verbatim import Verbatim

EM = 8
SPACE, DIGIT, POINT, GROUP_GAP, MINUS = 1, 4, 2, 2, 5
TIMES_TEN, RAISED_DIGIT, RAISED_MINUS = 15, 3, 4
_LETTER = r"[\S\xa0\u202f]"  # with the spaces that allow no break
_WORD, _PLAIN_WORD = re.compile(rf"(?:\$[^$]*\$|{_LETTER})+"), re.compile(f"{_LETTER}+")


def of_number(text: str, group: int = 5) -> tuple[int, int]:
    """The width before the decimal point, and from it on. Decimals stand in fives, or in threes."""
    mantissa, _, exponent = text.partition("e")
    whole, _, fraction = mantissa.partition(".")
    digits = len(whole.lstrip("-"))
    before = digits * DIGIT + max(digits - 1, 0) // 3 * GROUP_GAP + MINUS * whole.startswith("-")
    gaps = max(len(fraction) - 2, 0) // group  # a last digit never stands alone
    after = POINT + len(fraction) * DIGIT + gaps * GROUP_GAP if fraction else 0
    if exponent:
        after += TIMES_TEN + RAISED_MINUS * exponent.startswith("-") + RAISED_DIGIT * len(exponent.lstrip("-"))
    return before, after


@lru_cache(maxsize=None, typed=True)
def of_text(label: str) -> int:
    """A little more than the width of a label, which may hold $mathematics$."""
    ems = sum(size * _advance(letter) for text, size in maths.runs(label) for letter in text)
    return math.ceil(ems * EM * 1.06)


def words(label: str) -> list[str]:
    return [*map(Verbatim, _PLAIN_WORD.findall(label))] if isinstance(label, Verbatim) else _WORD.findall(label)


@lru_cache(maxsize=None, typed=True)
def wrap(label: str, width: int, most: int | None = None) -> list[str]:
    """Lines that are labels of the same kind. What does not fit on the `most` lines gives way to an ellipsis."""
    kind, lines = type(label), [""]
    for word in words(label):
        if lines[-1] and of_text(kind(f"{lines[-1]} {word}")) <= width:
            lines[-1] += f" {word}"
        else:
            lines += _broken(word, width)
        if most and len(lines) > most + 1:
            return [*map(kind, lines[1:most]), kind(f"{lines[most]}…")]
    return [*map(kind, lines[1:] or lines)]


def shortened(label: str, width: int) -> str:
    return label if of_text(label) <= width else wrap(label, width - EM, 1)[0]


def _broken(word: str, width: int) -> list[str]:
    """A word that is longer than the line, or a sentence in a script without spaces, in even parts."""
    if of_text(word) <= width or len(maths.pieces(word)) > 1:
        return [word]
    length = max(len(word) * (width - EM) // of_text(word), 1)
    return [word[start : start + length] for start in range(0, len(word), length)]


def _advance(letter: str) -> float:
    """In ems. For a letter that another font must supply, it is a generous guess."""
    guess = 1000 if unicodedata.east_asian_width(letter) in "WF" else 700
    return face("regular").advances.get(letter, guess) / 1000
