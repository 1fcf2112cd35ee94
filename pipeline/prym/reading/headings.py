"""Finding the row of headings among the titles and notes above a table."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from prym.reading.numbers import count_numbers

HEAD = 50  # so many rows are searched for the headings, and measured for the table's width


class TableTop(NamedTuple):
    heading: int | None  # the position of the row of headings; None if no row can be that
    start: int  # the position of the first row of data; the number of rows if there is none
    width: int  # the usual number of cells in a row of data


def begins_with_number(cells: list[str]) -> bool:
    return len(cells) > 1 and count_numbers(cells[:1]) == 1


def find(
    rows: Sequence[list[str]],
    names: Callable[[list[str]], int],
    is_data: Callable[[list[str]], bool] = begins_with_number,
    topmost: bool = False,
) -> TableTop:
    """The top of the table in `rows`. `names` counts the cells of a row that the caller knows as headings.

    The best row has known names and is as wide as the data; of equals, it is the nearest above the data. A title may
    look like data, so a row further down counts too if it has known names. With `topmost`, any row counts that is
    not data, and of equals the first is best.
    """
    data = [at for at, cells in enumerate(rows) if is_data(cells)]
    start = data[0] if data else len(rows)
    widths = Counter(_width(rows[at]) for at in reversed(data[:HEAD]))
    width = widths.most_common(1)[0][0] if widths else 0

    def fitness(at: int) -> tuple[bool, int, bool]:
        known, wide = names(rows[at]), _width(rows[at]) >= width
        return known > 0 and wide, known, wide

    above = range(start - 1, max(-1, start - 1 - HEAD), -1)
    below = [at for at in range(start, min(len(rows), HEAD)) if not is_data(rows[at]) and names(rows[at])]
    places = sorted(set(range(min(len(rows), HEAD))) - set(data)) if topmost else (*above, *below)
    candidates = [at for at in places if _width(rows[at]) > 1]
    return TableTop(max(candidates, key=fitness, default=None), start, width)


def spanned(head: Sequence[list[str]], width: int) -> list[list[str]]:
    """Rows of headings with each carried on to the right, as a merged cell is, but not out of a group above it."""
    filled: list[list[str]] = []
    edges: set[int] = set()
    for cells in head:
        row, last = [], ""
        for at, text in enumerate([*cells[:width], *[""] * (width - len(cells))]):
            row.append(last := text or ("" if at in edges else last))
        filled.append(row)
        if len(starts := {at for at, text in enumerate(cells) if at and text}) > 1:  # a lone one may be a link
            edges |= starts
    return filled


def _width(cells: list[str]) -> int:
    return max((at + 1 for at, cell in enumerate(cells) if cell), default=0)
