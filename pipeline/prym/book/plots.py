"""What a chapter's figure shows, as plain data. A figure is a list of plots side by side; figures.py draws it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

SOLID, DASHED, DOTTED = 0, 1, 2
Marker: TypeAlias = Literal["dot", "small dot", "ring", "cross", "up", "down"]


@dataclass(frozen=True)
class Trace:
    """A value that is not finite leaves a gap."""

    xs: Sequence[float]
    ys: Sequence[float]
    name: str = ""  # a label, for the legend
    at: float | None = None  # if given, the name stands on the curve instead, that part of the way along its points
    dash: int | None = None  # by default each curve of a plot has the next pattern
    weight: float = 0.8  # of the line, in points; 0 leaves only the markers
    marker: Marker | None = None


@dataclass(frozen=True)
class PlotAxis:
    label: str
    kind: Literal["even", "log", "signed log"] = "even"
    low: float | None = None  # by default the scale holds all the points
    high: float | None = None


@dataclass(frozen=True)
class Plot:
    curves: Sequence[Trace]
    x: PlotAxis
    y: PlotAxis
    title: str = ""
    legend: str = ""  # its heading
    zero: bool = False  # whether a line marks y = 0
    uprights: Sequence[float] = ()  # the x of dotted lines
    shaded: tuple[float, float] | None = None  # a range of x


def spread(keys: list[str], count: int) -> list[str]:
    """At most `count` of the keys, evenly from first to last."""
    return list(dict.fromkeys(keys[round(step * (len(keys) - 1) / (count - 1))] for step in range(count)))
