"""Changed values in order of size, the largest first."""

import heapq
import marshal
import os
import tempfile
import weakref
from array import array
from collections.abc import Iterable, Iterator
from decimal import Decimal
from math import inf
from sys import float_info

import numpy as np

from prym.diff.findings import Change, ColumnPair
from prym.diff.texts import in_blocks

_INFINITY = Decimal("Infinity")


def largest(changes: Iterable[Change], count: int) -> list[Change]:
    return heapq.nlargest(count, changes, lambda change: _INFINITY if change.units is None else change.units.copy_abs())


class AllChanges:
    """Every change. They wait in a temporary file, since millions of them would take gigabytes as objects."""

    def __init__(self, changes: Iterable[Change]) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._columns: dict[int, ColumnPair] = {}
        self._starts, sizes = array("q", [0]), array("d")
        for column, key, old, new, units in changes:
            self._columns[id(column)] = column
            record = marshal.dumps((id(column), key, old, new, None if units is None else str(units)))
            self._starts.append(self._starts[-1] + self._file.write(record))
            sizes.append(-inf if units is None else -min(abs(float(units)), float_info.max))
        self._file.flush()
        self._order = np.argsort(sizes, kind="stable")

    def __len__(self) -> int:
        return len(self._order)

    def __iter__(self) -> Iterator[Change]:
        starts, descriptor = self._starts, self._file.fileno()
        for block in in_blocks(self._order):
            for at in block.tolist():
                record = os.pread(descriptor, starts[at + 1] - starts[at], starts[at])
                column, key, old, new, units = marshal.loads(record)
                yield Change(self._columns[column], key, old, new, units and Decimal(units))
