"""Telling a garbled row of a table from a title or a footnote."""

import re

from prym.errors import InputError
from prym.reading.delimited import Row
from prym.reading.sheets import excerpt

_PARTING = re.compile(r"[\s;|=:]+|,(?![0-9]+(?:$|[\s;|]))")  # a comma that ends a word's digits may be a decimal one
_LOOKALIKES = str.maketrans("OoIl", "0011")
_DATE = re.compile(r"[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{2,4}")
_LONG_FRACTION = re.compile(r"[.,·][0-9OoIl]{3}")


def is_comment(cells: list[str]) -> bool:
    return bool(re.match(r"#(?!N/A|[A-Z/0]+[!?])", cells[0]))  # but #NUM! is a spreadsheet's cell


def begins_like_data(cells: list[str]) -> bool:
    return all(map(resembles_number, _words(cells)[:2] or [""]))


def may_be_data(cells: list[str]) -> bool:
    words = _words(cells)
    numbers = [word for word in words if resembles_number(word)]
    if begins_like_data(cells) or (len(words) == 2 and numbers == words[:1] and not words[0].endswith(")")):
        return True  # but "1) rounded" is a footnote
    return 2 * len(numbers) >= len(words) and any(map(_LONG_FRACTION.search, numbers))


def resembles_number(word: str) -> bool:
    """Whether it is mostly digits, when O and l are taken for the digits that scanners and typists mean by them."""
    if _DATE.fullmatch(word):
        return False
    if re.search("[0-9]|.[.]", word):
        word = word.translate(_LOOKALIKES)
    return sum(map(str.isdigit, word)) > sum(map(str.isalpha, word))


def refusal(row: Row) -> InputError:
    line, cells = row
    text = excerpt(" ".join(filter(None, cells)))
    return InputError(
        f"line {line}: {text!r} may be a row of the table, but does not read as one. Mend it, or begin it with #"
    )


def _words(cells: list[str]) -> list[str]:
    return [word for cell in cells for word in _PARTING.split(cell) if word]
