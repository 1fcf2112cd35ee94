"""The chapter of a user's formula table. Its text is templates/formula_chapter.html.j2."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, Any

from prym.book import layout, maths, plots, provenance, widths
from prym.book.fonts import face
from prym.book.layout import Layout
from prym.book.printed import ABSENT, NotPrinted, Printed, Tables
from prym.book.verbatim import Verbatim
from prym.tables.model import Axis, Column

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_PLOTS, _MOST_CURVES = 3, 5
_MOST_POINTS, _FEW_POINTS = 400, 12  # of a curve; few are marked one by one
_WIDE_RANGE = 1000  # from which the scale is logarithmic
_LARGEST = 1e150  # that a plot can scale
_LABEL_WIDTH = 16 * widths.EM

Curve = list[tuple[float, float]]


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
            "bases": provenance.bases([table]),
            "has_empty_cells": any("" in column for column in cells),
            "plotted": list(self._curves),
            "along": self._along,
            "across": self._across,
            "fixed": [layout.span(axis, layout.shown(axis, key)) for axis, key in self._section.items()],
        }

    def figure(self, figure: "Figure", tables: Tables) -> None:
        if not self._curves:
            raise NotPrinted("no cell has a value that can be drawn")
        panes = figure.subplots(1, len(self._curves), squeeze=False)[0]
        for axes, (column, curves) in zip(panes, self._curves.items(), strict=True):
            for key, curve in curves.items():
                alone = sum(not math.isnan(y) for _, y in curve) <= _FEW_POINTS
                axes.plot(*zip(*curve, strict=True), marker="o" * alone, label=key)
            _label(axes, self._along, column)
            values = [y for curve in curves.values() for _, y in curve if not math.isnan(y)]
            if min(values) > 0 and max(values) > _WIDE_RANGE * min(values) and _bunched(values):
                axes.set_yscale("log")
        if self._across:
            curves_of_all = {line.get_label(): line for axes in panes[::-1] for line in axes.lines}
            title = _drawable(self._across.label, self._across.name)
            legend = figure.legend(handles=list(curves_of_all.values()), loc="outside right upper", title=title)
            legend.get_title().set_parse_math(False)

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
    def _curves(self) -> dict[Column, dict[str, Curve]]:
        """Of the first columns that have something to show, by the key across. A gap in a curve is NaN."""
        printed, across, along = self.printed, self._across, self._along
        grids = [
            [self._section[axis]] if axis in self._section else printed.keys(axis.name) for axis in printed.table.axes
        ]
        place = {axis: at for at, axis in enumerate(printed.table.axes)}
        rows: dict[str, list[tuple[float, int]]] = {}
        for keys in product(*grids):
            name = layout.shown(across, keys[place[across]]) + " %" * across.rate if across else ""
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
    """Whether most would lie flat along the foot of an even scale."""
    return sorted(values)[len(values) // 2] < 0.05 * max(values)


def _label(axes: "Axes", along: Axis, column: Column) -> None:
    axes.set_xlabel(_drawable(along.label, along.name) + ", %" * along.rate, parse_math=False)
    axes.set_ylabel(_drawable(column.label, column.name), parse_math=False)


def _drawable(label: str, name: str) -> str:
    """The heading if it is words that our font has, or else the name. The figure's caption has the heading anyway."""
    texts = (text for text in (label, name) if len(maths.pieces(text)) == 1 or text is name)
    return next((widths.shortened(Verbatim(text), _LABEL_WIDTH) for text in texts if face("regular").has(text)), "")
