"""The words of life tables: ages, headings, units and sexes, in the languages that we have met."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from prym.delimited import decimal_text

OLDEST = 200
_YEARS = r"(?: ?(?:jahre?|years?(?: old)?|yrs?|ans?|anos?|anni|jaar|ar))?"
_AND_OVER = r"(?: ?(?:\+|(?:and|or|&) (?:over|older|more|above)|(?:und|oder) (?:mehr|alter)|(?:et|ou) plus|y mas))?"
_AGE = re.compile(rf"(?:age |>= ?|≥ ?)?([0-9]{{1,3}})(?:[.,]0*)?(?: ?[-–] ?([0-9]{{1,3}}))?{_YEARS}{_AND_OVER}{_YEARS}")
_AGE_HEADING = re.compile(
    r"(?:(?:exact|attained|vollendetes) )?(?:x|ages?|alter|altersjahr|edad|eta|idade|leeftijd|alder|wiek)"
    r"(?: (?:x|in|en|years?|yrs|jahren?|ans|exact|last|nearest|birthday|group|interval))*"
)
_UNITS = {
    100_000: r"(?:\b(?:per|pro|je|pour|por) |[x×*] ?)?(?<![0-9])(?:100[ ,.]?000|10\^5)(?![0-9])",
    10_000: r"(?:\b(?:per|pro|je|pour|por) |[x×*] ?)?(?<![0-9])(?:10[ ,.]?000|10\^4)(?![0-9])",
    1000: r"‰|\b(?:0/00|o/oo)\b|\b(?:per|pro|pour|por) ?-?(?:mil(?:le?)?|thousand)\b"
    r"|(?:\b(?:per|pro|je|pour|por) ?|[x×*] ?)?(?<![0-9])(?:1[ ,.]?000|10\^3)(?![0-9])",
    100: r"%|\b(?:per ?cent|prozent)\b|\bper 100\b",
}
_UNIT_IN_PROSE = re.compile(r"‰|\b(?:per|pro|je|pour|por) ?-?(?:mil+e?\b|thousand|1[0 ,.]{3,7})|\b1[ ,]?000 ?q")
_SYMBOL = re.compile(r"\b1?(q|l|p|m|d|e|t|a|n|c|s|mu|μ)(?: ?[xy])\b|^(q|l|p)\b|\b(q|l)$|^(m|d|e|mu|μ)$")
_PHRASES = {
    "other": r"central|force|expectan|lebenserwartung|person years|exposure|population|^deaths$",
    "q": r"(?:death|mortality) (?:probabilit\w+|prob)|(?:probabilit\w+|prob) (?:of )?(?:death|dying)|mortality rates?"
    r"|rates? of mortality|^mortality$|sterbewahrscheinlichkeit\w*|quotients? de mortalite",
    "p": r"uberlebenswahrscheinlichkeit\w*",
    "l": r"survivors|number (?:of lives|surviving|living|alive)|^lives$|^living$|uberlebende|survivants",
}
_SEXES = {
    **dict.fromkeys(["m", "male", "males", "men", "mannlich", "manner", "hommes", "hombres"], "male"),
    **dict.fromkeys(["f", "w", "female", "females", "women", "weiblich", "frauen", "femmes", "mujeres"], "female"),
}
_DIGIT = re.compile(r"\d")
_SUMMARY = re.compile(r"total|sum|gesamt|mean|average|\ball\b|page|seite|tab|source|note|radix|interest|σ|:$")
_PERIOD = re.compile(r"(?:1[6-9]|2[01])[0-9]{2}(?: ?[-–/] ?[0-9]{2,4})?[-+]?")


class Heading(NamedTuple):
    kind: str  # "age", "q", "l", "p", "other" for another function of a life table, or "" if unknown
    per: int | None = None
    rest: str = ""  # "male" in "qx male"


def folded(text: str) -> str:
    """Lower case, without accents."""
    decomposed = unicodedata.normalize("NFKD", text[:200].replace("³", "^3").replace("⁵", "^5"))
    return " ".join("".join(char for char in decomposed if not unicodedata.combining(char)).casefold().split())


@lru_cache(maxsize=4096)
def age_span(cell: str) -> tuple[int, int] | None:
    """The first age that a cell names and the years that it spans: `20`, `20-21`, `1 Jahr` and `110+` span one."""
    if len(cell) > 40 or not _DIGIT.search(cell):
        return None
    if "e" in cell.lower() and (number := decimal_text(cell)):
        cell = f"{float(number):f}" if float(number).is_integer() else ""
    found = _AGE.fullmatch(cell if cell.isascii() and cell[-1:].isdigit() and cell[0].isdigit() else folded(cell))
    if not found or int(found[1]) > OLDEST:
        return None
    return int(found[1]), int(found[2]) - int(found[1]) if found[2] else 1


def without_unit(cell: str) -> tuple[str, int | None]:
    per = {"%": 100, "‰": 1000}.get(cell[-1:])
    return cell[:-1] if per else cell, per


def is_number(cell: str) -> bool:
    return decimal_text(without_unit(cell)[0]) is not None


@lru_cache(maxsize=4096)
def heading(cell: str) -> Heading:
    if len(cell) > 120 or is_number(cell):
        return Heading("")
    text = folded(cell).replace("_", " ")
    per = next((per for per, pattern in _UNITS.items() if re.search(pattern, text)), None)
    if per:  # the x of "qx 1000" is no sign of multiplication
        text = re.sub(_UNITS[per], " ", re.sub(r"(?<=[qlp])x", "x  ", text))
    text = " ".join(re.findall(r"[^\W_]+", text))
    if _AGE_HEADING.fullmatch(text):
        return Heading("age")
    symbol = _SYMBOL.search(text)
    kind = next((kind for kind, pattern in _PHRASES.items() if re.search(pattern, text)), "")
    if symbol and not (kind and symbol[0] == "m"):
        letter = next(filter(None, symbol.groups()))
        kind = letter if letter in ("q", "l", "p") else "other"
    rest = re.sub(_PHRASES[kind], " ", _SYMBOL.sub(" ", text, count=1)) if kind else text
    return Heading(kind, per, " ".join(word for word in rest.split() if word != "in"))


def unit_in_prose(text: str) -> int | None:
    found = _UNIT_IN_PROSE.search(folded(text))
    return heading(f"qx {found[0]}").per if found else None


def is_label(text: str) -> bool:
    """Whether `text` is a sex or a period."""
    return folded(text).rstrip(":") in _SEXES or _PERIOD.fullmatch(text) is not None


def is_summary(text: str) -> bool:
    """Whether `text`, where an age should stand, begins a total or a footer."""
    return _SUMMARY.search(folded(text)) is not None


def search_word(word: str) -> str:
    """`males`, `M` and `männlich` are one word to `--table`."""
    return _SEXES.get(word, word)
