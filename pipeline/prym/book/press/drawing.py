"""A piece of a page: glyphs and rules about an origin on its baseline. The y axis points up, as in PDF."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, NamedTuple

from prym.book.fonts import face


class Mark(NamedTuple):
    """What is drawn at (x, y), magnified by `scale`. Its content is, by kind:

    ink      PDF operators, in which a font goes by the name of its file
    note     PDF operators that draw nothing and take no place
    page     the anchor whose page number the binder writes here, flush right
    p.       the same, after "p. "
    foreign  text with letters that our fonts lack, which WeasyPrint sets
    """

    kind: Literal["ink", "note", "page", "p.", "foreign"]
    content: str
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
        opening = Mark("note", f"/Span <</ActualText <feff{text.encode('utf-16-be').hex()}>>> BDC")
        return replace(self, marks=(opening, *self.marks, Mark("note", "EMC")))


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
    return Drawing(width, thickness, 0, (Mark("ink", f"0 0 {width:.3f} {thickness:.3f} re f"),))


@cache
def letters(text: str, font: str = "regular") -> Drawing:
    """A run of text, one em high, in a font that has its letters."""
    if not text:
        return Drawing()
    shaped, metrics = face(font).shaped(text), face(font).font
    shown, pen, natural, rise = [], 0, 0, 0
    top = bottom = right = 0
    for info, position in zip(shaped.glyph_infos, shaped.glyph_positions, strict=True):
        x, ink = pen + position.x_offset, metrics.get_glyph_extents(info.codepoint)
        if position.y_offset != rise:
            rise = position.y_offset
            shown.append(f"]TJ {rise / 1000} Ts[")
        shown.append(f"{natural - x or ''}<{info.codepoint:04x}>")
        top, bottom = max(top, rise + ink.y_bearing), min(bottom, rise + ink.y_bearing + ink.height)
        right = max(right, x + ink.x_bearing + ink.width)
        pen, natural = pen + position.x_advance, x + metrics.get_glyph_h_advance(info.codepoint)
    ink = Mark("ink", f"BT /{font} 1 Tf[{''.join(shown).replace('><', '')}]TJ ET")
    return Drawing(pen / 1000, top / 1000, -bottom / 1000, (ink,), max(right - pen, 0) / 1000)


def tall(letter: str, height: float) -> Drawing:
    """A bracket or a sign in its first size that is so high, or in its last."""
    metrics, glyphs = face("large").font, face("large").sizes(letter)
    glyph = next((one for one in glyphs if -metrics.get_glyph_extents(one).height >= 1000 * height), glyphs[-1])
    ink, mark = metrics.get_glyph_extents(glyph), Mark("ink", f"BT /large 1 Tf<{glyph:04x}>Tj ET")
    top, bottom = ink.y_bearing / 1000, (ink.y_bearing + ink.height) / 1000
    return Drawing(metrics.get_glyph_h_advance(glyph) / 1000, top, -bottom, (mark,))
