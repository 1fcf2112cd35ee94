"""The map of a long table: on which page each range of its arguments stands."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, groupby

from prym.book import layout, widths
from prym.book.pagination import CAPTION_LINE, Block
from prym.book.printed import Printed
from prym.book.verbatim import Verbatim

SIZE, LINE = 8.5, 11  # of its type, in points
NUMBER_WIDTH = 3 * widths.EM
GAP = 8  # between columns, in eighths of an em
_FRAME = 30
_MOST_LINES, _MOST_FOLDS, _MOST_MAPS = 24, 4, 3
_LONGEST_LIST = 40  # lines; of a longer one, only every so many entries are given
_LONG = 4.5  # pages, from which a table has a map

Labels = tuple[str, ...]


@dataclass(frozen=True)
class PageMap:
    printed: Printed
    caption: Labels  # which part of the table it maps, if not all
    headings: list[Labels]  # the lines of each: a range across, or only "page"
    lines: list[tuple[Labels, list[Block | None]]]  # what holds for a line, and the first block of each range
    folds: int

    @property
    def stub_widths(self) -> list[int]:
        return [
            max(map(widths.of_text, labels)) + GAP for labels in zip(*(line[0] for line in self.lines), strict=True)
        ]

    @property
    def column_widths(self) -> list[int]:
        return [max(NUMBER_WIDTH, *map(widths.of_text, heading)) + GAP for heading in self.headings]

    @property
    def width(self) -> int:
        """Of one fold."""
        return sum(self.stub_widths) + sum(self.column_widths)

    @property
    def heading_lines(self) -> int:
        return max(map(len, self.headings))

    @property
    def depth(self) -> int:
        return math.ceil(len(self.lines) / self.folds)

    @property
    def height(self) -> float:
        return _FRAME + CAPTION_LINE + LINE * (self.heading_lines + self.depth)


def maps(blocks: Sequence[Block], text_width: float, text_height: float) -> list[PageMap]:
    by_table: dict[Printed, list[Block]] = {}
    for block in blocks:
        by_table.setdefault(block.panel.printed, []).append(block)
    long = (own for own in by_table.values() if sum(block.height for block in own) > _LONG * text_height)
    room = int(text_width / SIZE * widths.EM)
    return [_map(run, len(run) < len(own), room) for own in long for run in _cut_alike(own)]


def rows_of(first: Block, last: Block) -> Labels:
    """The range of the first key down the page, if it is a number."""
    if not first.panel.stub or not (axis := first.panel.stub[0].axis) or not axis.numeric:
        return ()
    return (layout.span(axis, first.panel.stub[0].cells[first.rows[0]], last.panel.stub[0].cells[last.rows[-1]]),)


def columns_of(first: Block, last: Block) -> Labels:
    """The range of the keys across the page."""
    axis = first.body[0].axis
    return (layout.span(axis, first.body[0].heading, last.body[-1].heading),) if axis else ()


def _cut_alike(blocks: list[Block]) -> list[list[Block]]:
    """A table's blocks in runs of panels that have the same bands of columns, if there are only a few such runs."""
    panels = [list(own) for _, own in groupby(blocks, lambda block: id(block.panel))]
    runs = [[*chain(*run)] for _, run in groupby(panels, lambda own: set(_bands(own)))]
    return runs if len(runs) <= _MOST_MAPS else [blocks]


def _map(blocks: list[Block], is_part: bool, room: int) -> PageMap:
    """The most exact map that is small enough: by rows and columns, by columns alone, or a list."""
    printed, bands = blocks[0].panel.printed, _bands(blocks)
    varies = [len(set(labels)) > 1 for labels in zip(*(block.panel.caption for block in blocks), strict=True)]

    def caption(block: Block, varying: bool = True) -> Labels:
        labels = zip(block.panel.caption, varies, strict=True)
        return tuple(widths.shortened(label, room // 4) for label, differs in labels if differs == varying)

    blank = PageMap(printed, caption(blocks[0], varying=False) * is_part, [("page",)], [], 1)
    cut = len({block.rows for block in blocks}) > 1
    details = [lambda block: caption(block) + rows_of(block, block)] * (cut and not printed.table.where) + [caption]
    distinct = list(dict.fromkeys(bands))
    wide: list[Labels] = [(band,) for band in distinct]
    for detail in details:
        found: dict[Labels, dict[str, Block]] = {}
        for block, band in zip(blocks, bands, strict=True):
            found.setdefault(detail(block), {}).setdefault(band, block)
        lines = [(labels, [first.get(band) for band in distinct]) for labels, first in found.items()]
        upright = replace(blank, headings=wide, lines=lines)
        shapes = [upright, replace(upright, headings=_narrow(distinct))]
        if lines[1:] and distinct[1:]:
            shapes.append(_turned(upright))
        for shape in shapes:
            grid = _folded(shape, room)
            if grid.width <= room and grid.depth <= _MOST_LINES and len(lines) * len(distinct) > 1:
                return grid
    firsts: dict[Labels, Block] = {}
    few = len({id(block.panel) for block in blocks}) < _MOST_LINES / 2
    for block, band in zip(blocks, bands, strict=True):
        within = (band,) if distinct[1:] else rows_of(block, block)
        firsts.setdefault(caption(block) + within * (few or not caption(block)), block)
    entries: list[tuple[Labels, list[Block | None]]] = [(labels, [block]) for labels, block in firsts.items()]
    listed = _folded(replace(blank, lines=entries), room)
    return replace(listed, lines=entries[:: math.ceil(listed.depth / _LONGEST_LIST)])


def _bands(blocks: list[Block]) -> list[str]:
    """For each block, the heading of its band of columns. In a triangle the widest block of a band speaks for it."""
    widest: dict[int, Block] = {}
    for block in sorted(blocks, key=lambda block: len(block.body)):
        widest |= {id(strip): block for strip in block.body}
    if all(len(block.body) == len(block.panel.body) for block in widest.values()):
        return ["page"] * len(blocks)
    chosen = (widest[id(block.body[0])] for block in blocks)
    return [(columns_of(block, block) or (widths.shortened(block.body[0].heading, 80),))[0] for block in chosen]


def _narrow(bands: list[str]) -> list[Labels]:
    """The same headings in two lines, of which only the first names the axis."""
    ends = [band.partition(" to ") for band in bands]
    firsts = [type(bands[0])(ends[0][0]), *(Verbatim(first.rpartition(" = ")[2]) for first, _, _ in ends[1:])]
    return [(first, Verbatim(f"to {last}" if last else "")) for first, (_, _, last) in zip(firsts, ends, strict=True)]


def _turned(chart: PageMap) -> PageMap:
    """The same map with its bands of columns down the side, for a table that has too many to stand across."""
    lines = [(band, [blocks[place] for _, blocks in chart.lines]) for place, band in enumerate(chart.headings)]
    return replace(chart, headings=[labels for labels, _ in chart.lines], lines=lines)


def _folded(single: PageMap, room: int) -> PageMap:
    folds = min(_MOST_FOLDS, room // (single.width + 2 * widths.EM), math.ceil(len(single.lines) / 6))
    return replace(single, folds=max(folds, 1))
