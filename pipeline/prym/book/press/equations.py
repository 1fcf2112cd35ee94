"""Drawing a formula as real text, one em high. The rules are TeX's, and the distances those of STIX Two Math."""

import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate, cycle
from xml.etree.ElementTree import Element

from prym.book import maths
from prym.book.fonts import face
from prym.book.press.drawing import Drawing, letters, overlay, row, rule, tall
from prym.errors import InputError

_AXIS, _RULE = 0.258, 0.055  # the height of a minus sign, and the thickness of a fraction's bar
_SCRIPT_SIZES = (1, 0.72, 0.58)
_THIN, _MEDIUM, _THICK = 0.167, 0.222, 0.278
_X_HEIGHT, _SLANT = 0.48, 0.2
_LARGE_SIGNS = {"∫": 1.8, "∑": 1.2, "∏": 1.2}  # their least heights in a display
_ACCENTS = {"¯": "¯", "¨": "¨", "˚": "˚", "^": "ˆ", "~": "˜", "˙": "˙"}
_OPENING, _CLOSING = set("([{⟨⌊⌈"), set(")]}⟩⌋⌉!")
_SCRIPTED = {"msub", "msup", "msubsup", "munder", "mover", "munderover"}


@dataclass(frozen=True)
class _Style:
    display: bool = False
    level: int = 0  # of scripts
    in_line: bool = False  # where a fraction is written with a stroke, and spaces are narrow

    @property
    def script(self) -> "_Style":
        return replace(self, display=False, level=min(self.level + 1, 2))


@cache
def displayed(latex: str) -> Drawing:
    formula = maths.parse(latex, "block")
    return _draw(formula, _Style(display=True)).reading(maths.linear(formula))


@cache
def inline(latex: str) -> Drawing:
    return _draw(maths.parse(latex), _Style(in_line=True))


def _draw(node: Element, style: _Style) -> Drawing:
    match node.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return _token(node, style)
        case "mspace":
            width = node.get("width", "0em")
            return Drawing(-_THIN if width.startswith("negative") else float(width.removesuffix("em")))
        case "mover" if maths.is_accent(node[1]):
            return _accented(node, style)
        case "munder" | "mover" | "munderover" if not style.in_line:
            return _with_limits(node, style)
        case tag if tag in _SCRIPTED:
            return _scripted(node, style)
        case "mfrac":
            return _stroked(node, style) if style.in_line or style.level else _fraction(node, style)
        case "msqrt":
            return _root(_row(list(node), style))
        case "mroot":
            degree = _draw(node[1], style.script).scaled(_SCRIPT_SIZES[2]).at(0.1, 0.5)
            return overlay(degree, _root(_draw(node[0], style)).at(degree.width - 0.4))
        case "menclose":
            return _angled(_row(list(node), style))
        case "mtable":
            return _array(node, style)
        case "mphantom":
            return replace(_row(list(node), style), marks=())
        case "mstyle" if node.get("displaystyle"):
            return _row(list(node), replace(style, display=node.get("displaystyle") == "true"))
    return _row(list(node), style)


def _token(node: Element, style: _Style) -> Drawing:
    text, italic = maths.token(node)
    if text in _LARGE_SIGNS:
        return _on_axis(tall(text, _LARGE_SIGNS[text] * style.display))
    if not face("regular").has(text):
        raise InputError(f"the book's fonts have no {text}, which a formula asks for")
    drawn = letters(text, "italic" if italic else "regular")
    return drawn.at(0.12) if italic and text in "fjp" and not style.level else drawn  # their tails reach back


def _row(nodes: list[Element], style: _Style) -> Drawing:
    drawn = {node: _draw(node, style) for node in nodes if not _stretches(node)}
    content = overlay(*drawn.values())
    reach = 2 * max(content.height - _AXIS, content.depth + _AXIS)
    parts, previous = [Drawing()], "opening"
    for node in nodes:
        if node.tag == "mspace" or (node.text or "").isspace():
            parts += [Drawing(parts[-1].overhang), drawn[node]]
            continue
        kind = _kind(node, previous)
        part = drawn[node] if node in drawn else _fence(node, reach, style)
        space = _space(previous, kind, style) if len(parts) > 1 else 0
        parts += [Drawing(space + parts[-1].overhang), part]
        previous = kind
    return row(parts)


def _stretches(node: Element) -> bool:
    return node.tag == "mo" and (node.get("fence") == "true" or "minsize" in node.attrib)


def _fence(node: Element, reach: float, style: _Style) -> Drawing:
    height = float(node.get("minsize", "0").removesuffix("em")) or 0.9 * reach
    if height < 1 or style.in_line or not node.text:
        return _token(node, style)
    if node.text == "|":
        return replace(_on_axis(rule(_RULE, height / 0.9)).at(0.11), width=0.22 + _RULE)
    return _on_axis(tall(node.text, height)) if face("large").has(node.text) else _token(node, style)


def _kind(node: Element, previous: str) -> str:
    """What decides the spaces around a node."""
    if node.tag == "mfrac":
        return "fraction"
    while node.tag in _SCRIPTED:
        node = node[0]
    text = "".join(node.itertext()) if node.tag == "mrow" else maths.token(node)[0]
    if text in _LARGE_SIGNS or text in maths.FUNCTIONS:
        return "operator"
    if node.tag == "mrow":
        return "opening group" if text[:1] in _OPENING else "ordinary"
    if text in maths.OPERATIONS:
        return "ordinary" if previous in ("opening", "relation", "operation", "comma", "operator") else "operation"
    kinds = {"relation": maths.RELATIONS, "opening": _OPENING, "closing": _CLOSING, "comma": {",", ";"}}
    return next((kind for kind, members in kinds.items() if text in members), "ordinary")


def _space(left: str, right: str, style: _Style) -> float:
    if style.level:
        return _THIN * ("operator" in (left, right) and right != "opening" and left != "opening")
    if "relation" in (left, right):
        return 0.25 if style.in_line else _THICK
    if "operation" in (left, right):
        return _THIN if style.in_line else _MEDIUM
    if left == "opening" or right in ("closing", "comma") or (left == "operator" and right.startswith("opening")):
        return 0
    return _THIN * (left == "comma" or "operator" in (left, right))


def _scripts(node: Element, style: _Style) -> tuple[Drawing | None, Drawing | None]:
    """The lower and the upper, at their size."""
    size = _SCRIPT_SIZES[style.script.level] / _SCRIPT_SIZES[style.level]
    first, *second = (_draw(script, style.script).scaled(size) for script in node[1:])
    return (None, first) if node.tag in ("msup", "mover") else (first, second[0] if second else None)


def _scripted(node: Element, style: _Style) -> Drawing:
    if node[0].text in maths.LIMITED and style.display:
        return _with_limits(node, style)
    base, (lower, upper) = _draw(node[0], style), _scripts(node, style)
    if upper and maths.is_primes(node[-1]):  # the font's primes are raised already
        primes = letters("".join(node[-1].itertext())).at(base.width + base.overhang)
        return overlay(base, primes, *([lower.at(base.width, -0.21)] if lower else []))
    up, down = max(0.38, base.height - 0.36 if base.height < 1 else base.height - 0.3), max(0.2, base.depth - 0.1)
    if upper:
        up = max(up, upper.depth + 0.12)
    if lower and upper:
        down = max(down, lower.height + upper.depth + 0.15 - up)
    tuck = 0.42 * base.width * (node[0].text == "∫")
    parts = [base]
    parts += [lower.at(base.width - tuck, -down)] if lower else []
    parts += [upper.at(base.width + base.overhang + 0.03, up)] if upper else []
    return replace(overlay(*parts), width=max(part.width + part.overhang for part in parts) + 0.04)


def _with_limits(node: Element, style: _Style) -> Drawing:
    base, (lower, upper) = _draw(node[0], style), _scripts(node, style)
    parts = [base]
    parts += [lower.at(0, -base.depth - max(0.6, lower.height + 0.13))] if lower else []
    parts += [upper.at(0, base.height + max(0.2, upper.depth + 0.13))] if upper else []
    middle = max(part.width for part in parts) / 2
    return overlay(*(part.centred(middle) for part in parts))


def _accented(node: Element, style: _Style) -> Drawing:
    base, text, accent = _draw(node[0], style), "".join(node[0].itertext()), node[1].text or ""
    if len(text) > 1 or accent not in _ACCENTS:
        return overlay(base, rule(base.width + base.overhang, _RULE).at(0, base.height + 0.12))
    italic = any(maths.token(part)[1] for part in node[0].iter("mi"))
    joined = unicodedata.normalize("NFC", text + maths.ACCENTS[accent])
    if len(joined) == 1 and face("italic").has(joined):
        return letters(joined, "italic" if italic else "regular")
    lift = max(base.height - _X_HEIGHT, 0)
    mark = letters(_ACCENTS[accent]).centred(base.width / 2 + italic * (0.07 + _SLANT * lift), lift)
    return replace(overlay(base, mark), width=base.width, overhang=base.overhang)


def _fraction(node: Element, style: _Style) -> Drawing:
    inner = replace(style, display=False) if style.display else style.script
    size, shift, gap = (1, 0.66, 0.14) if style.display else (_SCRIPT_SIZES[1], 0.38, 0.08)
    above, below = (_draw(part, inner).scaled(size) for part in node)
    width = max(part.width + part.overhang for part in (above, below)) + 0.12
    parts = [
        above.centred(width / 2, max(shift, _AXIS + gap + above.depth)),
        below.centred(width / 2, -max(shift, below.height + gap - _AXIS)),
    ]
    bar = [] if node.get("linethickness") == "0" else [rule(width, _RULE).at(0, _AXIS - _RULE / 2)]
    return replace(overlay(*parts, *bar).at(0.08), width=width + 0.16)


def _stroked(node: Element, style: _Style) -> Drawing:
    above, below = (
        row([letters("("), _draw(part, style), letters(")")]) if len(part) > 1 else _draw(part, style) for part in node
    )
    return row([above, letters("/"), below])


def _root(content: Drawing) -> Drawing:
    top = max(content.height, 0.65) + 0.18
    sign = tall("√", top + content.depth)
    top += max(sign.height + sign.depth - top - content.depth, 0) / 3
    bar = rule(content.width + content.overhang + 0.08, 0.068).at(sign.width - 0.02, top - 0.068)
    return overlay(sign.at(0, top - sign.height), content.at(sign.width), bar)


def _angled(content: Drawing) -> Drawing:
    """The actuarial angle."""
    width, top, bottom = content.width + 0.25, max(content.height, 0.58) + 0.12, max(content.depth, 0.1)
    side = rule(0.06, top + bottom + 0.06).at(width, -bottom)
    return overlay(content.at(0.05), rule(width, 0.06).at(0, top), side, Drawing(width + 0.12))


def _array(node: Element, style: _Style) -> Drawing:
    cells = [[_row(list(cell), style) for cell in line] for line in node]
    count = max(map(len, cells))
    widths = [max(line[place].width for line in cells if place < len(line)) for place in range(count)]
    aligned = node[0][0].get("columnalign") == "right"  # equations, whose two sides are columns
    gaps = cycle((0, 2) if aligned else (1,))
    starts, placed, y = [0.0, *accumulate(width + next(gaps) for width in widths)], [], 0.0
    for line, drawn in zip(node, cells, strict=True):
        y -= max(0.75, *(cell.height for cell in drawn))
        for cell, part, start, width in zip(line, drawn, starts, widths, strict=False):
            slack = {"left": 0, "right": 1}.get(cell.get("columnalign", ""), 0.5) * (width - part.width)
            placed.append(part.at(start + slack, y))
        y -= max(0.25, *(cell.depth for cell in drawn)) + 0.3
    return _on_axis(overlay(*placed))


def _on_axis(drawing: Drawing) -> Drawing:
    return drawing.at(0, _AXIS - (drawing.height - drawing.depth) / 2)
