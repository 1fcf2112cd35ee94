"""The running heads: on the left the chapter, on the right what the page holds, as in a dictionary."""

from collections.abc import Sequence

from prym.book import widths
from prym.book.contents import Chapter
from prym.book.pagination import Block
from prym.book.paper import Paper
from prym.book.press import labels, page_map
from prym.book.press.drawing import Drawing
from prym.book.verbatim import Verbatim

_SIZE, _BASELINE = 8.5, 11.5
_LEFT = 0.4  # the part of the line that the chapter's title may take


def left(title: str, paper: Paper) -> Drawing:
    room = _LEFT * paper.text_width
    short = widths.shortened(Verbatim(title), int(1.1 * room / _SIZE * widths.EM))
    return labels.draw(short).scaled(_SIZE).within(room).at(0, _BASELINE)


def right(chapter: Chapter, blocks: Sequence[Block], paper: Paper) -> Drawing:
    first, last = (chapter.table_number(block.panel.printed) for block in (blocks[0], blocks[-1]))
    pieces = [f"Table {first}"] if first == last else [f"Tables {first} to {last}"]
    room = (0.98 - _LEFT) * paper.text_width
    for label in extent(blocks) if first == last else []:
        pieces += [" · ", widths.shortened(label, int(room / _SIZE * widths.EM / 2))]
    line = labels.line(pieces).scaled(_SIZE).within(room)
    return line.at(paper.text_width - line.width, _BASELINE)


def extent(blocks: Sequence[Block]) -> list[str]:
    """From the first key to the last, for some blocks of one table."""
    first, last = blocks[0], blocks[-1]
    found = []
    for start, end in zip(first.panel.caption, last.panel.caption, strict=True):
        if start != end:
            through = f" to {end.rpartition(' = ')[2]}" if " = " in end else f" … {end}"
            found.append(type(start)(start + through))
            break
        found.append(start)
    if len({block.rows for block in blocks}) == 1 or len({block.body[0].heading for block in blocks}) == 1:
        ordered = first.panel is last.panel or first.rows == last.rows
        found += page_map.rows_of(first, last) * ordered
    in_order = first.panel is last.panel and (first.rows == last.rows or first.panel.printed.table.where)
    if in_order or len({(block.body[0].heading, block.body[-1].heading) for block in blocks}) == 1:
        found += page_map.columns_of(first, last)
    return found
