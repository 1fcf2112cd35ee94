"""The chapter of a user's formula table. Its text is templates/formula_chapter.html.j2."""

import math
import statistics
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from prym.book import layout, plots, provenance, widths
from prym.book.fonts import face
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import ABSENT, Printed, Tables
from prym.book.verbatim import Verbatim
from prym.tables.model import Axis, Column

_MOST_PLOTS, _MOST_CURVES = 3, 5
_MOST_POINTS, _FEW_POINTS = 400, 12  # of a curve; few are marked one by one
_WIDE_RANGE = 1000  # from which the scale is logarithmic
_LARGEST = 1e150  # that a plot can scale
_LABEL_WIDTH = 15 * widths.EM

Points = list[tuple[float, float]]


@dataclass(frozen=True)
class FormulaChapter:
    printed: Printed

    @property
    def TITLE(self) -> str:
        return self.printed.table.title

    @property
    def LAYOUTS(self) -> dict[str, Layout]:
        return {self.printed.table.name: layout.automatic(self.printed.table)}

    def facts(self, tables: Tables) -> dict[str, Any]:
        table = self.printed.table
        cells = (self.printed.fields[column.name] for column in table.columns)
        return {
            "bases": provenance.stated([table]),
            "has_empty_cells": any("" in column for column in cells),
            "plotted": list(self._curves),
            "along": self._along,
            "across": self._across,
            "fixed": [layout.span(axis, layout.shown(axis, key)) for axis, key in self._section.items()],
        }

    def figure(self, tables: Tables) -> list[Plot]:
        drawn = []
        for place, (column, by_key) in enumerate(self._curves.items(), 1):
            values = [y for points in by_key.values() for _, y in points if not math.isnan(y)]
            marker: plots.Marker | None = "small dot" if len(values) <= _FEW_POINTS * len(by_key) else None
            named = place == len(self._curves)  # one legend serves all
            curves = [
                Trace([x for x, _ in points], [y for _, y in points], key * named, marker=marker)
                for key, points in by_key.items()
            ]
            x, y = PlotAxis(_drawable(self._along)), PlotAxis(_drawable(column), "log" if _bunched(values) else "even")
            drawn.append(Plot(curves, x, y, legend=_drawable(self._across) if self._across else ""))
        return drawn

    @cached_property
    def _across(self) -> Axis | None:
        name = layout.automatic(self.printed.table).across
        return self.printed.table.axis(name) if name else None

    @cached_property
    def _along(self) -> Axis:
        arranged = layout.automatic(self.printed.table)
        return next(axis for axis in self.printed.table.axes if axis.name not in (arranged.across, *arranged.sections))

    @cached_property
    def _section(self) -> dict[Axis, str]:
        """The keys of the section that is drawn: the middle one of those that have rows."""
        axes = [self.printed.table.axis(name) for name in layout.automatic(self.printed.table).sections]
        present = sorted(set(zip(*(self.printed.fields[axis.name] for axis in axes), strict=True)), key=_values)
        return dict(zip(axes, present[len(present) // 2], strict=True)) if axes else {}

    @cached_property
    def _curves(self) -> dict[Column, dict[str, Points]]:
        """Of the first columns that have something to show, by the key across. A gap in a curve is NaN."""
        printed, across, along = self.printed, self._across, self._along
        grids = [
            [self._section[axis]] if axis in self._section else printed.keys(axis.name) for axis in printed.table.axes
        ]
        place = {axis: at for at, axis in enumerate(printed.table.axes)}
        rows: dict[str, list[tuple[float, int]]] = {}
        for keys in product(*grids):
            name = layout.shown(across, keys[place[across]]) if across else ""
            rows.setdefault(name, []).append((float(layout.shown(along, keys[place[along]])), printed.find(*keys)))
        present = [name for name, points in rows.items() if any(row != ABSENT for _, row in points)]
        chosen = {name.replace("-", "−"): rows[name] for name in plots.spread(present, _MOST_CURVES)}
        found = {}
        for column in printed.table.columns:
            cells = printed.fields[column.name]
            curves = {
                name: [
                    (x, math.nan if row == ABSENT else _value(cells[row]))
                    for x, row in points[:: 1 + len(points) // _MOST_POINTS]
                ]
                for name, points in chosen.items()
            }
            if any(not math.isnan(y) for curve in curves.values() for _, y in curve):
                found[column] = curves
            if len(found) == _MOST_PLOTS:
                break
        return found


def _values(keys: tuple[str, ...]) -> list[float]:
    return [*map(float, keys)]


def _value(cell: str) -> float:
    return float(cell) if cell and abs(float(cell)) < _LARGEST else math.nan


def _bunched(values: list[float]) -> bool:
    """Whether they are positive, and most would lie flat along the foot of an even scale."""
    return 0 < _WIDE_RANGE * min(values) < max(values) and statistics.median(values) < 0.05 * max(values)


def _drawable(item: Axis | Column) -> str:
    """Its heading if our font has the letters, or else its name. The figure's caption has the heading anyway."""
    usable = (text for text in (item.label, Verbatim(item.name)) if face("regular").has(text))
    label = widths.shortened(next(usable, ""), _LABEL_WIDTH)
    return layout.in_per_cent(label) if isinstance(item, Axis) and item.rate else label
