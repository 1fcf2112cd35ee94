"""Reading a value off printed cells, as someone with a calculator would. The worked examples come from here."""

import math
from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from prym.book import lagrange
from prym.book.printed import NotPrinted, Printed

_FINER = 6  # decimals that an argument has more than the keys


@dataclass(frozen=True)
class Stencil:
    """The points used along one axis."""

    label: str
    argument: float
    places: int
    keys: list[str]
    p: float  # steps past the lower of the two middle points
    weights: list[float]


@dataclass(frozen=True)
class Reading:
    stencils: list[Stencil]
    stages: list[np.ndarray]  # the cells; then what is left as the axes are interpolated, the last axis first
    decimals: int

    @property
    def value(self) -> float:
        return float(self.stages[-1])


class Reader:
    def __init__(self, printed: Printed, column: str, points: int = 4, rounding: bool = True) -> None:
        """With `rounding`, arguments are used as an example writes them."""
        self._axes, self._points, self._rounding = printed.table.axes, points, rounding
        self._keys = [printed.keys(axis.name) for axis in self._axes]
        self._grids = [list(map(float, keys)) for keys in self._keys]
        self._runs = list(map(lagrange.even_runs, self._keys))
        self._texts = np.array(printed.fields[column], dtype=object).reshape(list(map(len, self._keys)))
        self._cells = np.where(self._texts == "", "nan", self._texts).astype(float)

    def _covers(self, *arguments: float) -> bool:
        return all(grid[0] <= at <= grid[-1] and len(grid) > 1 for grid, at in zip(self._grids, arguments, strict=True))

    def last(self, axis: int) -> float:
        return self._grids[axis][-1]

    def read(self, *arguments: float) -> Reading:
        if not self._covers(*arguments):
            raise NotPrinted(f"{arguments} lies outside the table")
        stencils, windows = [], []
        for axis, keys, grid, runs, at in zip(self._axes, self._keys, self._grids, self._runs, arguments, strict=True):
            places = len(keys[0].partition(".")[2]) + _FINER
            at = round(at, places) if self._rounding else at
            interval = min(max(bisect_right(grid, at), 1), len(runs)) - 1
            used = lagrange.window(interval, runs[interval], self._points)
            steps = (at - grid[used.start]) / (grid[interval + 1] - grid[interval])
            windows.append(slice(used.start, used.stop))
            weights = lagrange.weights(steps, len(used))
            stencils.append(Stencil(axis.label, at, places, keys[windows[-1]], steps + 1 - len(used) // 2, weights))
        stages = [self._cells[tuple(windows)]]
        for stencil in reversed(stencils):
            stages.append(stages[-1] @ stencil.weights)
        if not math.isfinite(stages[-1]):
            raise NotPrinted(f"there are empty cells about {arguments}")
        texts = self._texts[tuple(windows)]
        return Reading(stencils, [texts, *stages[1:]], min(len(texts.flat[0].partition(".")[2]), 10))


def careful_reader(printed: Printed, column: str) -> Reader:
    """One who gets the most from a table."""
    return Reader(printed, column, max(lagrange.POINTS), rounding=False)
