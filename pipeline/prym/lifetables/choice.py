"""Picking one of a file's tables by the words of `--table` and by `--column`, or listing them. Never by a guess."""

import re
from collections import Counter, defaultdict
from itertools import takewhile

from prym.errors import InputError
from prym.lifetables.offers import SELECT, AgeSeries, Offer
from prym.lifetables.words import folded, is_blank, search_word, sexes_in, uncamelled, words_in
from prym.reading.number_formats import column_index
from prym.reading.sheets import excerpt

_LISTED = 600
_LISTED_LIVES = 3  # of a select table


class SeveralTables(InputError):
    """The user has to pick one; the message lists them."""


def by_column(offers: list[Offer], wanted: str, source: str, option: str = "--column") -> list[Offer]:
    """Those under the heading `wanted`, or else in the column of that number or letter."""
    number = int(wanted) if re.fullmatch("[0-9]{1,3}", wanted) else -1
    if re.fullmatch("[A-Z]{1,2}", wanted):
        number = column_index(wanted.encode()) + 1
    words = set(words_in(wanted))
    for fits in (
        lambda series: wanted in series.headings,
        lambda series: folded(wanted) in map(folded, series.headings),
        lambda series: series.number == number,
        lambda series: words and words <= {word for text in series.headings for word in words_in(text)},
    ):
        if found := [offer for offer in offers if fits(offer.series)]:
            return found
    raise InputError(f'{source}: {option} "{excerpt(wanted)}" fits no column. It has {column_list(offers)}')


def column_list(offers: list[Offer]) -> str:
    columns = list(dict.fromkeys(_column_name(offer.series) for offer in offers))
    return "the column" + "s" * (len(columns) > 1) + " " + ", ".join(columns[:30]) + ", …" * (len(columns) > 30)


def _column_name(series: AgeSeries) -> str:
    return f'{series.number} "{excerpt(series.headings[0], 30)}"' if series.headings else str(series.number)


class Menu:
    """The tables of a file, each with the words that pick it."""

    def __init__(self, offers: list[Offer], source: str, option: str = "--table", noun: str = "life table") -> None:
        self.source, self.option, self.noun = source, option, noun
        self.offers = offers
        self._words = _numbered([[word for label in offer.labels for word in words_in(label)] for offer in offers])
        every = {word for words in self._words for word in words}
        # Beside H for hombres, M is for mujeres.
        self._unclear = {"m"} if "h" in every and "f" not in every else set()
        self._names = [frozenset(map(self._search_word, words)) for words in self._words]
        self._holders = self._index()

    def choose(self, wanted: str | None) -> Offer:
        matches = self._matches(words_in(wanted or ""))
        if len(matches) == 1:
            return self.offers[matches[0]]
        asked, count = f'{self.option} "{excerpt(wanted or "")}"', len(self._matches(()))
        if not wanted:
            problem = f"{self.source} holds {count} {self.noun}s. Pick one:"
        elif matches:
            problem = f"{self.source}: {asked} fits {len(matches)} {self.noun}s. Pick one:"
        elif len(self.offers) == 1:
            raise InputError(f"{self.source} holds one {self.noun}, and nothing in it says {asked}; leave it out")
        else:
            problem = f"{self.source}: {asked} fits none of its {count} {self.noun}s. Pick one:"
        raise SeveralTables("\n".join([problem, *self.lines(matches)]))

    def lines(self, matches: list[int] | None = None) -> list[str]:
        """A line for each table, and for the lives of a select table: all if they are few, else one for example."""
        listed = []
        for index in matches or self._matches(()):
            listed.append(index)
            if self.offers[index].part == SELECT:
                lives = list(
                    takewhile(lambda i: isinstance(self.offers[i].part, int), range(index + 1, len(self.offers)))
                )
                listed += lives if len(lives) <= _LISTED_LIVES else [lives[len(lives) // 3]]
        common = set(self._words[0]).intersection(*self._words)
        options = {index: self._shortest(index, common) for index in listed[:_LISTED]}
        width = min(50, max(map(len, options.values())))
        lines = [f"  {self.option} {text:{width}}  {_description(self.offers[i])}" for i, text in options.items()]
        if len(listed) > _LISTED:
            lines.append(f"  and {len(listed) - _LISTED} more; give some of the words to shorten the list")
        return lines

    def _search_word(self, word: str) -> str:
        return word if word in self._unclear else search_word(word)

    def _index(self) -> dict[str, set[int]]:
        """The tables that each word fits. Titles count too, but not a word that they all have and a label needs."""
        holders: dict[str, set[int]] = defaultdict(set)
        titled: dict[str, set[int]] = defaultdict(set)
        for index, (offer, name) in enumerate(zip(self.offers, self._names, strict=True)):
            pieces = {piece for word in name if "." in word for piece in word.split(".")}
            camel = {self._search_word(word) for label in offer.labels for word in words_in(uncamelled(label))}
            for word in name | pieces | camel:
                holders[word].add(index)
            lines = (*offer.context, *offer.series.headings)
            no_sex = len({sex for line in lines for sex in sexes_in(line)}) > 1 or name & {"male", "female", "total"}
            for word in {self._search_word(word) for line in lines for word in words_in(line)}:
                if not (no_sex and word in ("male", "female", "total")) and not (offer.select and word in holders):
                    titled[word].add(index)
        for word, indices in titled.items():
            if word not in holders or (len(indices) < len(self.offers) and word not in (SELECT, "ultimate")):
                holders[word] |= indices
        return dict(holders)

    def _matches(self, words: tuple[str, ...]) -> list[int]:
        """A select life fits only if its age is named. Of several that fit, one may have just these words as name."""
        asked = frozenset(map(self._search_word, words))
        fitting = set(range(len(self.offers))).intersection(*(self._holders.get(word, ()) for word in asked))
        matches = [i for i in sorted(fitting) if isinstance(part := self.offers[i].part, str) or str(part) in asked]
        return [i for i in matches if asked and self._names[i] == asked] or matches

    def _shortest(self, index: int, common: set[str]) -> str:
        own = tuple(word for word in self._words[index] if word not in common)
        return ",".join(own if own and self._matches(own) == [index] else self._words[index])


def _numbered(names: list[list[str]]) -> list[list[str]]:
    """Each name with each word once; all are numbered if any has no word, or two have the same."""
    names = [list(dict.fromkeys(words)) for words in names]
    counts = Counter(frozenset(map(search_word, words)) for words in names)
    if len(names) == 1 or (all(counts) and max(counts.values()) == 1):
        return names
    prefix = "no" if any(word.isdecimal() and len(word) < 4 for words in names for word in words) else ""
    return [[*words, f"{prefix}{number}"] for number, words in enumerate(names, 1)]


def _description(offer: Offer) -> str:
    series = offer.series
    if isinstance(offer.part, int):
        return f"one life, selected at {offer.part}; any other age likewise"
    labels = [
        label for at, label in enumerate(offer.labels) if not any(label in later for later in offer.labels[at + 1 :])
    ]
    name = excerpt(", ".join(labels), 90) or f"column {_column_name(series)} from {series.values[0].place}"
    filled = [value for value in series.values if not is_blank(value.text)] or series.values
    ages = f"ages {excerpt(filled[0].age)} to {excerpt(filled[-1].age)}"
    return f"{name} ({'the whole table, selected at ' * (offer.part == SELECT)}{ages})"
