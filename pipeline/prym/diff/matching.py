"""Matching the rows of two sheets by key, however the keys are spelt and sorted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from prym import delimited
from prym.diff.cells import number
from prym.diff.findings import Key, describe
from prym.diff.sheets import Sheet
from prym.errors import InputError


@dataclass(frozen=True)
class Match:
    """Rows are counted through the first sheet and on through the second."""

    spellings: list[list[str]]  # for each key column, its distinct keys
    codes: list[np.ndarray]  # for each key column, each row's position in those
    shared: tuple[np.ndarray, np.ndarray]  # the rows that both sheets have, within each
    only: tuple[np.ndarray, np.ndarray]

    def keys(self, rows: np.ndarray) -> Iterator[Key]:
        pairs = zip(self.spellings, self.codes, strict=True)
        return zip(*(map(spelt.__getitem__, codes[rows].data) for spelt, codes in pairs), strict=True)


def match(first: Sheet, second: Sheet, names: Sequence[str]) -> Match:
    """Equal keys are spelt as the first sheet spells them."""
    spellings, codes, sides = _identify(first, second, names)
    for sheet, rows in zip((first, second), sides, strict=True):
        if doubled := _doubled(rows):
            key = describe(names, tuple(sheet.columns[name][doubled[0]] for name in names))
            raise InputError(
                f"{sheet.place}, lines {sheet.lines[doubled[0]]} and {sheet.lines[doubled[1]]}: "
                f"two rows have {key[:200]!r}, so rows cannot be matched by key"
            )
    _, ours, theirs = np.intersect1d(*sides, assume_unique=True, return_indices=True)
    order = np.argsort(ours)
    lone = [np.delete(np.arange(len(side)), rows) for side, rows in zip(sides, (ours, theirs), strict=True)]
    return Match(spellings, codes, (ours[order], theirs[order]), (lone[0], lone[1] + len(first.lines)))


def guess_keys(first: Sheet, second: Sheet) -> tuple[str, ...]:
    """The fewest leading columns that tell the rows apart on both sides."""
    shared = tuple(name for name in first.columns if name in second.columns)
    if len(shared) < 2:
        raise InputError(f"{first.place} and {second.place} do not have a key column and a value column in common")
    for count in range(1, len(shared) - 1):
        if not any(map(_doubled, _identify(first, second, shared[:count])[2])):
            return shared[:count]
    return shared[:-1]


def _identify(
    first: Sheet, second: Sheet, names: Sequence[str]
) -> tuple[list[list[str]], list[np.ndarray], tuple[np.ndarray, np.ndarray]]:
    """The spellings and codes of each key column, and for each sheet numbers that are equal where keys are."""
    columns = [_encode((first, second), name) for name in names]
    rows = np.zeros(len(first.lines) + len(second.lines), dtype=np.int64)
    for spelt, codes in columns:
        if int(rows.max(initial=0)) * len(spelt) > 2**62:
            rows = np.unique(rows, return_inverse=True)[1]
        rows = rows * len(spelt) + codes
    split = len(first.lines)
    return [spelt for spelt, _ in columns], [codes for _, codes in columns], (rows[:split], rows[split:])


def _encode(sheets: Sequence[Sheet], name: str) -> tuple[list[str], np.ndarray]:
    spellings: list[str] = []
    by_value: dict[str, int] = {}
    by_text: dict[str, int] = {}
    parts = []
    for sheet in sheets:
        if name not in sheet.columns:
            raise InputError(f"{sheet.place}: the key column {name} is missing")
        if sheet.mark != sheets[0].mark:
            by_text = {}
        for text in sheet.columns[name]:
            if text not in by_text:
                value = number(text, sheet.mark)
                by_text[text] = code = by_value.setdefault(text if value is None else _normal(value), len(spellings))
                if code == len(spellings):
                    spellings.append(text if sheet.mark == "." else delimited.decimal_text(text, ",") or text)
        parts.append(np.fromiter(map(by_text.__getitem__, sheet.columns[name]), np.int64, len(sheet.lines)))
    return spellings, np.concatenate(parts)


def _normal(value: Decimal) -> str:
    """One text for each number; the hash of a Decimal is slow."""
    mantissa, _, power = f"{value:e}".partition("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{power}" if value else "0"


def _doubled(rows: np.ndarray) -> tuple[int, int] | None:
    order = np.argsort(rows, kind="stable")
    repeats = np.flatnonzero(np.diff(rows[order]) == 0)
    return (int(order[repeats[0]]), int(order[repeats[0] + 1])) if len(repeats) else None
