"""Filling a chapter's pages with its tables: as few pages as may be, and none of them half empty."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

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
_THIN_PAGE, _CAPTION, _UNEVEN_CUT, _LARGE_TYPE = 2, 0.15, 0.25, -0.2


@dataclass(frozen=True)
class Filled:
    """A page. The first of a chapter's is the one on which its text ends."""

    items: list[Block | PageMap]
    top: float  # how much of it the text takes
    room: float

    @property
    def air(self) -> float:
        """The factor by which its rows are spread."""
        bodies = sum(item.body_height for item in self.items if isinstance(item, Block))
        spare = self.room - self.top - sum(item.height for item in self.items)
        return max(min(_MOST_AIR, math.floor(50 + 50 * spare / bodies) / 50), 1) if bodies else 1

    @property
    def fill(self) -> float:
        bodies = sum(item.body_height for item in self.items if isinstance(item, Block))
        return (self.top + sum(item.height for item in self.items) + (self.air - 1) * bodies) / self.room


def fill(panels: Sequence[Panel], paper: Paper, text: float) -> list[Filled]:
    """`text` is the height that the chapter's text takes of its last page."""
    room = paper.text_height + 10  # the space below the last block may lie in the margin
    choices = (
        (price + _cost(pages), pages)
        for price, items in _cuts(panels, paper, room, text)
        for pages in _packings(items, room, text)
    )
    return min(choices, key=lambda choice: choice[0])[1]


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
                    rest = [block for block in blocks if block.panel is not panels[0]]
                    yield price + _UNEVEN_CUT, [*pagination.flowing_blocks(by_panel[0], share * room, text), *rest]
        if length < _SHORT or any(panel.printed.table.where for panel in panels):
            maps = page_map.maps(bands, paper.text_width, room)
            used = _taken(text, [item.height for item in maps], room)
            for share in (1, 0.92, 0.84, 0.76, 0.68) if length < 10 * _SHORT else (1,):
                yield (
                    price + _UNEVEN_CUT * (2 + min(length, _SHORT) / 2),
                    [*maps, *pagination.flowing_blocks(bands, share * room, used)],
                )


def _taken(text: float, heights: list[float], room: float) -> float:
    """How much is used of the page on which the last of these stands."""
    for height in heights:
        text = text + height if text + height <= room else height
    return text


def _packings(items: Sequence[Block | PageMap], room: float, text: float) -> Iterator[list[Filled]]:
    """The items in their order, with pages filled to a lower limit first, which spreads them more evenly."""
    joining = not any(isinstance(item, PageMap) for item in items)  # a map names the blocks as they were cut
    for percent in (60, 70, 80, 90, 100):
        pages, used = [Filled([], text, room)], text
        for item in items:
            limit = room if isinstance(item, PageMap) or used < room / 2 else room * percent / 100
            last = pages[-1].items[-1:]
            if joining and last and (whole := _joined(last[0], item)) and used - last[0].height + whole.height <= limit:
                used += whole.height - last[0].height
                pages[-1].items[-1] = whole
                continue
            if used + item.height > limit:
                pages.append(Filled([], 0, room))
                used = 0
            pages[-1].items.append(item)
            used += item.height
        yield pages


def _joined(upper: Block | PageMap, lower: Block | PageMap) -> Block | None:
    """Two pieces of the same columns need only one caption."""
    if isinstance(upper, Block) and isinstance(lower, Block) and upper.body is lower.body:
        return replace(upper, groups=[*upper.groups, *lower.groups])
    return None


def _cost(pages: list[Filled]) -> float:
    fills = [page.fill for page in pages]
    thin = sum(_THIN_PAGE + 10 * (_FULL_ENOUGH - fill) for fill in fills if fill < _FULL_ENOUGH)
    captions = sum(len(page.items) for page in pages)
    return len(pages) + thin + _CAPTION * captions + 0.1 * (1 - min(fills))
