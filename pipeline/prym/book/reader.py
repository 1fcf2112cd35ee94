"""Reading a value off printed cells, as someone with a calculator would. The worked examples come from here."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from prym.book import lagrange
from prym.book.printed import NotPrinted, Printed

_MOST_FINER = 6  # decimals that an example's argument has more than the keys
_MOST_DECIMALS = 10  # of the values in an example


@dataclass(frozen=True)
class Stencil:
    """The points used along one axis."""

    label: str
    argument: float
    places: int
    keys: list[str]
    p: float  # steps past the lower of the two middle points
    weights: list[float]

    @property
    def weight_places(self) -> int:
        """Decimals to which p and the weights are shown: more points are worth more of them."""
        return len(self.weights) + 3


@dataclass(frozen=True)
class Interpolation:
    """One value with all its working."""

    stencils: list[Stencil]
    stages: list[np.ndarray]  # the cells; then what is left as the axes are interpolated, the last axis first
    decimals: int  # of the cells, as an example shows them

    @property
    def value(self) -> float:
        return float(self.stages[-1])

    @property
    def cell_count(self) -> int:
        return self.stages[0].size

    @property
    def places(self) -> int:
        """Decimals to which the results are shown."""
        return min(self.decimals, max(stencil.weight_places for stencil in self.stencils) + 1)


class _Scale:
    """The keys of one axis, and the points that the book's rules choose between each two of them."""

    def __init__(self, label: str, keys: list[str], points: int) -> None:
        self.label, self.keys, self.grid = label, keys, np.array(keys, dtype=float)
        self.places = len(keys[0].partition(".")[2]) + min(points + 2, _MOST_FINER)
        windows = [lagrange.window(interval, run, points) for interval, run in enumerate(lagrange.even_runs(keys))]
        self._starts = np.array([window.start for window in windows], dtype=int)
        self._counts = np.array([len(window) for window in windows], dtype=int)

    def covers(self, at: np.ndarray | float) -> np.ndarray:
        return np.asarray((self.grid[0] <= at) & (at <= self.grid[-1]) & (len(self.grid) > 1))

    def stencil(self, at: float) -> tuple[slice, Stencil]:
        start, count, steps = (found.item() for found in self._locate(np.array(at)))
        used, p = slice(start, start + count), steps + 1 - count // 2
        return used, Stencil(self.label, at, self.places, self.keys[used], p, lagrange.weights(steps, count))

    def points(self, at: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each argument a row of positions and a row of weights. A short row is filled with weights of 0."""
        starts, counts, steps = self._locate(at)
        weights = np.zeros((len(at), self._counts.max()))
        for count in set(counts.tolist()):
            weights[counts == count, :count] = np.transpose(lagrange.weights(steps[counts == count], count))
        return starts[:, None] + np.minimum(np.arange(weights.shape[1]), counts[:, None] - 1), weights

    def _locate(self, at: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The first point, the number of points, and the steps from the first point to the argument."""
        interval = np.clip(np.searchsorted(self.grid, at, side="right"), 1, len(self.grid) - 1) - 1
        start = self._starts[interval]
        return start, self._counts[interval], (at - self.grid[start]) / (self.grid[interval + 1] - self.grid[interval])


class Reader:
    def __init__(self, printed: Printed, column: str, points: int = 4) -> None:
        self._scales = [_Scale(axis.label, printed.keys(axis.name), points) for axis in printed.table.axes]
        shape = [len(scale.keys) for scale in self._scales]
        self._texts = np.array(printed.fields[column], dtype=object).reshape(shape)
        self._cells = np.where(self._texts == "", "nan", self._texts).astype(float)

    def last(self, axis: int) -> float:
        return float(self._scales[axis].grid[-1])

    def read(self, *arguments: float) -> Interpolation:
        """One value, for a worked example. The arguments are rounded as the example writes them."""
        rounded = [(scale, round(float(at), scale.places)) for scale, at in zip(self._scales, arguments, strict=True)]
        if not all(scale.covers(at) for scale, at in rounded):
            raise NotPrinted(f"{arguments} lies outside the table")
        windows, stencils = zip(*(scale.stencil(at) for scale, at in rounded), strict=True)
        stages = [self._cells[windows]]
        for stencil in reversed(stencils):
            stages.append(stages[-1] @ stencil.weights)
        if not math.isfinite(stages[-1]):
            raise NotPrinted(f"there are empty cells about {arguments}")
        texts = self._texts[windows]
        decimals = min(len(texts.flat[0].partition(".")[2]), _MOST_DECIMALS)
        return Interpolation(list(stencils), [texts, *stages[1:]], decimals)

    def values(self, *arguments: ArrayLike) -> np.ndarray:
        """Many values at once, for measuring errors. They are NaN outside the table."""
        arrays = np.broadcast_arrays(*(np.asarray(at, dtype=float) for at in arguments))
        inside = np.all([scale.covers(at) for scale, at in zip(self._scales, arrays, strict=True)], axis=0)
        values = np.full(inside.shape, np.nan)
        if inside.any():
            positions, weights = zip(
                *(scale.points(at[inside]) for scale, at in zip(self._scales, arrays, strict=True)), strict=True
            )
            products = self._cells[_crossed(positions)] * math.prod(_crossed(weights))
            values[inside] = products.reshape(len(products), -1).sum(axis=1)
        return values


def _crossed(rows: tuple[np.ndarray, ...]) -> tuple[np.ndarray, ...]:
    """As `np.ix_` does for one case: each axis's points get a dimension of their own, after that of the cases."""
    dimensions = set(range(1, len(rows) + 1))
    return tuple(np.expand_dims(row, tuple(dimensions - {own})) for own, row in enumerate(rows, 1))
