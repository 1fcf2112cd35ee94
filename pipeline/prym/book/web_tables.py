"""A chapter's tables on the screen. The rows are joined here, since a template's loop over cells is slow."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup, escape

from prym.book import mathml, widths
from prym.book.layout import Layout, Panel, Strip
from prym.book.pagination import Block
from prym.book.prepared import Prepared
from prym.book.printed import ABSENT, Printed
from prym.tables.model import Axis

_GROUPS = 10  # of rows under one heading
_WIDTH = 59 * widths.EM  # in the type that web.css prints with, this fits A4 and Letter
_PADDING = 10  # of a cell, in eighths of an em, as in web.css


@dataclass(frozen=True)
class ScreenBlock:
    """A block that no printer has to cut off. Its cells carry their keys, for templates/scripts/cells.js."""

    block: Block
    across: str | None
    band: int  # how many blocks of the same rows come before it

    def key_across(self, strip: Strip) -> str:
        fields = self.block.panel.printed.fields
        return fields[self.across][max(strip.rows)] if self.across else ""

    @cached_property
    def body(self) -> Markup:
        groups = ("".join(map(self._row, group)) for group in self.block.groups)
        return Markup("".join(f"<tbody>\n{rows}</tbody>\n" for rows in groups))

    def _row(self, row: int) -> str:
        panel = self.block.panel
        anchor = escape(panel.anchors[row] + f"_part{self.band + 1}" * bool(self.band))
        stub = "".join(
            f'<th scope="row" class="{"n" if strip.numeric else "words"}"><a href="#{anchor}">'
            f"{escape(strip.cells[row]) if strip.numeric else mathml.label(strip.cells[row])}</a></th>"
            for strip in panel.stub
        )
        cells = "".join(column[row - self.block.rows.start] for column in self._columns)
        return f"<tr id=\"{anchor}\" data-keys='{self._keys(row)}'>{stub}{cells}</tr>\n"

    def _keys(self, row: int) -> str:
        printed, line = self.block.panel.printed, max(strip.rows[row] for strip in self.block.panel.body)
        keys = [None if axis.name == self.across else printed.fields[axis.name][line] for axis in printed.table.axes]
        return str(escape(json.dumps(keys, separators=(",", ":")))).replace("&#34;", '"')

    @cached_property
    def _columns(self) -> list[list[str]]:
        return [list(self._cells(strip)) for strip in self.block.body]

    def _cells(self, strip: Strip) -> Iterator[str]:
        rows = self.block.rows
        kind = ' class="threes"' * (strip.in_threes and not self.block.in_threes)
        longest = strip.extent(rows)[1]
        for row in rows:
            if strip.rows[row] == ABSENT:
                yield '<td class="absent"></td>'
            elif not strip.numeric:
                yield f'<td class="words">{mathml.label(strip.cells[row])}</td>'
            elif short := longest - strip.extents[row][1]:  # so that the decimal points stand in a column
                yield f'<td{kind} style="--short:{short}">{strip.cells[row]}</td>'
            else:
                yield f"<td{kind}>{strip.cells[row]}</td>"


def blocks(part: Prepared, printed: Printed) -> Iterator[ScreenBlock]:
    across = part.chapter.layout(printed).across
    for panel in (panel for panel in part.panels if panel.printed is printed):
        bands = _bands(panel)
        for start in range(0, len(panel.groups), _GROUPS):
            for number, band in enumerate(bands):
                groups = panel.groups[start : start + _GROUPS]
                filled = [place for place, group in enumerate(groups) if _has_cells(band, group)]
                if filled:  # the rest is the empty corner of a triangular table
                    yield ScreenBlock(Block(panel, groups[filled[0] : filled[-1] + 1], band), across, number)


def axes(printed: Printed) -> list[dict[str, object]]:
    """What the scripts know of a table."""
    return [
        {"name": axis.name, "numeric": axis.numeric, "rate": axis.rate, "keys": list(axis.keys)}
        for axis in printed.table.axes
    ]


def choices(printed: Printed, layout: Layout, axis: Axis) -> dict[str, str]:
    """The keys of an axis of names that the page has, each with the label that it has there."""
    keys = (row[axis.name] for row in filter(layout.keep, printed.rows())) if layout.keep else axis.keys
    return {key: layout.names.get(key, key.replace("_", " ")) for key in keys}


def _has_cells(band: Sequence[Strip], rows: range) -> bool:
    return any(strip.rows[row] != ABSENT for strip in band for row in rows)


def _bands(panel: Panel) -> list[Sequence[Strip]]:
    """The fewest runs of columns that fit beside the keys, of about equal length."""
    room = _WIDTH - sum(strip.width + _PADDING for strip in panel.stub) - widths.of_text(panel.body[0].prefix)

    def of_at_most(length: int) -> list[Sequence[Strip]]:
        bands: list[list[Strip]] = [[]]
        for strip in panel.body:
            width = sum(each.width + _PADDING for each in [*bands[-1], strip])
            if bands[-1] and (width > room or len(bands[-1]) == length):
                bands.append([])
            bands[-1].append(strip)
        return list(bands)

    fewest = of_at_most(len(panel.body))
    even = of_at_most(-(-len(panel.body) // len(fewest)))
    return even if len(even) == len(fewest) else fewest
