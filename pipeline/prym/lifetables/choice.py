"""Picking one of a file's life tables by the words of `--table`, or listing them."""

import re
from collections import Counter

from prym.errors import InputError
from prym.lifetables.columns import Column, excerpt
from prym.lifetables.words import folded, search_word

_LISTED = 600


def choose(columns: list[Column], wanted: str | None, source: str) -> Column:
    options = _options(columns)
    matches = list(range(len(columns)))
    if wanted is not None:
        words = set(map(search_word, _words(wanted)))
        exact = [i for i in matches if words and options[i] == ",".join(_words(wanted))]
        matches = exact or [i for i in matches if words <= _known_words(columns[i], options[i])]
    if len(matches) == 1:
        return columns[matches[0]]
    asked = f'--table "{excerpt(wanted or "")}"'
    if wanted is None:
        problem = f"{source} holds {len(columns)} life tables. Pick one:"
    elif matches:
        problem = f"{source}: {asked} fits {len(matches)} life tables. Pick one:"
    elif len(columns) == 1:
        raise InputError(f"{source} holds one life table, and nothing in it says {asked}; leave the option out")
    else:
        problem = f"{source}: {asked} fits none of its {len(columns)} life tables. Pick one:"
    listed = matches or list(range(len(columns)))
    width = max(len(options[i]) for i in listed)
    lines = [f"  --table {options[i]:{width}}  {_description(columns[i])}" for i in listed[:_LISTED]]
    if len(listed) > _LISTED:
        lines.append(f"  and {len(listed) - _LISTED} more; give some of the words to shorten the list")
    raise InputError("\n".join([problem, *lines]))


def _words(text: str) -> list[str]:
    """Words that need no quoting in any shell. A period such as 2017-2019 is one word."""
    return re.findall(r"[0-9]+(?:-[0-9]+)+|[^\W_]+", re.sub("(?<=[0-9])[/–](?=[0-9])", "-", folded(text)))


def _known_words(column: Column, option: str) -> set[str]:
    return {search_word(word) for text in (option, *column.labels) for word in _words(text)}


def _options(columns: list[Column]) -> list[str]:
    """For each table the words that not all of them have; numbered where even those are alike."""
    words = [list(dict.fromkeys(word for label in column.labels for word in _words(label))) for column in columns]
    common = set(words[0]).intersection(*words)
    options = [",".join(word for word in own if word not in common) for own in words]
    counts = Counter(options)
    if "" in counts or max(counts.values()) > 1:
        return [f"{option},{number}".lstrip(",") for number, option in enumerate(options, 1)]
    return options


def _description(column: Column) -> str:
    name = excerpt(", ".join(filter(None, column.labels))) or f"{column.origin} from {column.entries[0].place}"
    return f"{name} (ages {excerpt(column.entries[0].age)} to {excerpt(column.entries[-1].age)})"
