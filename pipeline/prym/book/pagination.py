"""Cutting panels into blocks that fit the paper, and packing those into pages. Heights are in points."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from typing import TypeVar

from prym.book import widths
from prym.book.layout import Panel, Strip
from prym.book.paper import Paper
from prym.errors import InputError

Item = TypeVar("Item")
_SIZES = (8.25, 7.5)  # of table type: the usual, and the least
_LEADING, _GROUP_GAP = 1.17, 0.5  # in ems
_LEAST_GAP, _WIDEST_GAP = 8, 36  # between columns, in eighths of an em
_FRAME = 66  # a block's caption, rules, note and the space below it, as in print.css
_MOST_AIR = 1.3
_FULL_ENOUGH, _FOLLOWS = 0.35, 0.65  # of a page


@dataclass(frozen=True)
class Block:
    """The part of a panel that stands under one heading."""

    panel: Panel
    groups: Sequence[range]
    body: Sequence[Strip]
    size: float = _SIZES[0]
    gap: int = _LEAST_GAP

    @property
    def strips(self) -> list[Strip]:
        return [*self.panel.stub, *self.body]

    @property
    def rows(self) -> range:
        return range(self.groups[0].start, self.groups[-1].stop)

    @cached_property
    def in_threes(self) -> bool:
        """Whether the whole block can be set so; a key of three decimals or fewer looks the same either way."""
        return all(strip.in_threes or (strip.numeric and strip.decimals <= 3) for strip in self.strips)

    @cached_property
    def headings(self) -> list[list[str]]:
        return [widths.wrap(strip.heading, strip.width + self.gap // 2) for strip in self.strips]

    @cached_property
    def extents(self) -> list[tuple[int, int]]:
        """Of each strip in these rows alone, so that its numbers stand under the middle of its heading."""
        return [strip.extent(self.rows) for strip in self.strips]

    def line_count(self, row: int) -> int:
        return max(len(strip.lines(row)) for strip in self.strips)

    @cached_property
    def body_height(self) -> float:
        lines = len(self.rows) if all(strip.numeric for strip in self.strips) else sum(map(self.line_count, self.rows))
        return self.size * (lines * _LEADING + len(self.groups) * _GROUP_GAP)

    @cached_property
    def height(self) -> float:
        return _FRAME + 1.3 * self.size * max(map(len, self.headings)) + self.body_height


@dataclass(frozen=True)
class Pages:
    pages: list[list[Block]]
    fill: float  # of the last page
    air: float  # by which rows are spread where every page has room

    @property
    def follows(self) -> bool:
        """Whether the tables may share a page with the text before them."""
        return len(self.pages) == 1 and self.fill < _FOLLOWS

    @property
    def slight(self) -> bool:
        """Whether they are too little for a page of their own."""
        return self.follows and self.fill < _FULL_ENOUGH

    @property
    def leading(self) -> float:
        return round(_LEADING * self.air, 3)

    @property
    def group_gap(self) -> float:
        return _GROUP_GAP * self.air


def paginate(panels: Sequence[Panel], paper: Paper, closing_letters: int) -> Pages:
    """The fewest pages of which none is nearly empty. The last leaves room for a closing paragraph."""
    closing = 11 * (1 + math.ceil(closing_letters / 120))
    usual, least = (_paginate(panels, paper, closing, size) for size in _SIZES)
    return least if _saves_a_quarter(least.pages, usual.pages) and len(usual.pages) > 3 else usual


def _saves_a_quarter(fewer: Sequence[object], more: Sequence[object]) -> bool:
    """The price of smaller type."""
    return 4 * len(fewer) <= 3 * len(more)


def _paginate(panels: Sequence[Panel], paper: Paper, closing: float, size: float) -> Pages:
    room = paper.text_height - 2
    columns = [_columns(panel, paper.text_width, size) for panel in panels]
    packings = []
    for share in (1, 0.92, 0.84, 0.76, 0.68, 0.6, 0.5, 0.42, 0.33):
        blocks = [
            Block(panel, groups, *band)
            for panel, bands in zip(panels, columns, strict=True)
            for groups, band in product(_pieces(panel, bands, share * room), bands)
        ]
        pages = _pack(blocks, room, closing)
        used = [sum(block.height for block in page) + closing * (page is pages[-1]) for page in pages]
        if max(used) <= room or share < 0.4:
            packings.append((-min(min(used) / room, _FULL_ENOUGH), len(pages), -share, pages, used))
            if min(used) > room / 2:
                break
    *_, pages, used = min(packings, key=lambda packing: packing[:3])
    bodies = [sum(block.body_height for block in page) or 1 for page in pages]
    air = min(_MOST_AIR, *(1 + (room - height) / body for height, body in zip(used, bodies, strict=True)))
    tight = Pages(pages, used[-1] / room, 1)
    return tight if tight.follows else replace(tight, air=max(math.floor(air * 50) / 50, 1))


def _columns(panel: Panel, text_width: float, largest: float) -> list[tuple[Sequence[Strip], float, int]]:
    """Bands of columns that fit side by side, each with its type size and the gap between its columns."""

    def spare(body: Sequence[Strip], size: float) -> int:
        return int(text_width / size * widths.EM) - sum(strip.width for strip in [*panel.stub, *body])

    def gap(body: Sequence[Strip], size: float) -> int:
        return spare(body, size) // (len(panel.stub) + len(body))

    def bands(size: float) -> list[Sequence[Strip]] | None:
        fewest = math.ceil(sum(strip.width + _LEAST_GAP for strip in panel.body) / max(spare([], size), 1))
        if min(gap([strip], size) for strip in panel.body) < _LEAST_GAP:
            return None
        candidates = (_split(panel.body, count) for count in range(min(fewest, len(panel.body)), len(panel.body) + 1))
        return next(split for split in candidates if all(gap(body, size) >= _LEAST_GAP for body in split))

    usual, least = bands(largest), bands(_SIZES[1])
    if least is None:
        name = panel.printed.table.name
        raise InputError(f"tables.{name}: a number is wider than the page; ask for fewer digits, or set printed: false")
    split, size = (usual, largest) if usual and not _saves_a_quarter(least, usual) else (least, _SIZES[1])
    return [(body, size, min(gap(body, size), _WIDEST_GAP)) for body in split]


def _pieces(panel: Panel, bands: list[tuple[Sequence[Strip], float, int]], room: float) -> Iterator[Sequence[range]]:
    """The panel's groups of rows, in the fewest even pieces that fit."""
    fewest = int(len(panel) * bands[0][1] * _LEADING / room) or 1
    for count in range(fewest, len(panel.groups) + 1):
        pieces = _split(panel.groups, count)
        fits = (Block(panel, groups, *band).height <= room for groups in pieces for band in bands)
        if all(fits) or count == len(panel.groups):
            yield from pieces
            return


def _split(items: Sequence[Item], count: int) -> list[Sequence[Item]]:
    """Parts as equal as they can be, the longer first."""
    size, longer = divmod(len(items), count)
    return [items[a:b] for a, b in pairwise(part * size + min(part, longer) for part in range(count + 1))]


def _pack(blocks: Sequence[Block], room: float, closing: float) -> list[list[Block]]:
    """The fewest pages, filled as evenly as the order of the blocks allows."""

    def filled_to(limit: float) -> list[list[Block]]:
        pages: list[list[Block]] = [[]]
        used = 0.0
        for block in blocks:
            if pages[-1] and used + block.height + closing * (block is blocks[-1]) > limit:
                pages.append([])
                used = 0
            pages[-1].append(block)
            used += block.height
        return pages

    return min((filled_to(room * percent / 100) for percent in range(50, 101, 5)), key=len)
