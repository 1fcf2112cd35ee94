"""Drawing a chapter's figure: vector, black on white, and in the book's own type. The unit is the point."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product

from prym.book.contents import Chapter
from prym.book.fonts import face
from prym.book.paper import MM
from prym.book.plots import DOTTED, Marker, Plot, Trace
from prym.book.press import labels
from prym.book.press.drawing import Drawing, Point, area, letters, line, overlay, row
from prym.book.printed import NotPrinted, Tables
from prym.book.scales import Ruler

_WIDTH, _HEIGHT = 165 * MM, 60 * MM
_SIZE, _SMALL, _LINE = 8.5, 8, 11  # of type
_BELOW, _ABOVE, _BETWEEN = 29, 17, 18  # the room for labels, and between two plots
_AXIS, _TICK, _SAMPLE = 0.5, 3, 22  # the weight of an axis, and the length of a tick and of a line in a legend
_DASHES = [(), (4, 1.6), (0.8, 1.1), (4.8, 1.3, 0.8, 1.3), (2, 1.2), (4.8, 1.2, 0.8, 1.2, 0.8, 1.2)]
_WHITE, _SHADE = 1, 0.92


def draw(chapter: Chapter, tables: Tables) -> Drawing:
    """It stands on its origin."""
    try:
        plots = chapter.module.figure(tables)
    except NotPrinted:
        plots = []
    if not plots:
        note = letters("This edition lacks the cells that the figure is drawn from.").scaled(_SIZE)
        return Drawing(_WIDTH, 2 * _LINE, 0, note.centred(_WIDTH / 2, _LINE / 2).marks)
    # A legend that finds no free place in the last plot stands to the right of them all.
    *others, last = plots
    beside = _legend(last).within(_WIDTH / 4)
    if _Frame(last, (_WIDTH + _BETWEEN) / len(plots) - _BETWEEN).free_place(beside):
        beside = Drawing()
    else:
        unnamed = [replace(curve, name="") if curve.at is None else curve for curve in last.curves]
        plots = [*others, replace(last, curves=unnamed)]
    width = (_WIDTH - beside.width - 4 * bool(beside.marks) + _BETWEEN) / len(plots)
    panes = [_Frame(plot, width - _BETWEEN).drawing().at(place * width) for place, plot in enumerate(plots)]
    panes.append(beside.at(_WIDTH - beside.width, _HEIGHT - _ABOVE))
    return Drawing(_WIDTH, _HEIGHT, 0, overlay(*panes).marks)


class _Frame:
    """A plot within its axes, which meet at the origin until it is drawn."""

    def __init__(self, plot: Plot, room: float) -> None:
        """It takes that much of the figure's width, with its labels."""
        self._plot, self._height = plot, _HEIGHT - _BELOW - _ABOVE
        self._up = Ruler(plot.y, [*(y for curve in plot.curves for y in curve.ys), *[0] * plot.zero], most_ticks=7)
        self._left = max(_text(text).width for text in [*self._up.ticks.values(), "0"]) + 2 * _TICK + 1
        self._width = max(room - self._left - 6, room / 3)
        self._along = Ruler(
            plot.x, (x for curve in plot.curves for x in curve.xs), most_ticks=max(int(self._width / 26), 3)
        )
        self._points = [[*map(self._point, curve.xs, curve.ys)] for curve in plot.curves]

    def drawing(self) -> Drawing:
        plot, parts = self._plot, []
        if plot.shaded:
            start, end = (self._along.place(x) * self._width for x in plot.shaded)
            parts.append(area([(start, 0), (end, 0), (end, self._height), (start, self._height)], _SHADE))
        for x in (self._along.place(x) * self._width for x in plot.uprights):
            parts.append(line([(x, 0), (x, self._height)], 0.6, _DASHES[DOTTED]))
        if plot.zero:
            y = self._up.place(0) * self._height
            parts.append(line([(0, y), (self._width, y)], 0.3))
        for number, (curve, points) in enumerate(zip(plot.curves, self._points, strict=True)):
            parts += _stroke(curve, number, list(self._visible(points)))
        for curve, points in zip(plot.curves, self._points, strict=True):
            if curve.at is not None and (inside := [*filter(self._holds, points)]):
                parts.append(self._name(curve.name, inside[round(curve.at * (len(inside) - 1))]))
        legend = _legend(plot)
        parts.append(legend.at(*self.free_place(legend) or (self._width - legend.width, self._height)))
        return overlay(*parts, *self._axes(), self._heading()).at(self._left, _BELOW)

    def free_place(self, legend: Drawing) -> Point | None:
        """A top left corner from which the legend covers no curve."""
        if not legend.marks:
            return 0, 0
        ink = [
            (x0 + (x1 - x0) * step / steps, y0 + (y1 - y0) * step / steps)
            for curve, points in zip(self._plot.curves, self._points, strict=True)
            for run in self._visible(points)
            for (x0, y0), (x1, y1) in (pairwise([run[0], *run]) if curve.weight else zip(run, run, strict=True))
            for steps in [1 + int(math.dist((x0, y0), (x1, y1)) / 4)]
            for step in range(steps + 1)
        ]
        across, down = self._width - legend.width - 8, self._height - legend.depth - 4
        for low, right in product((0, 1, 0.5), (1, 0, 0.5)) if min(across, down) > 0 else ():
            left, top = 8 + right * across, self._height - low * down
            if not any(-4 < x - left < legend.width + 4 and -4 < top - y < legend.depth + 4 for x, y in ink):
                return left, top
        return None

    def _heading(self) -> Drawing:
        label = labels.line(self._up.label).scaled(_SIZE).within(self._left + self._width).at(-self._left)
        return overlay(label, _text(self._plot.title).centred(max(self._width / 2, label.width + 30))).at(
            0, self._height + 8
        )

    def _point(self, x: float, y: float) -> Point:
        return self._along.place(x) * self._width, self._up.place(y) * self._height

    def _holds(self, point: Point) -> bool:
        return -0.01 <= point[0] <= self._width + 0.01 and -0.01 <= point[1] <= self._height + 0.01

    def _visible(self, points: list[Point]) -> Iterator[list[Point]]:
        """The runs of points within the axes. One that leaves at the top or the foot goes on to the edge."""
        for inside, run in groupby(range(len(points)), lambda at: self._holds(points[at])):
            if inside:
                first, *_, last = [*run] * 2
                entry = self._edge(points[first], points[first - 1]) if first else []
                leaving = self._edge(points[last], points[last + 1]) if last + 1 < len(points) else []
                yield entry + points[first : last + 1] + leaving

    def _edge(self, inner: Point, outer: Point) -> list[Point]:
        if not (outer[1] < 0 or outer[1] > self._height) or outer[1] == inner[1]:
            return []
        y = 0 if outer[1] < 0 else self._height
        return [(inner[0] + (outer[0] - inner[0]) * (y - inner[1]) / (outer[1] - inner[1]), y)]

    def _name(self, name: str, point: Point) -> Drawing:
        text = _text(name, _SMALL)
        x, y = min(max(point[0] - text.width / 2, 3), self._width - text.width), max(point[1] - 2.5, 4)
        corners = [(-1, -text.depth - 1), (text.width + 1, -text.depth - 1), (text.width + 1, 7), (-1, 7)]
        return overlay(area(corners, _WHITE), text).at(x, y)

    def _axes(self) -> Iterator[Drawing]:
        yield line([(0, self._height), (0, 0), (self._width, 0)], _AXIS)
        for value, text in self._along.ticks.items():
            if self._holds((x := self._along.place(value) * self._width, 0)):
                yield overlay(line([(x, 0), (x, -_TICK)], _AXIS), _text(text).centred(x, -_TICK - 9))
        yield labels.line(self._along.label).scaled(_SIZE).within(self._width).centred(self._width / 2, 4.5 - _BELOW)
        for value, text in self._up.ticks.items():
            if self._holds((0, y := self._up.place(value) * self._height)):
                number = _text(text)
                yield overlay(line([(0, y), (-_TICK, y)], _AXIS), number.at(-2 * _TICK - number.width, y - 2.7))


def _legend(plot: Plot) -> Drawing:
    """It hangs from its origin."""
    entries = []
    for number, curve in enumerate(plot.curves):
        if curve.name and curve.at is None:
            sample = _stroke(curve, number, [[(0, 2.5), (_SAMPLE, 2.5)] if curve.weight else [(_SAMPLE / 2, 2.5)]])
            entries.append(row([Drawing(_SAMPLE + 5, marks=overlay(*sample).marks), _text(curve.name, _SMALL)]))
    lines = [_text(plot.legend, _SMALL)] * bool(plot.legend and entries) + entries
    return overlay(*(entry.at(0, -_LINE * (place + 0.7)) for place, entry in enumerate(lines)))


def _stroke(curve: Trace, number: int, runs: Sequence[list[Point]]) -> Iterator[Drawing]:
    dashes = _DASHES[(number if curve.dash is None else curve.dash) % len(_DASHES)]
    for run in runs:
        if curve.weight and run[1:]:
            yield line(run, curve.weight, dashes)
        if marker := curve.marker or (None if run[1:] else "small dot"):
            yield from (_marker(marker).at(*point) for point in run)


def _marker(kind: Marker) -> Drawing:
    if kind == "cross":
        return overlay(line([(-1.7, -1.7), (1.7, 1.7)], 0.6), line([(-1.7, 1.7), (1.7, -1.7)], 0.6))
    corners, radius = (3, 2.6) if kind in ("up", "down") else (12, 1 if kind == "small dot" else 1.8)
    turns = (math.tau * (step / corners + (kind == "down") / 2) for step in range(corners + 2))
    outline = [(radius * math.sin(turn), radius * math.cos(turn)) for turn in turns]
    return area(outline) if kind.endswith("dot") else overlay(area(outline, _WHITE), line(outline, 0.6))


def _text(label: str, size: float = _SIZE) -> Drawing:
    """A letter that our font lacks, in the name of a user's basis, cannot be drawn for the web."""
    drawable = "".join(letter if face("regular").has(letter) else "?" for letter in label)
    return labels.draw(type(label)(drawable)).scaled(size)
