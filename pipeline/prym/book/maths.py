"""LaTeX in the printed book's own text: `$…$` becomes HTML, and `$$…$$` a place that press/equations.py draws in."""

import re
import unicodedata
from functools import cache
from html import unescape
from xml.etree.ElementTree import Element, fromstring

from latex2mathml.converter import convert
from markupsafe import Markup, escape

from prym.book.verbatim import Verbatim

INLINE = re.compile(r"\$([^$]+)\$")
PLACE = re.compile(r'<img class="drawn" data-latex="(\w*)">')  # of a displayed formula, which it holds in hexadecimal
ACCENTS = {"¯": "\u0304", "―": "\u0304", "¨": "\u0308", "˚": "\u030a", "^": "\u0302", "~": "\u0303", "˙": "\u0307"}
RELATIONS, OPERATIONS = set("=<>≤≥≈≠→⇒∈∼≡"), set("+−×±·⋅")
LIMITED = {"lim", "max", "min", "sup", "inf"}  # whose condition stands below them in a display
FUNCTIONS = {"ln", "log", "exp", "arctan", "sin", "cos", "tan"} | LIMITED
_DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.DOTALL)
_TAG = re.compile(r"\\tag\{([^}]*)\}")
_THIN, _SPACE = "\u202f", "\xa0"
_SCRIPT_SIZE = 0.72  # as in book.css


def typeset_template(source: str) -> str:
    """A template's source with its mathematics set. What a user wrote is put in later, and so stays text."""
    source = _DISPLAY.sub(lambda match: _display(match[1]), source)
    source = source.replace("$ = ", f"${_SPACE}={_SPACE}")
    return INLINE.sub(lambda match: _inline(match[1]), source)


def pieces(text: str) -> list[str]:
    """A label's words and its mathematics, in turns."""
    return [str(text)] if isinstance(text, Verbatim) else INLINE.split(text)


def label(text: str) -> Markup:
    """A title, a heading or a text cell."""
    return Markup("".join(_inline(piece) if odd % 2 else escape(piece) for odd, piece in enumerate(pieces(text))))


def plain(text: str) -> str:
    """A label for a place that holds only letters, such as a bookmark."""
    return "".join(linear(parse(piece)) if odd % 2 else piece for odd, piece in enumerate(pieces(text)))


def runs(text: str) -> list[tuple[str, float]]:
    """The letters of a label, each run with its relative size."""
    found, depth = [], 0
    for piece in re.split(r"(<[^>]*>)", label(text)):
        depth += (piece in ("<sub>", "<sup>")) - (piece in ("</sub>", "</sup>"))
        if not piece.startswith("<"):
            letters = (letter for letter in unescape(piece) if not unicodedata.combining(letter))
            found.append(("".join(letters), _SCRIPT_SIZE**depth))
    return found


def parse(latex: str, display: str = "inline") -> Element:
    """As MathML, which the caller may change."""
    return fromstring(_mathml(latex, display))


@cache
def _mathml(latex: str, display: str) -> str:
    # latex2mathml has no actuarial angle, and we have no use for its box.
    boxed = re.sub(r"\\overline(\{[^{}]*\})\|", r"\\angl\1", latex).replace(r"\angl", r"\boxed")
    return re.sub(r' xmlns="[^"]*"', "", convert(boxed.replace("{aligned}", "{split}"), display=display))


def token(node: Element) -> tuple[str, bool]:
    """The letters of a name, a number or a sign, and whether they are italic."""
    text = node.text or ""
    mathematical = unicodedata.name(text[0], "").startswith("MATHEMATICAL") if text else False
    text = unicodedata.normalize("NFKC", text) if mathematical else text.replace("⋅", "·").replace("~", "∼")
    upright = node.tag != "mi" or node.get("mathvariant") == "normal" or "Α" <= text <= "Ω"
    return text, len(text) == 1 and text.isalpha() and not upright


def is_accent(node: Element) -> bool:
    return node.text in ACCENTS


def is_primes(node: Element) -> bool:
    return re.fullmatch("[′″‴]+", "".join(node.itertext())) is not None


def linear(node: Element) -> str:
    """The formula in one line of plain text, with the brackets that its meaning then needs."""
    match node.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return token(node)[0].replace(_SPACE, " ")
        case "mspace":
            return "" if node.get("width", "").startswith(("-", "negative")) else " "
        case "mover" if is_accent(node[1]):
            marked = "".join(letter + ACCENTS[node[1].text or ""] for letter in linear(node[0]))
            return unicodedata.normalize("NFC", marked)
        case "msub" | "munder" | "msup" | "mover" | "msubsup" | "munderover":
            signs = "^" if node.tag in ("msup", "mover") else "_^"
            scripts = zip(signs, node[1:], strict=False)
            return linear(node[0]) + "".join(sign * (not is_primes(part)) + _enclosed(part) for sign, part in scripts)
        case "mfrac":
            choose = node.get("linethickness") == "0"
            return " choose ".join(map(linear, node)) if choose else "/".join(map(_enclosed, node))
        case "msqrt":
            return "√" + _enclosed(node[0])
        case "mroot":
            return f"{_enclosed(node[0])}^(1/{linear(node[1])})"
        case "mtable":
            return "; ".join(" ".join(map(linear, line)) for line in node)
    text, previous = "", "("
    for part in node:
        piece = linear(part)
        unary = previous in RELATIONS | OPERATIONS | set("([,")
        if piece in RELATIONS or (piece in OPERATIONS and not unary):
            text += f" {piece} "
        else:
            # A script or a fraction must not run into what follows it.
            trails = re.search(r"[\^/]." if piece.startswith("(") else r"[_^/].", previous)
            apart = previous == "," or (trails and piece[:1] not in ",.;)]|/")
            text += " " * bool(apart or (previous in FUNCTIONS and piece[:1] not in "([")) + piece
        previous = piece.strip() or previous
    return " ".join(text.split()) + "⌉" * (node.tag == "menclose")


def _enclosed(node: Element) -> str:
    text = linear(node)
    return text if re.fullmatch(r"\w[\u0300-\u036f′″!]?|[\d.]+|∞|[′″‴]+|∂\w|\w?\([^()]*\)|\w_\w", text) else f"({text})"


def _display(latex: str) -> str:
    """Formulas that stand side by side are drawn apart, so that a line can break between them."""
    tag = "".join(f'<span class="tag">{escape(text)}</span>' for text in _TAG.findall(latex))
    latex = " ".join(_TAG.sub("", latex).split())
    apart = [latex] if r"\begin" in latex else re.split(r"(?<=,) ?\\q?quad ", latex)
    places = " ".join(f'<img class="drawn" data-latex="{piece.encode().hex()}">' for piece in apart)
    return f'<div class="formula{" tagged" * bool(tag)}"><div>{places}</div>{tag}</div>'


@cache
def _inline(latex: str) -> str:
    return f'<span class="math">{_html(parse(latex), False)}</span>'.replace("</i><i>", "")


def _html(node: Element, tight: bool) -> str:
    kind = node.tag
    if kind in ("mi", "mn", "mo", "mtext"):
        text, italic = token(node)
        return f"<i>{text}</i>" if italic else str(escape(text))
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
        base, accent = _html(node[0], tight), ACCENTS[node[1].text or ""]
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
        unary = previous in RELATIONS | OPERATIONS | set("([,")
        if _is_function(previous) and not text.startswith(("(", "[")):
            html += _THIN
        if tight:
            html += piece
        elif text in RELATIONS:
            html += f"{_SPACE * bool(html)}{piece}{_SPACE}"
        elif text in OPERATIONS and not unary:
            html += f"{_THIN}{piece}{_THIN}"
        else:
            html += _THIN * (previous == "," or (_is_function(text) and not unary)) + piece
        previous = text or previous
    return html


def _is_function(text: str) -> bool:
    return text.rstrip("0123456789") in FUNCTIONS  # with any index or power
