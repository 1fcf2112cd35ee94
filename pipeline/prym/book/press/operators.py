"""Marks as the operators of a PDF page, in which a font goes by the name of its file."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from prym.book.fonts import face
from prym.book.press.drawing import Mark

_FOR_THE_BINDER = ("page", "p.", "foreign")


def written(marks: Iterable[Mark]) -> Iterator[Mark]:
    """The same marks, with each run of those that need nothing from the binder turned into one of operators."""
    for waits, run in groupby(marks, lambda mark: mark.kind in _FOR_THE_BINDER):
        if waits:
            yield from run
        else:
            yield Mark("operators", "\n".join(map(of_mark, run)))


def of_mark(mark: Mark) -> str:
    kind, content, x, y, scale = mark
    matrix = f"{scale:.4f} 0 0 {scale:.4f} {x:.3f} {y:.3f}"
    match kind:
        case "glyphs":  # not within q and Q, since Poppler places a reading by the state at its end
            return f"BT /{content[0]} 1 Tf {matrix} Tm[{_glyphs(*content)}]TJ 0 Ts ET"
        case "area":
            content = f"{content[1]} g {_path(content[0])} f"
        case "line":
            content = f"1 j {content[1]} w [{' '.join(map(str, content[2]))}] 0 d {_path(content[0])} S"
        case "reading":
            return f"/Span <</ActualText <feff{content.encode('utf-16-be').hex()}>>> BDC" if content else "EMC"
    return f"q {matrix} cm {content} Q"


def _glyphs(font: str, placed: Iterable[tuple[int, int, int]]) -> str:
    shown, pen, rise, advance = [], 0, 0, face(font).font.get_glyph_h_advance
    for glyph, x, y in placed:
        if y != rise:
            shown.append(f"]TJ {y / 1000} Ts[")
        shown.append(f"{pen - x or ''}<{glyph:04x}>")
        pen, rise = x + advance(glyph), y
    return "".join(shown).replace("><", "")


def _path(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{x:.3f} {y:.3f} {'l' if place else 'm'}" for place, (x, y) in enumerate(points))
