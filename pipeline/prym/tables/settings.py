"""The kinds of setting that a table takes from config.yaml, each with its schema and its limits."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from prym.errors import InputError
from prym.expressions import exact_decimal
from prym.tables.grid import Grid

MAX_DIGITS = 50
_SCALAR = ["string", "number"]

Values: TypeAlias = Mapping[str, Any]  # a table's settings, read and checked
Limit: TypeAlias = str | int | None


@dataclass(frozen=True)
class Setting:
    default: Any  # None leaves the choice to the table
    schema: Mapping[str, Any]
    read: Callable[[Any, str], Any]  # from the configured value and its key


def grid(default: str | None, low: Limit, high: Limit, above: bool = False, whole: bool = False) -> Setting:
    """A Grid within low…high; with `above`, `low` itself is excluded."""

    def read(value: Any, key: str) -> Grid:
        keys = Grid.parse(", ".join(map(str, value)) if isinstance(value, list) else str(value), key)
        for end in (keys[0], keys[-1]):
            _check_range(end, low, high, above, key)
        if whole and keys.places:
            raise InputError(f"{key}: write whole numbers, without decimals")
        return keys

    schema = {"type": [*_SCALAR, "array"], "items": {"type": _SCALAR}, "description": "a grid such as 0.01(0.01)3.00"}
    return Setting(default, schema, read)


def number(default: str | None, low: Limit, high: Limit, above: bool = False) -> Setting:
    """One decimal, kept as its exact text."""

    def read(value: Any, key: str) -> str:
        _check_range(str(value), low, high, above, key)
        return Grid.parse(str(value), key)[0]

    return Setting(default, {"type": _SCALAR, "description": "a number"}, read)


def digits(default: int) -> Setting:
    def read(value: Any, key: str) -> int:
        count = exact_decimal(str(value), key)
        if count.denominator != 1 or not 1 <= count <= MAX_DIGITS:
            raise InputError(f"{key}: {value} is not a whole number from 1 to {MAX_DIGITS}")
        return int(count)

    return Setting(default, {"type": _SCALAR, "description": "a number of digits"}, read)


def basis(default: str | None, makeham: bool = False) -> Setting:
    """Whatever `prym.basis` reads; with `makeham`, only a single Makeham law with B > 0."""

    def read(value: Any, key: str) -> Any:
        from prym.lifetables import bases

        try:
            chosen = bases.basis(value)
        except InputError as error:
            raise InputError(f"{key}: {error}") from None
        if makeham and not (chosen.makeham() and chosen.makeham().B > 0):
            raise InputError(f"{key}: this table needs one Makeham law, with B above 0")
        return chosen

    return Setting(default, {"type": ["string", "object"], "description": "a basis: name, file or constants"}, read)


def _check_range(text: str, low: Limit, high: Limit, above: bool, key: str) -> None:
    value = exact_decimal(text, key)
    if low is not None and (value <= Fraction(low) if above else value < Fraction(low)):
        raise InputError(f"{key}: {text} is too small; it must be {'above' if above else 'at least'} {low}")
    if high is not None and value > Fraction(high):
        raise InputError(f"{key}: {text} is too large; it must be at most {high}")
