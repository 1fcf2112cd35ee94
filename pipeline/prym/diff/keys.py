"""The key columns of two tables as small integers, which are equal where the keys are, however those are spelt."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

import numpy as np

from prym.diff.cells import number
from prym.diff.sheets import ByColumn
from prym.diff.texts import Texts, in_blocks
from prym.errors import InputError
from prym.reading.numbers import decimal_text

Key = tuple[str, ...]

_SHORT = re.compile(r"(?=.{1,15}$)-?[0-9]+(?:\.[0-9]+)?")  # no two of these share a double
_TEXTS_BELOW = -1e300  # other keys are numbered from here downward, in steps that a double keeps apart
_TEXT_STEP = 1e290


@dataclass(frozen=True)
class KeyColumn:
    spellings: Texts  # of the distinct keys, each as it first occurs
    codes: np.ndarray  # each row's position in those; rows are counted through one table and on through the other


@dataclass(frozen=True)
class Keys:
    """The keys of some rows, spelt out only when they are asked for."""

    columns: Sequence[KeyColumn] = ()

    def __len__(self) -> int:
        return len(self.columns[0].codes) if self.columns else 0

    def __iter__(self) -> Iterator[Key]:
        for rows in in_blocks(np.arange(len(self))):
            yield from self.at(rows)

    def __getitem__(self, row: int) -> Key:
        return self.at(np.array([row]))[0]

    def at(self, rows: np.ndarray) -> list[Key]:
        return list(zip(*(column.spellings.at(column.codes[rows]) for column in self.columns), strict=True))

    def only(self, rows: np.ndarray) -> "Keys":
        return Keys([KeyColumn(column.spellings, column.codes[rows]) for column in self.columns] if len(rows) else ())


def encode(tables: Sequence[ByColumn], name: str) -> KeyColumn:
    if lacking := [table.place for table in tables if name not in table.columns]:
        raise InputError(f"{lacking[0]}: the key column {name} is missing")
    values, others = np.empty(sum(len(table.lines) for table in tables)), dict[str, int]()
    start = 0
    for table in tables:
        stand_in = _stand_in(table.mark, others)
        for block in table.columns[name].blocks():
            values[start : start + len(block)] = list(map(stand_in, block))
            start += len(block)
    distinct = np.unique(values)
    codes = np.empty(len(values), np.int32)
    spellings, position, start = Texts(), np.full(len(distinct), -1, np.int32), 0
    for table in tables:
        for block in table.columns[name].blocks():
            ranks = np.searchsorted(distinct, values[start : start + len(block)])
            found, first = np.unique(ranks, return_index=True)
            new = position[found] < 0
            position[found[new]] = np.arange(len(spellings), len(spellings) + new.sum())
            spellings.extend([_with_point(block[at], table.mark) for at in first[new].tolist()])
            codes[start : start + len(block)] = position[ranks]
            start += len(block)
    return KeyColumn(spellings, codes)


def _stand_in(mark: str, others: dict[str, int]) -> Callable[[str], float]:
    """A function from a key to a double that no unequal key gets. `others` numbers the keys that no double spells."""

    @lru_cache(1 << 16)
    def stand_in(text: str) -> float:
        if mark == "." and _SHORT.fullmatch(text):
            return float(text)
        value = number(text, mark)
        if value is not None and (double := float(value)) > _TEXTS_BELOW and Decimal(repr(double)) == value:
            return double
        return _TEXTS_BELOW - _TEXT_STEP * others.setdefault(text if value is None else _normal(value), len(others))

    return stand_in


def _with_point(text: str, mark: str) -> str:
    return text if mark == "." else decimal_text(text, ",") or text


def _normal(value: Decimal) -> str:
    """One text for each number; the hash of a Decimal is slow."""
    mantissa, _, power = f"{value:e}".partition("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{power}"
