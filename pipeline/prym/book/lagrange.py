"""Lagrange interpolation by the book's rules: equal steps, the points as central as the table's edge allows."""

import math
from decimal import Decimal
from itertools import groupby, pairwise
from typing import Any

POINTS = (2, 4, 6)


def even_runs(keys: list[str]) -> list[range]:
    """For each interval between keys, the positions of the run of equal steps that it lies in."""
    values = list(map(Decimal, keys))
    runs: list[range] = []
    for _, steps in groupby(after - before for before, after in pairwise(values)):
        count = len(list(steps))
        runs += [range(len(runs), len(runs) + count + 1)] * count
    return runs


def window(interval: int, run: range, points: int) -> range:
    """The positions used between `interval` and the next; fewer than `points` if the run is short."""
    points = min(points, len(run) // 2 * 2)
    start = max(run.start, min(interval + 1 - points // 2, run.stop - points))
    return range(start, start + points)


def weights(steps: Any, points: int) -> list[Any]:
    """The coefficients at `steps` past the first of the points."""
    return [math.prod((steps - j) / (k - j) for j in range(points) if j != k) for k in range(points)]
