"""Drawing the pages of tables. Their cells are the very strings of the CSV files, shaped in the font Prym Figures.

A drawing's origin is the top left corner of the text on its page, and its unit the point.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby

from prym.book import pagination, widths
from prym.book.contents import Chapter
from prym.book.fonts import face
from prym.book.layout import Strip
from prym.book.pagination import CAPTION_LINE, CAPTION_SIZE, Block
from prym.book.paper import Paper
from prym.book.press import labels, page_map
from prym.book.press.drawing import Drawing, Mark, letters, overlay, row, rule
from prym.book.press.filling import Filled
from prym.book.press.page_map import PageMap

_HEAVY, _LIGHT = 0.7, 0.35  # rules
_NOTE_SIZE, _NOTE_LINE = 8, 10.5
_ABOVE_RULE, _PADDING = 5, 1.5
_MIDDLE = 0.262  # from the middle of a line down to its baseline, in ems
_UNIT = 1000 // widths.EM  # of a width, in a font's units


@dataclass(frozen=True)
class Plates:
    chapter: Chapter
    paper: Paper
    note: Callable[[Block], list[str]]
    anchor: Callable[[Block], str]  # of the page on which a block stands

    def page(self, filled: Filled) -> Iterator[tuple[float, Drawing]]:
        """Each item, with how far down the page it begins."""
        top = filled.top
        for item in filled.items:
            if isinstance(item, PageMap):
                yield top, self._map(item).at(0, -top)
                top += item.height
            else:
                yield top, self._block(item, filled.air).at(0, -top)
                top += item.height + (filled.air - 1) * item.body_height

    def _block(self, block: Block, air: float) -> Drawing:
        head = 2 * _PADDING + pagination.HEADING_LEADING * block.size * block.heading_lines
        height = head + air * (block.body_height + pagination.GROUP_GAP * block.size)
        width = block.width / widths.EM * block.size
        heads = _headings(block).scaled(block.size).at(0, _PADDING - head)
        folds = [
            overlay(_rules(width, head, height), heads, _rows(block, groups, air).scaled(block.size).at(0, -head))
            for groups in block.folded
        ]
        top = CAPTION_LINE * block.caption_lines + _ABOVE_RULE
        note = self._note(block).at(0, -top - height - 4)
        return overlay(self._caption(block), self._side_by_side(folds, block.size).at(0, -top), note)

    def _caption(self, block: Block) -> Drawing:
        printed, fixed = block.panel.printed, block.panel.caption
        room = int(self.paper.text_width / CAPTION_SIZE * widths.EM)
        number = letters(f"Table {self.chapter.table_number(printed)} ", "bold")
        title = [widths.shortened(printed.table.title, room - int((number.width + 1) * widths.EM))]
        rest = [piece for label in fixed for piece in (", ", widths.shortened(label, room // len(fixed)))][1:]
        if block.caption_lines == 1:
            return self._centred([row([number, Drawing(0.4), labels.line(title + [": "] * bool(rest) + rest)])])
        return self._centred([row([number, Drawing(0.4), labels.line([*title, ":"])]), labels.line(rest)])

    def _note(self, block: Block) -> Drawing:
        note, room = self.note(block), self.paper.text_width / _NOTE_SIZE
        while len(lines := labels.lines(note, room)) > 2:
            room *= 1.1  # and so smaller type
        return self._centred(lines, _NOTE_SIZE, _NOTE_LINE)

    def _map(self, chart: PageMap) -> Drawing:
        size, step = page_map.SIZE, page_map.LINE
        edges = [edge / widths.EM * size for edge in accumulate([0, *chart.stub_widths, *chart.column_widths])]
        stubs, inset = len(chart.stub_widths), page_map.GAP / widths.EM * size / 2
        middles = [(left + right) / 2 for left, right in zip(edges[stubs:], edges[stubs + 1 :], strict=False)]
        head, folds = step * chart.heading_lines + 2 * _PADDING, []
        for start in range(0, len(chart.lines), chart.depth):
            parts = [_rules(edges[-1], head, head + step * chart.depth + 6)]
            above: page_map.Labels = ()
            for heading, x in zip(chart.headings, middles, strict=True):
                for place, text in enumerate(heading):
                    y = -_PADDING - step * (place + 0.5) - _MIDDLE * size
                    parts.append(labels.draw(text).scaled(size).centred(x, y))
            for place, (names, blocks) in enumerate(chart.lines[start : start + chart.depth]):
                y = -head - 3 - step * (place + 0.5) - _MIDDLE * size
                for column, name in enumerate(names):
                    if names[: column + 1] != above[: column + 1]:
                        parts.append(labels.draw(name).scaled(size).at(edges[column] + inset, y))
                marks = (
                    Mark("page", self.anchor(to), x + 0.75 * size, y, size)
                    for to, x in zip(blocks, middles, strict=True)
                    if to
                )
                parts.append(Drawing(marks=tuple(marks)))
                above = names
            folds.append(overlay(*parts))
        number = letters(f"Table {self.chapter.table_number(chart.printed)}", "bold")
        title = row(
            [letters("Page map of "), number, labels.line([part for label in chart.caption for part in (", ", label)])]
        )
        return overlay(self._centred([title]), self._side_by_side(folds, size).at(0, -CAPTION_LINE - _ABOVE_RULE))

    def _side_by_side(self, folds: list[Drawing], size: float) -> Drawing:
        gap = Drawing(pagination.FOLD_GAP / widths.EM * size)
        whole = row([part for fold in folds for part in (gap, fold)][1:])
        return whole.within(self.paper.text_width).centred(self.paper.text_width / 2)

    def _centred(self, lines: Sequence[Drawing], size: float = CAPTION_SIZE, step: float = CAPTION_LINE) -> Drawing:
        width = self.paper.text_width
        baselines = (-step * (place + 0.5) - _MIDDLE * size for place in range(len(lines)))
        return overlay(
            *(line.scaled(size).within(width).centred(width / 2, y) for line, y in zip(lines, baselines, strict=True))
        )


def _rules(width: float, head: float, height: float) -> Drawing:
    return overlay(rule(width, _HEAVY), rule(width, _LIGHT).at(0, -head), rule(width, _HEAVY).at(0, -height - _HEAVY))


def _edges(block: Block) -> list[int]:
    """Where each column begins."""
    return [0, *accumulate(strip.width + block.gap for strip in block.strips)][:-1]


def _headings(block: Block) -> Drawing:
    """They stand on the origin, one em high."""
    parts = []
    for strip, left, lines in zip(block.strips, _edges(block), block.headings, strict=True):
        width = (strip.width + block.gap) / widths.EM
        for place, text in enumerate(lines):
            prefix = [strip.prefix] * (strip is block.body[0] and not place and not block.spanner)
            drawn = labels.line([*prefix, text.replace("-", "−") if strip.prefix else text]).within(width)
            x = left / widths.EM + ((width - drawn.width) / 2 if strip.numeric else block.gap / 2 / widths.EM)
            parts.append(drawn.at(x, (len(lines) - place - 0.5) * pagination.HEADING_LEADING - _MIDDLE))
    if block.spanner:
        start, end = _edges(block)[len(block.panel.stub)] / widths.EM, block.width / widths.EM
        name = labels.draw(block.spanner).within(end - start)
        parts.insert(0, name.centred((start + end) / 2, 1.5 * pagination.HEADING_LEADING - _MIDDLE))
    return overlay(*parts)


def _rows(block: Block, groups: Sequence[range], air: float) -> Drawing:
    """They hang from the origin, one em high."""
    rows, leading = range(groups[0].start, groups[-1].stop), pagination.LEADING * air
    columns = list(zip(block.strips, _edges(block), block.extents, strict=True))
    cells = [_cells(strip, rows, left, extent, block.gap) if strip.numeric else [] for strip, left, extent in columns]
    runs = [list(places) for _, places in groupby(range(len(columns)), lambda place: columns[place][0].numeric)]
    marks, top = [], 0.0
    for group in groups:
        top += pagination.GROUP_GAP * air
        for number in group:
            y = -top - leading / 2 - _MIDDLE
            for places in runs:
                if block.strips[places[0]].numeric:
                    marks.append(
                        Mark("operators", _numbers([cells[place][number - rows.start] for place in places]), 0, y)
                    )
                    continue
                for strip, left, _ in map(columns.__getitem__, places):
                    for line, text in enumerate(strip.lines(number)):
                        drawn = row([labels.draw(text).within(strip.width / widths.EM), letters(" ")])
                        marks += drawn.at((left + block.gap / 2) / widths.EM, y - line * leading).marks
            top += leading * block.line_count(number)
    return Drawing(marks=tuple(marks))


def _cells(strip: Strip, rows: range, left: int, extent: tuple[int, int], gap: int) -> list[tuple[str, int, int]]:
    """Each number's glyphs in hexadecimal, and where it begins and ends if the decimal points align."""
    text = "".join(f"{cell} \n" for cell in strip.cells[rows.start : rows.stop])
    shaped = face("figures").shaped(text, {"ss01": strip.in_threes})
    glyphs = "".join([chr(info.codepoint) for info in shaped.glyph_infos]).split("\0")  # the font has no line break
    point = left + (strip.width + gap - sum(extent)) // 2 + extent[0]
    return [
        (run.encode("utf-16-be").hex(), point - before, point + after + widths.SPACE)
        for run, (before, after) in zip(glyphs, strip.extents[rows.start : rows.stop], strict=False)
    ]


def _numbers(cells: list[tuple[str, int, int]]) -> str:
    shown, pen = [], 0
    for glyphs, start, end in cells:
        shown.append(f"{(pen - start) * _UNIT}<{glyphs}>")
        pen = end
    return f"BT /figures 1 Tf[{''.join(shown)}]TJ ET"
