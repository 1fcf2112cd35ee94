"""How wide numbers and words are on the page, in eighths of an em.

The font Prym Figures (tools/make_fonts.py) groups the digits, draws `-` as a minus sign and `e-7` as a power of ten.
So a number on the page is the very text of the CSV file, and pastes as such.
"""

import math
import re
from functools import cache

from fontTools.ttLib import TTFont

from prym.book import maths
from prym.resources import TEMPLATES

EM = 8
SPACE, DIGIT, POINT, GROUP_GAP, MINUS = 1, 4, 2, 2, 5
TIMES_TEN, RAISED_DIGIT, RAISED_MINUS = 15, 3, 4
_WORD = re.compile(r"(?:\$[^$]*\$|\S)+")


def of_number(text: str, group: int = 5) -> tuple[int, int]:
    """The width before the decimal point, and from it on. Decimals stand in fives, or in threes."""
    mantissa, _, exponent = text.partition("e")
    whole, _, fraction = mantissa.partition(".")
    before = _grouped(len(whole.lstrip("-")), 3) + MINUS * whole.startswith("-")
    after = POINT + _grouped(len(fraction), group) if fraction else 0
    if exponent:
        after += TIMES_TEN + RAISED_MINUS * exponent.startswith("-") + RAISED_DIGIT * len(exponent.lstrip("-"))
    return before, after


@cache
def of_text(label: str) -> int:
    """A little more than the width of a label, which may hold $mathematics$."""
    advances = _advances()
    ems = sum(size * advances.get(ord(letter), 1) for text, size in maths.runs(label) for letter in text)
    return math.ceil(ems * EM * 1.06)


def words(label: str) -> list[str]:
    return _WORD.findall(label)


def wrap(label: str, width: int) -> list[str]:
    lines: list[str] = []
    for word in words(label):
        if lines and of_text(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines or [""]


def _grouped(digits: int, group: int) -> int:
    return digits * DIGIT + max(digits - 1, 0) // group * GROUP_GAP


@cache
def _advances() -> dict[int, float]:
    font = TTFont(TEMPLATES / "fonts" / "regular.ttf", lazy=True)
    return {code: font["hmtx"][glyph][0] / 1000 for code, glyph in font.getBestCmap().items()}
