"""Matching the rows of two tables by key, however the keys are spelt and sorted."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prym.diff.findings import describe
from prym.diff.keys import KeyColumn, Keys, encode
from prym.diff.sheets import ByColumn
from prym.errors import InputError


@dataclass(frozen=True)
class Match:
    shared: tuple[np.ndarray, np.ndarray]  # the rows that both tables have, within each, in the order of the first
    keys: Keys  # of those rows
    only: tuple[Keys, Keys]


def match(first: ByColumn, second: ByColumn, names: Sequence[str]) -> Match:
    """Equal keys are spelt as the first table spells them."""
    keys, split = Keys([encode((first, second), name) for name in names]), len(first.lines)
    sides = np.split(_identities(keys.columns), [split])
    for table, rows in zip((first, second), sides, strict=True):
        if doubled := _doubled(rows):
            key = describe(names, tuple(table.columns[name].at(np.array(doubled))[0] for name in names))
            raise InputError(
                f"{table.place}, lines {table.lines[doubled[0]]} and {table.lines[doubled[1]]}: "
                f"two rows have {key[:200]!r}, so rows cannot be matched by key"
            )
    ours, theirs = _common(*sides)
    lone = np.ones(len(keys), bool)
    lone[ours] = lone[split + theirs] = False
    only = keys.only(np.flatnonzero(lone[:split])), keys.only(split + np.flatnonzero(lone[split:]))
    return Match((ours, theirs), keys.only(ours), only)


def guess_keys(first: ByColumn, second: ByColumn) -> tuple[str, ...]:
    """The fewest leading columns that tell the rows apart on both sides."""
    shared = tuple(name for name in first.columns if name in second.columns)
    if len(shared) < 2:
        raise InputError(f"{first.place} and {second.place} do not have a key column and a value column in common")
    columns = []
    for name in shared[:-2]:
        columns.append(encode((first, second), name))
        if not any(map(_doubled, np.split(_identities(columns), [len(first.lines)]))):
            return shared[: len(columns)]
    return shared[:-1]


def _identities(columns: Sequence[KeyColumn]) -> np.ndarray:
    """For each row a number; two are equal where all keys are."""
    rows = np.zeros(len(columns[0].codes), np.int64)
    for column in columns:
        if int(rows.max(initial=0)) * len(column.spellings) > 2**62:
            rows = np.searchsorted(np.unique(rows), rows)
        rows *= len(column.spellings)
        rows += column.codes
    return rows


def _common(first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The positions in each of the numbers that both hold. numpy's `intersect1d` takes three times the memory."""
    if not len(second):
        return np.empty(0, np.int32), np.empty(0, np.int32)
    order = np.argsort(second).astype(np.int32)
    partners = order[np.searchsorted(second[order], first).clip(max=len(second) - 1)]
    ours = np.flatnonzero(second[partners] == first).astype(np.int32)
    return ours, partners[ours]


def _doubled(rows: np.ndarray) -> tuple[int, int] | None:
    ordered = np.sort(rows)
    repeated = ordered[1:][ordered[1:] == ordered[:-1]]
    if not len(repeated):
        return None
    first, second = np.flatnonzero(rows == repeated[0])[:2]
    return int(first), int(second)
