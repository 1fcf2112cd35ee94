"""A formula's text as numbers, words, quoted text and signs, each with its place."""

import re
from collections.abc import Collection, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from prym.errors import InputError

MAX_LENGTH = 2000

_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
# A word may begin with figures, as the basis 2010cm does.
_TOKEN = re.compile(
    rf"(?P<word>(?!{_NUMBER}(?!\w))[0-9]*[^\W\d]\w*)|(?P<number>{_NUMBER}(?: ?%)?)"
    r"""|(?P<text>"[^"]*"|'[^']*')|(?P<sign>\*\*|[<>=!]=|[-+*/^(),.<>=\[\]])|(?P<stray>\S)"""
)
_TYPESET = str.maketrans("−×·÷“”‘’", "-**/\"\"''")  # as a formula arrives from a paper or a word processor
_SAME_SIGNS = {"**": "^", "≤": "<=", "≥": ">=", "≠": "!=", "[": "(", "]": ")"}


class Token(NamedTuple):
    kind: str  # word, number, text, sign or end
    text: str
    place: int  # the character at which it starts, counted from 1

    def __str__(self) -> str:
        return "the end of the formula" if self.kind == "end" else repr(self.text[:40])


def mistake(place: int, problem: str) -> InputError:
    return InputError(f"character {place}: {problem}")


def nearest(word: str, known: Collection[str], kind: str) -> str:
    """Advice for a `word` that is not among the `known` ones; `kind` is what they are called."""
    usual = {name.lower(): name for name in known}
    if close := get_close_matches(word, known, n=1, cutoff=0.8) or get_close_matches(word.lower(), usual, n=1):
        return f"did you mean {usual.get(close[0], close[0])}?"
    return f"the {kind} here are {', '.join(known)}" if known else f"there are no {kind} here"


def is_word(text: str) -> bool:
    return (match := _TOKEN.fullmatch(text)) is not None and match.lastgroup == "word"


def tokens(text: str) -> Iterator[Token]:
    if len(text) > MAX_LENGTH:
        raise mistake(MAX_LENGTH + 1, f"a formula has at most {MAX_LENGTH} characters, and this has {len(text):,}")
    for match in _TOKEN.finditer(text.translate(_TYPESET)):
        kind, written, place = str(match.lastgroup), match.group(), match.start() + 1
        if written in _SAME_SIGNS:
            yield Token("sign", _SAME_SIGNS[written], place)
        elif kind == "stray":
            problem = "the quotation mark is not closed" if written in "\"'" else f"{written!r} has no meaning here"
            raise mistake(place, problem)
        else:
            yield Token(kind, written, place)
    yield Token("end", "", len(text) + 1)
