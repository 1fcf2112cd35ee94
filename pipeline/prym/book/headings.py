"""A user's heading. It may hold mathematics between dollar signs, and whatever else it holds stays text."""

import re

from prym.book import maths
from prym.book.verbatim import Verbatim

_GREEK = """alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon
phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"""
_OTHERS = """bar ddot dot hat tilde mathring overline angl frac sqrt mathrm text ln log exp max min sum int partial
infty cdot times pm le ge ne approx ldots prime"""
_COMMANDS = {*_GREEK.split(), *_OTHERS.split()}
_PIECES = re.compile(r"(?:\\[A-Za-z]+|\\[,;! %]|[A-Za-z0-9α-ωΑ-ΡΣ-Ωäā _^{}()\[\]+\-=,.:;/|'!*])+")
_OPERANDS = {"msub": 2, "msup": 2, "mover": 2, "munder": 2, "mfrac": 2, "mroot": 2, "msubsup": 3, "munderover": 3}


def checked(heading: str) -> str:
    """The heading as a label if all its mathematics can be set, and otherwise verbatim. So "$5 to $10" is text."""
    pieces = maths.pieces(heading)
    formulas, after = pieces[1::2], pieces[2::2]
    paired = formulas and "$" not in "".join(pieces) and not any(words[:1].isdigit() for words in after)
    return heading if paired and all(map(_can_be_set, formulas)) else Verbatim(heading)


def _can_be_set(latex: str) -> bool:
    if latex != latex.strip() or not _PIECES.fullmatch(latex) or latex.count("{") != latex.count("}"):
        return False
    if not _COMMANDS.issuperset(re.findall(r"\\([A-Za-z]+)", latex)):
        return False
    try:
        formula = maths.parse(latex)
        maths.label(f"${latex}$"), maths.linear(formula)
    except Exception:  # latex2mathml's errors have no other base
        return False
    return all(
        len(node) == _OPERANDS.get(node.tag, len(node)) and "\\" not in (node.text or "") for node in formula.iter()
    )
