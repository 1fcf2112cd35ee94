"""LaTeX in the book's own text: `$…$` becomes HTML that can be read and copied, `$$…$$` becomes SVG."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from html import unescape
from xml.etree.ElementTree import Element, fromstring

from latex2mathml.converter import convert
from markupsafe import Markup, escape

_INLINE = re.compile(r"\$([^$]+)\$")
_DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.DOTALL)
_TAG = re.compile(r"\\tag\{([^}]*)\}")
_ACCENTS = {"¯": "\u0304", "―": "\u0304", "¨": "\u0308", "˚": "\u030a", "^": "\u0302", "~": "\u0303", "˙": "\u0307"}
_RELATIONS, _OPERATIONS = set("=<>≤≥≈≠→∈"), set("+−×±·⋅")
_FUNCTIONS = {"ln", "log", "exp", "arctan", "max", "min"}
_THIN, _SPACE = "\u202f", "\xa0"
_DRAWING_SIZE = 20  # units to the em
_SCRIPT_SIZE = 0.72  # as in book.css


def typeset_template(source: str) -> str:
    """A template's source with its mathematics set. What a user wrote is put in later, and so stays text."""
    source = _DISPLAY.sub(lambda match: _display(match[1]), source)
    source = source.replace("$ = ", f"${_SPACE}={_SPACE}")
    return _INLINE.sub(lambda match: _inline(match[1]), source)


@cache
def label(text: str) -> Markup:
    """A heading or a text cell of one of our tables."""
    pieces = _INLINE.split(text)
    return Markup("".join(_inline(piece) if odd % 2 else escape(piece) for odd, piece in enumerate(pieces)))


def runs(text: str) -> list[tuple[str, float]]:
    """The letters of a label, each run with its relative size."""
    found, depth = [], 0
    for piece in re.split(r"(<[^>]*>)", label(text)):
        depth += (piece in ("<sub>", "<sup>")) - (piece in ("</sub>", "</sup>"))
        if not piece.startswith("<"):
            letters = (letter for letter in unescape(piece) if not unicodedata.combining(letter))
            found.append(("".join(letters), _SCRIPT_SIZE**depth))
    return found


def _mathml(latex: str, converter: Callable[[str], str]) -> str:
    # latex2mathml has no actuarial angle, and we have no use for its box.
    boxed = re.sub(r"\\overline(\{[^{}]*\})\|", r"\\angl\1", latex).replace(r"\angl", r"\boxed")
    return converter(boxed).replace('"box"', '"top right"')


def _display(latex: str) -> str:
    """Formulas that stand side by side are drawn apart, so that a narrow screen can stack them."""
    tag = "".join(f'<span class="tag">{escape(text)}</span>' for text in _TAG.findall(latex))
    latex = " ".join(_TAG.sub("", latex).split())
    pieces = [latex] if r"\begin" in latex else re.split(r"(?<=,) ?\\q?quad ", latex)
    return f'<div class="formula">{tag}{" ".join(map(_drawn, pieces))}</div>'


def _drawn(latex: str) -> str:
    import ziamath
    from ziamath.tex import tex2mml

    ziamath.config.svg2, ziamath.config.precision = False, 2
    mathml = _mathml(_for_ziamath(latex), tex2mml)
    mathml = mathml.replace("<mo>&#x000A8;", "<mo>&#x00308;").replace("&#x002DA;", "&#x0030A;")  # as accents
    drawing = ziamath.Math(mathml, size=_DRAWING_SIZE).svgxml()
    _, top, width, height = (float(length) / _DRAWING_SIZE for length in drawing.attrib["viewBox"].split())
    described = str(escape(latex)).replace("{", "&#123;").replace("}", "&#125;")  # or Jinja would read them
    return (
        f'<svg role="img" aria-label="{described}" viewBox="{drawing.attrib["viewBox"]}" style="width:{width:.2f}em;'
        f'height:{height:.2f}em;vertical-align:{-top - height:.2f}em">{"".join(map(_svg, drawing))}</svg>'
    )


def _for_ziamath(latex: str) -> str:
    """The spacing that TeX would give and ziamath does not."""
    latex = re.sub(r"((?:^|[=,(])(?:\s|\\ |\\q?quad)*)-", r"\1\\text{−}", latex)
    latex = re.sub(r"\\sim\b", r"\\;\\sim\\;", latex)
    return re.sub(r"\\angl\{([^{}]*)\}", r"\\angl{\\vphantom{t}\1\\,}", latex)


def _svg(node: Element) -> str:
    attributes = "".join(f' {name}="{value}"' for name, value in node.attrib.items())
    return f"<{node.tag}{attributes}>{''.join(map(_svg, node))}</{node.tag}>"


@cache
def _inline(latex: str) -> str:
    return f'<span class="math">{_html(fromstring(_mathml(latex, convert)), False)}</span>'.replace("</i><i>", "")


def _html(node: Element, tight: bool) -> str:
    kind = node.tag.rpartition("}")[2]
    if kind in ("mi", "mn", "mo", "mtext"):
        text = node.text or ""
        mathematical = unicodedata.name(text[0], "").startswith("MATHEMATICAL") if text else False
        text = unicodedata.normalize("NFKC", text) if mathematical else text.replace("⋅", "·")
        upright = kind != "mi" or node.get("mathvariant") == "normal" or "Α" <= text <= "Ω"
        return f"<i>{text}</i>" if len(text) == 1 and text.isalpha() and not upright else str(escape(text))
    if kind == "mspace":
        return "" if node.get("width", "").startswith(("-", "negative")) else _THIN
    if kind in ("msub", "msup", "msubsup", "munder", "munderover"):
        base, *scripts = (_html(child, tight or place > 0) for place, child in enumerate(node))
        if kind == "msup":
            return base + scripts[0] if set(scripts[0]) <= set("′″‴") else f"{base}<sup>{scripts[0]}</sup>"
        if len(scripts) == 2 and set(scripts[1]) <= set("′″‴"):
            return f"{base}{scripts[1]}<sub>{scripts[0]}</sub>"
        if len(scripts) == 2:
            return f'{base}<span class="stack"><sup>{scripts[1]}</sup><sub>{scripts[0]}</sub></span>'
        return f"{base}<sub>{scripts[0]}</sub>"
    if kind == "mover":
        base, accent = _html(node[0], tight), _ACCENTS[node[1].text or ""]
        if len(letters := "".join(node[0].itertext())) > 1:
            return f'<span class="over">{base}</span>'
        marked = unicodedata.normalize("NFC", letters + accent)
        return f"<i>{marked}</i>" if base.startswith("<i>") else marked
    if kind == "mfrac":
        parts = (f"({_html(part, tight)})" if len(part) > 1 else _html(part, tight) for part in node)
        return "/".join(parts).replace("1/2", "½")
    inner = _row(list(node), tight)
    return {"menclose": f'<span class="angle">{inner}</span>', "msqrt": f'√<span class="over">{inner}</span>'}.get(
        kind, inner
    )


def _row(nodes: list[Element], tight: bool) -> str:
    """Siblings, with TeX's spaces around relations and operations."""
    html, previous = "", "("
    for node in nodes:
        text, piece = "".join(node.itertext()), _html(node, tight)
        unary = previous in _RELATIONS | _OPERATIONS | set("([,")
        if _is_function(previous) and not text.startswith(("(", "[")):
            html += _THIN
        if tight:
            html += piece
        elif text in _RELATIONS:
            html += f"{_SPACE * bool(html)}{piece}{_SPACE}"
        elif text in _OPERATIONS and not unary:
            html += f"{_THIN}{piece}{_THIN}"
        else:
            html += _THIN * (previous == "," or (_is_function(text) and not unary)) + piece
        previous = text or previous
    return html


def _is_function(text: str) -> bool:
    return text.rstrip("0123456789") in _FUNCTIONS  # with any index or power
