"""Ages, sexes and periods, as life tables write them in the languages that we have met."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from prym.reading.numbers import decimal_text

OLDEST = 200
_YEARS = (
    r"(?: ?(?:jahre?|years?(?: old)?|yrs?|y|ans?|anos?|ann[io]|jaar|ar|lata?|rok\w*|let|ev|v\.?"
    r"|[歳歲岁才年세]|лет|года?))?"
)
_AND_OVER = (
    r"(?: ?(?:[-+~〜]|(?:and|or|&) (?:over|older|more|above|up)|(?:und|oder|u\.) (?:mehr|alter)|(?:et|ou) plus"
    r"|[yo] mas|(?:e|ou) mais|e (?:oltre|piu)|(?:of|en) ouder|eller mer|i wiecej|и старше|及?以上|이상))?"
)
_AGE = re.compile(
    rf"(?:age |>= ?|≥ ?|y(?:_ge)?)?([0-9]{{1,3}})(?:[.,]0*)?{_YEARS}(?: ?(?:[-–—~〜]|to|bis|a) ?([0-9]{{1,3}}))?"
    rf"{_YEARS}{_AND_OVER}{_YEARS}"
)
_UNDER = re.compile(rf"(?:(<= ?|≤ ?)|< ?|y_lt|(?:under|less than|unter|moins de|menos de) )([0-9]{{1,3}}){_YEARS}")
_SEX_WORDS = {
    "male": "m male males man men mannlich mannliche mannliches manner homme hommes masculin masculino hombre hombres "
    "varones homens maschi uomini mannen menn mænd miehet mezczyzni muzi ferfi мужчины 男 男性 男子 남 남자 남성",
    "female": "f w female females woman women weiblich weibliche weibliches frau frauen femme femmes feminin feminino "
    "femenino mujer mujeres mulheres femmine donne vrouwen kvinnor kvinner kvinder naiset kobiety zeny женщины "
    "女 女性 女子 여 여자 여성",
    "total": "total both persons unisex insgesamt zusammen ensemble ambos totale totaal "
    "計 计 合計 合计 総数 男女計 전체 계",
}
_SEXES = {word: sex for sex, words in _SEX_WORDS.items() for word in words.split()}
_SEX_NOUNS = {"sex", "sexes", "sexe", "sexo", "sexos", "geschlecht"}
_SUMMARY = re.compile(r"total|sum|gesamt|mean|average|\ball\b|page|seite|tab|source|note|radix|interest|σ|:$")
_PERIOD = re.compile(r"(?:1[6-9]|2[0-2])[0-9]{2}(?: ?[-–/] ?[0-9]{2,4})?[-+年]?")
_LEADERS = re.compile(r"(?: ?\.){2,}$| ?…+$")  # dots that lead the eye to the next column
_SECOND_LANGUAGE = re.compile(r"(?<=[a-z]) ?/ ?(?:[0-9]{1,3} )?[a-z][a-z ]*$")  # as in "5 years / 5 ans"
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=male)(?=[qlp]x)")
_BLANK = re.compile(r"[-–—.…/:]*|#?n/?a|nan|null", re.IGNORECASE)


class AgeSpan(NamedTuple):
    age: int
    years: int

    @property
    def is_single(self) -> bool:
        return self.years in (0, 1)


def folded(text: str) -> str:
    """Lower case, without accents."""
    decomposed = unicodedata.normalize("NFKD", text[:300].replace("³", "^3").replace("⁵", "^5"))
    bare = unicodedata.normalize("NFC", "".join(char for char in decomposed if not unicodedata.combining(char)))
    return " ".join(bare.casefold().split())


def uncamelled(text: str) -> str:
    return _CAMEL.sub(" ", text)


@lru_cache(maxsize=4096)
def words_in(text: str) -> tuple[str, ...]:
    """Words that need no quoting in any shell. 2017-2019 is one word, and so are 1.2 and non-smoker."""
    plain = re.sub(r"\bnon[- _,]+", "non", re.sub("(?<=[0-9])[/–](?=[0-9])", "-", folded(text)))
    return tuple(re.findall(r"[0-9]+(?:[-.][0-9]+)+|[0-9]{4}(?=年)|[^\W_]+", plain))


@lru_cache(maxsize=4096)
def age_span(cell: str) -> AgeSpan | None:
    """The age that a cell names and the years that it spans: `20`, `20-21`, `1 Jahr`, `<1` and `110+` span one."""
    cell = _SECOND_LANGUAGE.sub("", _LEADERS.sub("", cell[:200]))
    if len(cell) > 40 or not any(map(str.isdigit, cell)):
        return None
    if "e" in cell.lower() and (number := decimal_text(cell)):
        cell = f"{float(number):f}" if float(number).is_integer() else ""
    text = cell if cell.isascii() and cell[-1:].isdigit() and cell[0].isdigit() else folded(cell)
    if (found := _AGE.fullmatch(text)) and int(found[1]) <= OLDEST:
        return AgeSpan(int(found[1]), int(found[2]) - int(found[1]) if found[2] else 1)
    if (found := _UNDER.fullmatch(text)) and 0 < (years := int(found[2]) + bool(found[1])) <= OLDEST:
        return AgeSpan(years - 1, years)
    return None


def without_unit(cell: str) -> tuple[str, int | None]:
    per = {"%": 100, "‰": 1000}.get(cell[-1:])
    return cell[:-1] if per else cell, per


@lru_cache(maxsize=4096)
def is_number(cell: str) -> bool:
    return decimal_text(without_unit(cell)[0]) is not None


def counts_up(cells: list[str]) -> bool:
    """Whether the cells run 0, 1, 2 or 1, 2, 3 and on, as headings do that number columns or durations."""
    if len(cells) < 3 or cells[0] not in ("0", "1"):
        return False
    return all(text.rstrip("+") == str(number) for number, text in enumerate(cells, int(cells[0])))


def is_blank(cell: str) -> bool:
    return _BLANK.fullmatch(cell) is not None


def is_counter(heading: str) -> bool:
    """Whether a column under this heading numbers the rows, or the years from now."""
    return folded(heading).rstrip(".") in ("index", "id", "row", "no", "nr", "#", "t", "k")


def is_period(text: str) -> bool:
    return _PERIOD.fullmatch(text) is not None


def is_label(text: str) -> bool:
    """Whether `text` is a sex or a period."""
    words = [word for word in words_in(text) if word not in _SEX_NOUNS]
    return is_period(text) or (len(words) == 1 and words[0] in _SEXES)


def sexes_in(text: str) -> set[str]:
    return {_SEXES[word] for word in words_in(uncamelled(text)) if word in _SEXES} - {"total"}


def is_summary(text: str) -> bool:
    """Whether `text`, where an age should stand, begins a total or a footer."""
    return _SUMMARY.search(folded(text)) is not None


def search_word(word: str) -> str:
    """`males`, `M` and `männlich` are one word to `--table`."""
    return _SEXES.get(word, word)
