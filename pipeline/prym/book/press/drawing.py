"""A piece of a page: glyphs and rules about an origin on its baseline. The y axis points up, as in PDF."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, NamedTuple, TypeAlias

from prym.book.fonts import face

Point: TypeAlias = tuple[float, float]


class Mark(NamedTuple):
    """What is drawn at (x, y), magnified by `scale`. Its content is, by kind:

    glyphs     a font, and for each glyph its number and its place in thousandths
    area       its corners, and its grey from 0 for black to 1
    line       its points, its weight and its dashes
    operators  of PDF
    reading    the text that the next marks are copied as, up to a reading without text
    page       the anchor whose page number the binder writes here, flush right
    p.         the same, after "p. "
    foreign    text with letters that our fonts lack, which WeasyPrint sets
    """

    kind: Literal["glyphs", "area", "line", "operators", "reading", "page", "p.", "foreign"]
    content: Any
    x: float = 0
    y: float = 0
    scale: float = 1


@dataclass(frozen=True)
class Drawing:
    width: float = 0
    height: float = 0  # above the baseline
    depth: float = 0  # below it
    marks: tuple[Mark, ...] = ()
    overhang: float = 0  # by which the last letter leans past the width

    @classmethod
    def from_json(cls, fields: list[Any]) -> "Drawing":
        width, height, depth, marks = fields
        return cls(width, height, depth, tuple(Mark(*mark) for mark in marks))

    def to_json(self) -> list[Any]:
        return [self.width, self.height, self.depth, self.marks]

    def at(self, x: float, y: float = 0) -> "Drawing":
        marks = tuple(Mark(kind, content, left + x, up + y, scale) for kind, content, left, up, scale in self.marks)
        return Drawing(self.width + x, self.height + y, self.depth - y, marks, self.overhang)

    def centred(self, x: float, y: float = 0) -> "Drawing":
        return self.at(x - self.width / 2, y)

    def scaled(self, by: float) -> "Drawing":
        marks = tuple(Mark(kind, content, x * by, y * by, scale * by) for kind, content, x, y, scale in self.marks)
        return Drawing(self.width * by, self.height * by, self.depth * by, marks, self.overhang * by)

    def within(self, width: float) -> "Drawing":
        """Made smaller if it is wider."""
        return self if self.width <= width else self.scaled(width / self.width)

    def reading(self, text: str) -> "Drawing":
        """The same drawing, which a viewer copies and searches as `text`."""
        return replace(self, marks=(Mark("reading", text), *self.marks, Mark("reading", "")))


def overlay(*drawings: Drawing) -> Drawing:
    """All about the same origin."""
    if not drawings:
        return Drawing()
    width, height, depth = map(max, zip(*((part.width, part.height, part.depth) for part in drawings), strict=True))
    return Drawing(width, height, depth, tuple(mark for part in drawings for mark in part.marks))


def row(drawings: Iterable[Drawing]) -> Drawing:
    placed = [Drawing()]
    for drawing in drawings:
        placed.append(drawing.at(placed[-1].width))
    return replace(overlay(*placed), width=placed[-1].width, overhang=placed[-1].overhang)


def rule(width: float, thickness: float) -> Drawing:
    """It stands on the baseline."""
    return Drawing(width, thickness, 0, area([(0, 0), (width, 0), (width, thickness), (0, thickness)]).marks)


def area(corners: Sequence[Point], grey: float = 0) -> Drawing:
    """It takes no room."""
    return Drawing(marks=(Mark("area", (corners, grey)),))


def line(points: Sequence[Point], weight: float, dashes: Sequence[float] = ()) -> Drawing:
    """It takes no room."""
    return Drawing(marks=(Mark("line", (points, weight, dashes)),))


@cache
def letters(text: str, font: str = "regular") -> Drawing:
    """A run of text, one em high, in a font that has its letters."""
    if not text:
        return Drawing()
    shaped, placed = face(font).shaped(text), []
    pen = top = bottom = right = 0
    for info, position in zip(shaped.glyph_infos, shaped.glyph_positions, strict=True):
        x, y, ink = pen + position.x_offset, position.y_offset, face(font).font.get_glyph_extents(info.codepoint)
        placed.append((info.codepoint, x, y))
        top, bottom = max(top, y + ink.y_bearing), min(bottom, y + ink.y_bearing + ink.height)
        pen, right = pen + position.x_advance, max(right, x + ink.x_bearing + ink.width)
    return Drawing(
        pen / 1000, top / 1000, -bottom / 1000, (Mark("glyphs", (font, placed)),), max(right - pen, 0) / 1000
    )


def tall(letter: str, height: float) -> Drawing:
    """A bracket or a sign in its first size that is so high, or in its last."""
    metrics, glyphs = face("large").font, face("large").sizes(letter)
    glyph = next((one for one in glyphs if -metrics.get_glyph_extents(one).height >= 1000 * height), glyphs[-1])
    ink, mark = metrics.get_glyph_extents(glyph), Mark("glyphs", ("large", [(glyph, 0, 0)]))
    top, bottom = ink.y_bearing / 1000, (ink.y_bearing + ink.height) / 1000
    return Drawing(metrics.get_glyph_h_advance(glyph) / 1000, top, -bottom, (mark,))
