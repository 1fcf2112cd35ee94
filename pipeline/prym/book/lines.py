"""A block of numbers as lines of text, which WeasyPrint sets several times faster than a cell for each number."""

from markupsafe import Markup

from prym.book.pagination import Block


def lines(block: Block, rows: range) -> Markup:
    """The rows, padded with the narrow spaces of Prym Figures so that the decimal points align."""
    columns = []
    for strip, (before, after) in zip(block.strips, block.extents, strict=True):
        spare = strip.width + block.gap - before - after
        left, right = spare // 2 + before, spare - spare // 2 + after
        cell = '{}<span class="threes">{}</span>{}' if strip.in_threes and not block.in_threes else "{}{}{}"
        padded = ((left - strip.extents[row][0], strip.cells[row], right - strip.extents[row][1]) for row in rows)
        columns.append([cell.format(" " * lead, number, " " * trail) for lead, number, trail in padded])
    return Markup("\n".join("".join(cells).rstrip() for cells in zip(*columns, strict=True)))
