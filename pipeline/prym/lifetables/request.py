"""What the user says of a file: the options `--table`, `--column`, `--holds`, `--unit` and `--close`."""

import re
from dataclasses import dataclass

from prym.errors import InputError
from prym.lifetables.offers import READABLE
from prym.lifetables.results import OPTIONS
from prym.lifetables.words import folded
from prym.reading.sheets import excerpt

_UNIT_WORDS = {"%": 100, "cent": 100, "‰": 1000, "mille": 1000, "mil": 1000, "thousand": 1000}


@dataclass(frozen=True)
class UserSays:
    table: str | None = None
    column: str | None = None
    holds: str | None = None
    unit: int | None = None
    close: str | None = None

    def given(self) -> dict[str, str]:
        return {name: str(value) for name in OPTIONS if (value := getattr(self, name)) is not None}


def parsed(
    table: object = None, column: object = None, holds: object = None, unit: object = None, close: object = None
) -> UserSays:
    kind, rule = _text(holds, "holds"), _text(close, "close")
    if kind is not None and (kind := kind.lower().removesuffix("x")) not in READABLE:
        raise InputError(f"--holds is q, l, p or m, not {excerpt(str(holds))!r}")
    if rule is not None and (rule := rule.lower()) != "expectation":
        raise InputError(f"--close is expectation, or is left out; not {excerpt(str(close))!r}")
    return UserSays(_text(table, "table"), _text(column, "column"), kind, parsed_unit(unit), rule)


def parsed_unit(unit: object, option: str = "--unit") -> int | None:
    if (text := _text(unit, "unit")) is None:
        return None
    word = re.sub(r"^per|[-_ ,]", "", folded(text))
    if re.fullmatch("10{0,6}", word):
        return int(word)
    if word not in _UNIT_WORDS:
        raise InputError(f"{option} is 1, 100 (or %), 1000 (or per-mille), 10000 or 100000, not {excerpt(text)!r}")
    return _UNIT_WORDS[word]


def _text(value: object, name: str) -> str | None:
    """YAML makes a list of `table: [2017, male]`, and Python users give numbers."""
    if isinstance(value, list | tuple) and name == "table":
        return ",".join(_text(word, name) or "" for word in value)
    if isinstance(value, bool) or not isinstance(value, str | int | None):
        raise InputError(f"{name} must be text or a whole number, not {excerpt(str(value))}")
    return None if value is None else str(value).strip()
