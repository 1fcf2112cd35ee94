"""Cutting panels into blocks that fit the paper. Heights are in points, and widths in eighths of an em."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from typing import TypeVar

from prym.book import widths
from prym.book.layout import Panel, Strip
from prym.book.printed import ABSENT

Item = TypeVar("Item")
LARGE, USUAL, SMALL = 9, 8.25, 8  # the sizes of table type
LEADING, GROUP_GAP, HEADING_LEADING = 1.17, 0.5, 1.3  # in ems
CAPTION_SIZE, CAPTION_LINE = 10, 13
FRAME = 51  # what a block takes besides its caption, headings and rows: the rules, the note and the space below
FOLD_GAP = 2 * widths.EM
_LEAST_GAP, _TIGHT_GAP, _WIDEST_GAP = 8, 6, 36  # between columns; the second goes with small type
_MOST_HEADING_LINES = 6
_MOST_FOLDS, _FOLD_ROWS = 4, 20  # a table is not folded into shorter parts than that
_TABLE_NUMBER = 6 * widths.EM


@dataclass(frozen=True)
class Block:
    """The part of a panel that stands under one caption."""

    panel: Panel
    groups: Sequence[range]
    body: Sequence[Strip]
    size: float = USUAL
    gap: int = _LEAST_GAP
    folds: int = 1
    caption_lines: int = 1

    @property
    def strips(self) -> list[Strip]:
        return [*self.panel.stub, *self.body]

    @property
    def rows(self) -> range:
        return range(self.groups[0].start, self.groups[-1].stop)

    @property
    def start(self) -> tuple[int, int]:
        """What tells it from the other blocks of a chapter, however it is cut at its end: its first cell."""
        first = self.rows.start
        return next(id(strip) for strip in self.body if strip.rows[first] != ABSENT), first

    @property
    def width(self) -> int:
        """Of one fold."""
        return sum(strip.width + self.gap for strip in self.strips)

    @cached_property
    def in_threes(self) -> bool:
        """Whether the whole block can be set so; a key of three decimals or fewer looks the same either way."""
        return all(strip.in_threes or (strip.numeric and strip.decimals <= 3) for strip in self.strips)

    @cached_property
    def headings(self) -> list[list[str]]:
        return [widths.wrap(strip.heading, strip.width + self.gap // 2, _MOST_HEADING_LINES) for strip in self.strips]

    @cached_property
    def spanner(self) -> str:
        """The axis across, if it needs a line of its own for want of room before the first heading."""
        first = self.body[0]
        fits = widths.of_text(first.prefix) + widths.of_text(first.heading) <= 1.1 * (first.width + self.gap)
        return "" if fits or not first.prefix else type(first.prefix)(first.prefix.removesuffix(" = "))

    @property
    def heading_lines(self) -> int:
        return max(
            len(lines) + bool(self.spanner and strip.column)
            for strip, lines in zip(self.strips, self.headings, strict=True)
        )

    @cached_property
    def extents(self) -> list[tuple[int, int]]:
        """Of each strip in these rows alone, so that its numbers stand under the middle of its heading."""
        return [strip.extent(self.rows) for strip in self.strips]

    @property
    def folded(self) -> list[Sequence[range]]:
        """The groups of rows that stand side by side."""
        return _split(self.groups, min(self.folds, len(self.groups)))

    def line_count(self, row: int) -> int:
        return max((strip.line_counts[row] for strip in self._worded), default=1)

    @cached_property
    def body_height(self) -> float:
        def lines(group: range) -> int:
            return sum(map(self.line_count, group)) if self._worded else len(group)

        return self.size * max(sum(lines(group) * LEADING + GROUP_GAP for group in fold) for fold in self.folded)

    @cached_property
    def height(self) -> float:
        heads = HEADING_LEADING * self.size * self.heading_lines
        return FRAME + CAPTION_LINE * self.caption_lines + heads + self.body_height

    def part(self, groups: Sequence[range]) -> "Block":
        """Some of its rows, without the columns that a triangular table lacks there."""
        if not self.panel.printed.table.where:
            return replace(self, groups=groups)
        rows = slice(groups[0].start, groups[-1].stop)
        return replace(self, groups=groups, body=[strip for strip in self.body if max(strip.rows[rows]) != ABSENT])

    @cached_property
    def _worded(self) -> list[Strip]:
        return [strip for strip in self.strips if not strip.numeric]


def bands(panel: Panel, text_width: float, largest: float) -> list[Block]:
    """The panel's columns in sets that fit side by side, each with all its rows."""
    panel = _with_wide_numbers_in_lines(panel, text_width)

    def gap(strips: Sequence[Strip], size: float, folds: int = 1) -> int:
        across = (text_width / size * widths.EM - (folds - 1) * FOLD_GAP) / folds
        return int(across - sum(strip.width for strip in [*panel.stub, *strips])) // (len(panel.stub) + len(strips))

    def split(size: float, least_gap: int) -> Sequence[Sequence[Strip]]:
        """The fewest sets; of as many columns each, if that takes no more."""
        full: list[list[Strip]] = [[panel.body[0]]]
        for strip in panel.body[1:]:
            if gap([*full[-1], strip], size) >= least_gap:
                full[-1].append(strip)
            else:
                full.append([strip])
        even = _split(panel.body, len(full))
        return even if all(gap(strips, size) >= least_gap for strips in even) else full

    usual, tight = split(largest, _LEAST_GAP), split(SMALL, _TIGHT_GAP)
    usual_fits = all(gap(strips, largest) >= _LEAST_GAP for strips in usual)
    # Small type must save a quarter of the paper.
    sets, size = (usual, largest) if usual_fits and 4 * len(tight) > 3 * len(usual) else (tight, SMALL)
    most = min(_MOST_FOLDS, len(panel) // _FOLD_ROWS) if panel.fold and len(sets) == 1 else 1
    folds = next((count for count in range(most, 1, -1) if gap(panel.body, size, count) >= _LEAST_GAP), 1)
    lines = 2 if panel.caption and _caption_width(panel) > text_width / CAPTION_SIZE * widths.EM else 1
    gaps = (min(max(gap(strips, size, folds), _TIGHT_GAP), _WIDEST_GAP) for strips in sets)
    return [
        Block(panel, _present(panel, strips), strips, size, between, folds, lines)
        for strips, between in zip(sets, gaps, strict=True)
    ]


def even_blocks(bands: Sequence[Block], height: float) -> list[Block]:
    """A panel's bands in the fewest even pieces of that height, all cut at the same rows."""
    if any(band.groups != bands[0].groups for band in bands):  # as in a triangular table
        return [block for band in bands for block in even_blocks([band], height)]
    groups = bands[0].groups
    fewest = int(sum(map(len, groups)) * bands[0].size * LEADING / bands[0].folds / height)
    for count in range(min(max(fewest, 1), len(groups)), len(groups) + 1):
        blocks = [band.part(piece) for piece, band in product(_split(groups, count), bands)]
        if all(block.height <= height for block in blocks):
            break
    return blocks


def halves(block: Block, height: float) -> list[Block]:
    """The block in two, of which the first is no higher than that; or whole, if it is too short to cut."""
    count = min(_fitting(block, block.groups, height), len(block.groups) // 2)
    return [block.part(block.groups[:count]), block.part(block.groups[count:])] if count >= 2 * block.folds else [block]


def flowing_blocks(bands: Sequence[Block], height: float, used: float) -> Iterator[Block]:
    """Band after band, cut wherever a page is full to that height. Of the first page so much is `used`."""
    for band in bands:
        groups = band.groups
        while groups:
            count = _fitting(band, groups, height - used)
            if used and count < min(2 * band.folds, len(groups)):  # too little to begin with
                used = 0
                continue
            block = band.part(groups[: max(count, 1)])
            groups = groups[len(block.groups) :]
            used = 0 if groups else used + block.height
            yield block


def _fitting(band: Block, groups: Sequence[range], height: float) -> int:
    """How many of the groups make a block no higher than that."""
    most = min(len(groups), band.folds * max(int(height / band.size / LEADING), 0))
    return bisect_right(range(1, most + 1), height, key=lambda count: band.part(groups[:count]).height)


def _with_wide_numbers_in_lines(panel: Panel, text_width: float) -> Panel:
    """A number that is wider than the page runs on like text, and then a page may end after any row."""
    room = int(text_width / SMALL * widths.EM) - sum(strip.width + _TIGHT_GAP for strip in panel.stub) - _TIGHT_GAP
    if all(strip.width <= room for strip in panel.body):
        return panel
    body = [replace(strip, numeric=False, text_width=room) if strip.width > room else strip for strip in panel.body]
    return replace(panel, body=body, groups=[range(row, row + 1) for row in range(len(panel))])


def _present(panel: Panel, strips: Sequence[Strip]) -> list[range]:
    """The groups of rows, less the rows at their ends in which none of these columns has a cell."""
    if not panel.printed.table.where:
        return panel.groups
    rows = ([row for row in group if any(strip.rows[row] != ABSENT for strip in strips)] for group in panel.groups)
    return [range(present[0], present[-1] + 1) for present in rows if present]


def _caption_width(panel: Panel) -> int:
    return _TABLE_NUMBER + sum(widths.of_text(label) + 4 for label in [panel.printed.table.title, *panel.caption])


def _split(items: Sequence[Item], count: int) -> list[Sequence[Item]]:
    """Parts as equal as they can be, the longer first."""
    size, longer = divmod(len(items), count)
    return [items[a:b] for a, b in pairwise(part * size + min(part, longer) for part in range(count + 1))]
