"""What a heading or a title says that the numbers under it are, and in which unit."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from prym.lifetables.words import folded, is_number, uncamelled

_PER = r"\b(?:per|pro|je|pour|por|par|na)"
_UNITS = {
    100_000: rf"(?:{_PER} |[x×*] ?)?(?<![0-9])(?:100[ ,.']?000|10\^5)(?![0-9])|(?:10|十)[万萬]",
    10_000: rf"(?:{_PER} |[x×*] ?)?(?<![0-9])(?:10[ ,.']?000|10\^4)(?![0-9])|‱",
    1000: rf"‰|\b(?:0/00|o/oo)\b|{_PER} ?-?(?:mil(?:le?)?|thousand|tusen|tausend)\b|千分[率比]"
    rf"|(?:{_PER} ?|[x×*] ?)?(?<![0-9])(?:1[ ,.']?000|10\^3)(?![0-9])",
    100: r"%|\b(?:per ?cent(?:age)?|prozent)\b|\bper 100\b",
}
# A loading of 30 %, or a radix of 100,000, is no unit.
_NO_UNIT = re.compile(
    r"(?<![a-z0-9])[0-9][0-9.,]* ?(?:%|‰|per ?cent)|% of\b|\b(?:radix|l ?0|of|von) ?[=:]? ?1[0 ,.]{3,9}"
    r"|1[0 ,.]{3,7}(?:live ?b|born|births|lebendgeb)"
)
_UNIT_IN_PROSE = re.compile(
    rf"‰|{_PER} ?-?(?:mil+e?\b|thousand|1[0 ,.]{{3,7}})|\b1[ ,]?000 ?q|(?<=\()%|(?<=\bin )%|\bper ?cent(?:age)?\b"
)
_AGE = re.compile(
    r"(?:(?:exact|attained|att|issue|iss|entry|select|single year of|vollendetes|erreichtes) )?"
    r"(?:x|ages?|anb|alb|alter|altersjahre?|lebensalter|edad(?:es)?|eta|idades?|leeftijd|alder|wiek|vek|ika|возраст"
    r"|年[齢齡龄]|연령별?|나이|각세별)"
    r"(?: (?:x|y|in|en|at|of|years?|yrs|jahren?|ans|anos|exact[ao]?s?|exatas?|last|nearest|birthday|group|grp|interval"
    r"|ages?|entry|issue|selection|attained|anb|alb|revolu|simple|[歳歲岁세]))*"
)
_DURATION = re.compile(r"dur(?:ation)?s?|policy years?|years since selection")
_SYMBOL = re.compile(
    r"\b(?:[1n]|2(?= ?a))? ?(q|l|p|m|d|e|t|a|n|c|s|f(?= x$)|mu|μ)(?:[o0]| ?bar| ?hat)? ?[xy]"
    r"(?:\b|(?=[0-9]|(?:[mfw]|male|female)\b))"
    r"|^(q|l|p)(?:\b|(?=[0-9]{4}))|\b(q|l)$|^(m|d|e|mu|μ)$"
)
_NOT_A_FUNCTION = re.compile(
    r"margin of error|standard (?:error|dev)|variance|confidence|\b(?:ci|se|m e|ln|log|logit)\b|prospettiv"
    r"|(?<![0-9])(?:[2-9]|10)[qp] ?x|dying (?:before|by) age x$"
)
_DEATHS = r"^(?:(?:fe)?males? )?deaths(?: (?:fe)?males?)?$"
# The first that fits counts.
_PHRASES = {
    "scale": r"improvements?(?: (?:rates?|scale|factors?))?|(?:projection )?scale|\btrend\w*",
    "m": r"central (?:\w+ )?rates?(?: of mortality)?|^central$|death ?rates?|sterbe(?:rate|ziffer)n?|中央死亡率"
    r"|(?:taux|tasas?|taxas?|tass[oi]) d[ei] mortali\w+|rates? (?:per )?population",
    "other": r"force of|^force$|hazard|intensit|person years|years lived"
    r"|exposure|population|durchleb|定常人口|정지인구|cumulative",
    "e": r"life ?exp\w*|expectation(?: of life)?|lebenserwartung|esperan[cz][ae] de vi\w+|speranza di vita"
    r"|expectativa de vida|levensverwachting|平均[余餘]命|[预預]期[寿壽]命|기대여명",
    "q": r"(?:death|mortality) (?:probabilit\w+|prob|risks?)|(?:probabilit\w+|prob|risks?) ?(?:of )?(?:death|dying)"
    r"|mortality rates?|rates? of mortality|^mortality$|sterbe?wahrscheinlichkeit\w*|\bsterblichkeit\b"
    r"|quotients? de mortalite|probabili\w+ d[ei] (?:deces|morte|muerte|morir|fallec\w+)|riesgo de muerte"
    r"|sterftekans\w*|dodsrisk\w*|死亡[機机概確]?率|사망확?률",
    "p": r"uberlebenswahrscheinlichkeit\w*|survival probabilit\w+|prob\w* ?(?:of )?surviv\w+"
    r"|生存[機机概確]?率|생존확률",
    "l": r"survivors|number (?:of lives|surviving|living|alive|left alive)|^lives$|^living$|\b(?:uber)?lebenden?\b"
    r"|survivants|s[ou]\w+vi[vw]+i?ent[ei]s?|\b(?:over)?levenden\b|(?:生存|尚存)人?[数數]|생존자수?",
    "d": rf"{_DEATHS}|number (?:dying|of deaths)|gestorbene|死亡人?[数數]|사망자수?",
}
_CJK_GAP = re.compile(r"(?<=[一-鿿]) (?=[一-鿿])")
_NOT_MORTALITY = {
    "accidental deaths": r"accident(?:al)?(?: \w+)? (?:deaths?|mortality|rates?)|^accident\w*$"
    r"|\badb\b|\bad&d\b|unfalltod",
    "rates of something else than death": r"remarriage|plus waiver"
    r"|(?:lapse|withdrawal|incidence|disability|disablement|termination|prevalence) rates?",
    "factors": r"(?:select(?:ion)?|adjustment|reduction|factoring out|projection) factors?|selektionsfaktor\w*",
    "an improvement scale": r"improvement (?:scale|rates?|factors?)|projection scale|^scale [a-z]",
    "premiums": r"^(?:\w+ )?premiums?$|premium rates?",
    "rates of illness or of lapse": r"(?:critical illness|morbidity|sickness) rates?|invalidisierung|storno",
}
_APPLIED = re.compile(r"\b(?:with(?:out)?|excl\w*|incl\w*|using|after|before|no|non|plus|projected|times|ohne|mit)\b")


class Meaning(NamedTuple):
    kind: str  # "age", "duration", "q", "l", "p", "m", "d", "e", "scale", "other", or "" if unknown
    per: int | None = None
    rest: str = ""  # "male" in "qx male"


@lru_cache(maxsize=4096)
def meaning(cell: str) -> Meaning:
    if len(cell) > 160 or is_number(cell):
        return Meaning("")
    text = folded(uncamelled(cell)).replace("_", " ")
    per = next((per for per, pattern in _UNITS.items() if re.search(pattern, _NO_UNIT.sub(" ", text))), None)
    if per:  # the x of "qx 1000" is no sign of multiplication
        text = re.sub(_UNITS[per], " ", re.sub(r"(?<=[qlp])x", "x  ", text))
    text = _CJK_GAP.sub("", " ".join(re.findall(r"[a-z0-9]+|[^\W_a-z0-9]+" if _is_cjk(text) else r"[^\W_]+", text)))
    if _AGE.fullmatch(text) or (" / " in cell and all(meaning(part).kind == "age" for part in cell.split(" / "))):
        return Meaning("age")
    if _DURATION.fullmatch(text):
        return Meaning("duration")
    if _NOT_A_FUNCTION.search(text):
        return Meaning("other", per, text)
    kind = next((kind for kind, pattern in _PHRASES.items() if re.search(pattern, text)), "")
    rest = re.sub(_PHRASES[kind], " ", text) if kind else text
    if re.search(_DEATHS, text):
        kind, rest = "q" if per else "d", text.replace("deaths", "")
    symbol = _SYMBOL.search(text)
    # Beside a phrase, S(x) and its like are a publisher's own symbols.
    if symbol and ((letter := next(filter(None, symbol.groups()))) in "qlpmde" or not kind):
        if not (kind == "other" and letter in "lp"):
            kind = letter if letter in "qlpmde" else "other"
        rest = _SYMBOL.sub(" ", rest, count=1)
    return Meaning(kind, per, " ".join(word for word in rest.split() if word != "in"))


def surely_central(text: str) -> bool:
    """Whether a heading that means m can mean nothing else. Actuaries also say "death rate" of q."""
    return bool(re.search(r"central|population|中央|\bn?m ?[(_]?x?\b", folded(uncamelled(text))))


def _is_cjk(text: str) -> bool:
    return any(char >= "\u3040" for char in text)


def unit_in_prose(text: str) -> int | None:
    found = _UNIT_IN_PROSE.search(_NO_UNIT.sub(" ", folded(text)))
    return meaning(f"qx {found[0]}").per if found else None


def subject(titles: Iterable[str]) -> str:
    """The function that titles name, for columns that name none. "" unless they agree, or one says m."""
    kinds = set()
    for title in titles:
        # "Population" in a title may only say whose table it is.
        text = re.sub(r"(?i)(?<![0-9] )population|\bscale\b|improvement|trend", " ", title[:160])
        counts = re.search(r"(?i)\b(?:population (?:size|estimates?|by|on|at)|deaths (?:\(|by)|exposure)", title)
        kinds.add("other" if counts else meaning(text).kind)
    kinds -= {"", "age", "duration"}
    return kinds.pop() if len(kinds) == 1 else "m" * ("m" in kinds)


def other_content(text: str, headed_q: bool = False) -> str:
    """What a name says that a table holds in place of mortality, or "". Over a column of q, factors were applied."""
    plain = folded(text)
    for content, pattern in list(_NOT_MORTALITY.items())[: 2 if headed_q else None]:
        if (found := re.search(pattern, plain)) and not _APPLIED.search(plain[: found.start()]):
            return content
    return ""
