"""Setting one part of the book: its text, and then its tables with their heads, anchors and bookmarks."""

import json
from collections.abc import Mapping, Sequence
from itertools import groupby

from prym.book import maths, measured, notes
from prym.book.contents import Chapter
from prym.book.interpolation_error import Errors
from prym.book.pagination import Block
from prym.book.paper import Paper
from prym.book.prepared import Prepared, accuracy
from prym.book.press import filling, heads, text
from prym.book.press.drawing import Drawing
from prym.book.press.filling import Filled
from prym.book.press.plates import Plates
from prym.book.press.sheets import Bookmark, SetPart, Sheet, Term
from prym.book.printed import Printed
from prym.book.site import Site
from prym.book.verbatim import Verbatim

_BELOW_TEXT = 14  # points
_THIN = 0.5  # of a page
_SMALL_FIGURE = 0.8


def set_part(site: Site, name: str, chapter: Chapter | None, digits: Mapping[str, int]) -> tuple[bytes, SetPart]:
    """The PDF of its text, and all else that the binder needs."""
    html, paper = site.piece(name, "html").read_bytes().decode(), site.paper
    if chapter is None:
        return text.set_text(html, None, paper, digits)
    figure = Drawing.from_json(json.loads(site.piece(name, "figure").read_bytes()))
    panels = Prepared(chapter, site.tables).panels

    def attempt(scale: float = 1, short_page: tuple[int, float] = (1, 0)) -> tuple[bytes, SetPart, list[Filled]]:
        content, part = text.set_text(html, figure.scaled(scale), paper, digits, short_page)
        return content, part, filling.fill(panels, paper, part.end + _BELOW_TEXT)

    attempts = [attempt()]
    _, part, pages = attempts[0]
    # A last page with little on it may be saved by a smaller figure, or filled from the page of text before it.
    if (before := len(part.sheets) + len(pages) - 2) in range(1, len(part.sheets) + 1) and pages[-1].fill < _THIN:
        attempts += [attempt(_SMALL_FIGURE), attempt(1, (before, (1 - pages[-1].fill) / 2 * paper.text_height))]
    content, part, pages = max(attempts, key=lambda tried: min(_THIN, *(page.fill for page in tried[2])))
    add_tables(part, chapter, pages, paper, measured.loads(site.piece(name, "errors").read_bytes(), chapter))
    return content, part


def add_tables(
    part: SetPart, chapter: Chapter, pages: Sequence[Filled], paper: Paper, errors: Mapping[str, Sequence[Errors]]
) -> None:
    anchors = {
        item.start: f"{chapter.name}:{count}"
        for count, page in enumerate(pages)
        for item in page.items
        if isinstance(item, Block)
    }
    plates = Plates(
        chapter, paper, lambda block: notes.note(block, accuracy(errors, block)), lambda block: anchors[block.start]
    )
    head = heads.left(f"{chapter.number} {chapter.title}", paper).marks
    sheets = [part.sheets[-1], *(Sheet(list(head)) for _ in pages[1:])]
    part.sheets += sheets[1:]
    places: dict[Printed, list[tuple[Sheet, float, Block]]] = {}
    for page, sheet in zip(pages, sheets, strict=True):
        if blocks := [item for item in page.items if isinstance(item, Block)]:
            sheet.marks += heads.right(chapter, blocks, paper).marks
        for item, (top, drawing) in zip(page.items, plates.page(page), strict=True):
            sheet.marks += drawing.marks
            if isinstance(item, Block):
                sheet.anchors.setdefault(anchors[item.start], -top)
                places.setdefault(item.panel.printed, []).append((sheet, -top, item))
    for printed, placed in places.items():
        sheet, y, _ = placed[0]
        title = printed.table.title
        if not printed.table.has_formulas:  # whose chapter has that name
            sheet.anchors[f"table-{printed.table.name}"] = y
        sheet.terms.append(Term(title, f"Table {chapter.table_number(printed)}", isinstance(title, Verbatim)))
        sheet.bookmarks.append(Bookmark(2, f"Table {chapter.table_number(printed)}: {maths.plain(title)}", y))
        if sheet is not placed[-1][0]:
            _mark_ranges(placed)
    for printed in chapter.tables:
        if printed not in places:  # none of its rows is printed
            sheets[0].anchors[f"table-{printed.table.name}"] = -part.end


def _mark_ranges(placed: list[tuple[Sheet, float, Block]]) -> None:
    """A bookmark for each panel of a table, and under it one for each page that the panel has."""
    panels = [list(own) for _, own in groupby(placed, lambda place: id(place[2].panel))]
    for own in panels:
        sheet, y, block = own[0]
        if panels[1:]:
            sheet.bookmarks.append(Bookmark(3, ", ".join(map(maths.plain, block.panel.caption)), y))
        pages = [list(same) for _, same in groupby(own, lambda place: id(place[0]))]
        for count, page in enumerate(pages if pages[1:] else [], 1):
            ranges = heads.extent([place[2] for place in page])[len(block.panel.caption) :]
            title = ", ".join(map(maths.plain, ranges)) or f"part {count}"
            page[0][0].bookmarks.append(Bookmark(4 if panels[1:] else 3, title, page[0][1]))
