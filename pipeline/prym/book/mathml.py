"""LaTeX as MathML, for the web edition. It keeps to MathML Core, which is all that Chromium sets."""

import re
import unicodedata
from copy import deepcopy
from functools import cache
from xml.etree.ElementTree import Element, tostring

from markupsafe import Markup, escape

from prym.book import maths
from prym.book.verbatim import Verbatim
from prym.errors import InputError

_INLINE = re.compile(r"\$([^$]+)\$")
_IN_A_SENTENCE = re.compile(rf"(\(?){_INLINE.pattern}( = |[,.;:)]*)")
_DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.DOTALL)
_TAG = re.compile(r"\\tag\{([^}]*)\}")
_RELATIONS, _OPERATIONS = set("=<>≤≥≈≠→∈∼"), set("+−×±")
_OPENING, _CLOSING = set("([{"), set(")]}")
_FUNCTIONS = {"ln", "log", "exp", "arctan", "max", "min"}
_PRIMES = set("′″‴")
_COMBINING = {"¯": "\u0304", "¨": "\u0308"}
_SCRIPTED = {"msub", "msup", "msubsup", "munder", "munderover"}
_ELEMENTS = _SCRIPTED | {"math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mfrac", "msqrt", "mroot", "mover"}
_ELEMENTS |= {"mstyle", "mphantom", "mtable", "mtr", "mtd"}
_ATTRIBUTES = {
    "display",
    "displaystyle",
    "scriptlevel",
    "class",
    "mathvariant",
    "width",
    "linethickness",
    "columnalign",
}
_ATTRIBUTES |= {
    "form",
    "fence",
    "separator",
    "stretchy",
    "accent",
    "movablelimits",
    "lspace",
    "rspace",
    "minsize",
    "maxsize",
}


def typeset_template(source: str) -> str:
    """A template's source with its mathematics set. What a user wrote is put in later, and so stays text."""
    source = _DISPLAY.sub(lambda match: _displayed(match[1]), source)
    return _IN_A_SENTENCE.sub(lambda match: _inline(*match.groups()), source)


def label(text: str) -> Markup:
    """A heading or a text cell. A user may have written it, so what cannot be set as mathematics stays text."""
    pieces = [text] if isinstance(text, Verbatim) else _INLINE.split(text)
    try:
        return Markup("".join(_inline("", piece, "") if odd % 2 else escape(piece) for odd, piece in enumerate(pieces)))
    except Exception:  # latex2mathml's errors have no other base
        return escape(text)


@cache
def _inline(before: str, latex: str, after: str) -> str:
    """A browser would break the line between a formula and its punctuation."""
    math = _math(latex, "inline")
    return f'<span class="math">{before}{math}{after}</span>' if before or after else math


def _displayed(latex: str) -> str:
    """Formulas that stand side by side are set apart, so that a narrow screen can stack them."""
    tag = "".join(f'<span class="tag">{escape(text)}</span>' for text in _TAG.findall(latex))
    if r"\begin{aligned}" in latex:  # where the lines break is the screen's affair
        latex = re.sub(r"\\(begin|end)\{aligned\}|&|\\\\", " ", re.sub(r",\s*(&|\\\\)", r", \\quad ", latex))
    latex = " ".join(_TAG.sub("", latex).split())
    pieces = [latex] if r"\begin" in latex else re.split(r"(?<=,) ?\\q?quad ", latex)
    return f'<div class="formula"><div>{" ".join(_math(piece, "block") for piece in pieces)}</div>{tag}</div>'


def _math(latex: str, display: str) -> str:
    primed = re.sub("'{2,}", lambda primes: "^{" + r"\prime" * len(primes[0]) + "}", latex)
    math = deepcopy(maths.parse(primed, display))  # the printer has the same tree
    (row,) = math
    _mend(row, in_script=False)
    math[:] = _terms(row)
    for node in math.iter():
        # latex2mathml passes on the markup in a \text, and the address in a \href.
        if node.tag not in _ELEMENTS or node.attrib.keys() - _ATTRIBUTES or "\\" in (node.text or ""):
            raise InputError(f"the web edition cannot set ${latex}$")
    written = tostring(math, encoding="unicode", short_empty_elements=False)
    return written.replace("{", "&#123;").replace("}", "&#125;")  # or Jinja would read them


def _terms(row: Element) -> list[Element]:
    """The pieces between which a line may break: each begins with a relation or a sign outside all brackets."""
    terms, depth = [Element("mrow")], 0
    for node in row:
        depth += (node.text in _OPENING) - (node.text in _CLOSING)
        if not depth and len(terms[-1]) and node.get("form") == "infix":
            terms.append(Element("mrow"))
        terms[-1].append(node)
    return terms


def _mend(node: Element, in_script: bool) -> None:
    """Do what TeX would, and a browser does not do unasked."""
    for place, child in enumerate(node):
        _mend(child, in_script or (place > 0 and node.tag in _SCRIPTED))
    if node.tag == "mi" and "Α" <= (node.text or "") <= "Ω":
        node.set("mathvariant", "normal")
    elif node.tag == "mo" and (in_script or node.text in ("/", "|", "∂", "…")):
        node.attrib |= {"lspace": "0", "rspace": "0"}
    elif node.tag == "mspace" and node.get("width", "").startswith("negative"):
        node.set("width", "0")
    elif node.tag == "menclose":
        node.tag, node.attrib = "mrow", {"class": "angle"}
    elif node.tag == "mover" and node[1].text == "―":
        node.tag, node.attrib, node[:] = "mrow", {"class": "over"}, node[:1]
    elif node.tag == "mover":
        _accent(node)
    elif node.text == "~":
        node.tag, node.text = "mo", "∼"
    elif node.tag in ("msup", "msubsup") and _text(node[-1]) and set(_text(node[-1])) <= _PRIMES:
        _lower_primes(node)
    elif node.tag == "mrow":
        _space(node)


def _accent(node: Element) -> None:
    """As one letter if Unicode has it: a browser sets dots so low that ä could be taken for ā."""
    mark = _COMBINING.get(_text(node[1]))
    if mark and len(letter := unicodedata.normalize("NFC", _text(node[0]) + mark)) == 1:
        node.tag, node.attrib, node.text, node[:] = "mi", {"class": "accented", "mathvariant": "normal"}, letter, []
    else:
        node.set("accent", "true")
        node[1].set("stretchy", "false")


def _lower_primes(node: Element) -> None:
    """The font's primes are raised already."""
    primed, primes = Element("mrow"), Element("mo", lspace="0", rspace="0")
    primes.text = _text(node[-1])
    primed.extend([node[0], primes])
    node.tag, node[:] = "msub" if node.tag == "msubsup" else "mrow", [primed, *node[1:-1]]


def _space(row: Element) -> None:
    """Tell a sign from an operation, and set the name of a function off from its neighbours."""
    spaced, previous = [], "("
    for node in row:
        text, starts = _text(node), previous in _RELATIONS | _OPERATIONS | _OPENING | {","}
        if node.tag == "mo" and text in _RELATIONS | _OPERATIONS:
            node.set("form", "prefix" if starts and text in _OPERATIONS else "infix")
        if (_is_function(text) and not starts) or (_is_function(previous) and text[:1] not in _OPENING):
            spaced.append(Element("mspace", width="0.167em"))
        spaced.append(node)
        previous = text.strip() or previous
    row[:] = spaced


def _is_function(text: str) -> bool:
    return text.rstrip("0123456789") in _FUNCTIONS  # with any index or power


def _text(node: Element) -> str:
    return "".join(node.itertext())
