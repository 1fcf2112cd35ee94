"""What the chapters' figures share."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D


def label_curve(axes: "Axes", line: "Line2D", text: str, at: float = 0.8) -> None:
    """Write `text` on a curve, that part of the way along its points."""
    import numpy as np

    points = np.asarray(line.get_xydata())
    if len(points := points[np.isfinite(points).all(axis=1)]):
        x, y = points[round(at * (len(points) - 1))]
        blank = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        axes.annotate(text, (x, y), ha="center", va="center", bbox=blank, fontsize=8)


def spread(keys: list[str], count: int) -> list[str]:
    """At most `count` of the keys, evenly from first to last."""
    return list(dict.fromkeys(keys[round(step * (len(keys) - 1) / (count - 1))] for step in range(count)))
