"""Filling a chapter's pages with its tables: as few pages as may be, and none of them half empty."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from prym.book import pagination
from prym.book.layout import Panel
from prym.book.pagination import Block
from prym.book.paper import Paper
from prym.book.press import page_map
from prym.book.press.page_map import PageMap

_MOST_AIR = 1.3
_FULL_ENOUGH = 0.62  # of a page
_SHORT = 8  # pages; a longer run of tables is cut at the same rows throughout
_SHARES = (1, 0.84, 0.68, 0.5, 0.33)  # of a page, that a block may take
# What a choice costs, counted in pages.
_THIN_PAGE, _CAPTION, _UNEVEN_CUT, _UNEVENNESS, _LARGE_TYPE = 2, 0.15, 0.25, 0.3, -0.2
_LATE_START = 0.6  # of columns that begin below another table, and go on overleaf


@dataclass(frozen=True)
class Filled:
    """A page. The first of a chapter's is the one on which its text ends."""

    items: list[Block | PageMap]
    top: float  # how much of it the text takes
    room: float

    @cached_property
    def air(self) -> float:
        """The factor by which its rows are spread."""
        bodies = sum(item.body_height for item in self.items if isinstance(item, Block))
        spare = self.room - self.top - sum(item.height for item in self.items)
        return max(min(_MOST_AIR, math.floor(50 + 50 * spare / bodies) / 50), 1) if bodies else 1

    @cached_property
    def fill(self) -> float:
        bodies = sum(item.body_height for item in self.items if isinstance(item, Block))
        return (self.top + sum(item.height for item in self.items) + (self.air - 1) * bodies) / self.room


def fill(panels: Sequence[Panel], paper: Paper, text: float) -> list[Filled]:
    """`text` is the height that the chapter's text takes of its last page."""
    room = paper.text_height + 10  # the space below the last block may lie in the margin
    packed = ((price, *_packed(items, room, text)) for price, items in _cuts(panels, paper, room, text))
    return min(packed, key=lambda choice: choice[0] + choice[1])[2]


def _cuts(
    panels: Sequence[Panel], paper: Paper, room: float, text: float
) -> Iterator[tuple[float, list[Block | PageMap]]]:
    """Ways to cut the panels into blocks, with their maps before them, each with what it costs besides its pages."""
    for size, price in ((pagination.USUAL, 0), (pagination.LARGE, _LARGE_TYPE)):
        by_panel = [pagination.bands(panel, paper.text_width, size) for panel in panels]
        bands = [band for own in by_panel for band in own]
        length = sum(band.height for band in bands) / room
        for share in _SHARES if length < 10 * _SHORT else _SHARES[:1]:
            blocks = [block for own in by_panel for block in pagination.even_blocks(own, share * room)]
            maps = page_map.maps(blocks, paper.text_width, room)
            yield price, [*maps, *blocks]
            # The first block may be cut in two, to fill the page on which the text and the maps end.
            left = room - _taken(text, [item.height for item in maps], room)
            if blocks and blocks[0].height > left:
                yield price + _UNEVEN_CUT, [*maps, *pagination.halves(blocks[0], left), *blocks[1:]]
                if not maps:  # or its panel may run on from there
                    rest = [block for block in blocks if block.panel is not blocks[0].panel]
                    yield price + _UNEVEN_CUT, [*pagination.flowing_blocks(by_panel[0], share * room, text), *rest]
        if length < _SHORT or any(panel.printed.table.where for panel in panels):
            maps = page_map.maps(bands, paper.text_width, room)
            used = _taken(text, [item.height for item in maps], room)
            for share in (1, 0.92, 0.84, 0.76, 0.68) if length < 10 * _SHORT else (1,):
                yield price + 2 * _UNEVEN_CUT, [*maps, *pagination.flowing_blocks(bands, share * room, used)]


def _taken(text: float, heights: list[float], room: float) -> float:
    """How much is used of the page on which the last of these stands."""
    for height in heights:
        text = text + height if text + height <= room else height
    return text


def _packed(items: Sequence[Block | PageMap], room: float, text: float) -> tuple[float, list[Filled]]:
    """The cheapest way to break the items into pages, with its cost."""
    joining = not any(isinstance(item, PageMap) for item in items)  # a map names the blocks as they were cut
    # For each number of items that are done with: the least cost, the last page, and how many came before that page.
    best: dict[int, tuple[float, Filled, int | None]] = {}

    def begin_page(done: int | None) -> None:
        page, cost = (Filled([], text, room), 0.0) if done is None else (Filled([], 0, room), best[done][0])
        for count in range(done or 0, len(items) + 1):
            if page.items or done is None:
                runs_on = page.items[1:] and count < len(items) and _joined(page.items[-1], items[count])
                total = cost + _cost(page) + _LATE_START * bool(runs_on)
                if count not in best or total < best[count][0]:
                    best[count] = total, page, done
            if count < len(items):
                whole = _joined(page.items[-1], items[count]) if joining and page.items else None
                page = replace(page, items=[*page.items[:-1], whole] if whole else [*page.items, items[count]])
                if page.fill > 1 and (page.top or count > (done or 0)):
                    return

    for done in (None, *range(len(items))):
        begin_page(done)
    cost, page, before = best[len(items)]
    pages = [page]
    while before is not None:
        _, page, before = best[before]
        pages.append(page)
    return cost, pages[::-1]


def _joined(upper: Block | PageMap, lower: Block | PageMap) -> Block | None:
    """Two pieces of the same columns need only one caption."""
    if isinstance(upper, Block) and isinstance(lower, Block) and upper.body is lower.body:
        return replace(upper, groups=[*upper.groups, *lower.groups])
    return None


def _cost(page: Filled) -> float:
    thin = _THIN_PAGE + 10 * (_FULL_ENOUGH - page.fill) if page.fill < _FULL_ENOUGH else 0
    return 1 + thin + _CAPTION * len(page.items) + _UNEVENNESS * (1 - page.fill) ** 2
