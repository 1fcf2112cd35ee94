"""A block of numbers as lines of text, which WeasyPrint sets several times faster than a cell for each number."""

from prym.book.pagination import Block


def lines(block: Block, rows: range) -> str:
    """The rows, padded with the narrow spaces of Prym Figures so that the decimal points align."""
    columns = []
    for strip in block.strips:
        before, after = strip.extent
        spare = strip.width + block.gap - before - after
        left, right = spare // 2 + before, spare - spare // 2 + after
        extents = strip.extents
        columns.append(
            [f"{' ' * (left - extents[row][0])}{strip.cells[row]}{' ' * (right - extents[row][1])}" for row in rows]
        )
    return "\n".join("".join(cells).rstrip() for cells in zip(*columns, strict=True))
