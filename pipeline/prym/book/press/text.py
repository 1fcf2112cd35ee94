"""Setting the running text of one part.

A displayed formula, a figure and a page number each get a slot: a blank picture of their size, which the binder
replaces by the real thing. So they stand in the order of reading, and no text is set again when a page number changes.
"""

import io
import re
from collections.abc import Mapping
from html import unescape
from typing import Any
from urllib.parse import unquote

from prym.book import maths
from prym.book.paper import MM, Paper
from prym.book.press import equations, heads, weasy
from prym.book.press.drawing import Drawing, Mark, letters
from prym.book.press.sheets import Bookmark, Link, SetPart, Sheet, Term
from prym.book.press.weasy import PIXEL

_PAGE = re.compile(r'<a class="page( cited)?" href="([\w-]+)\.html#([^"]*)"></a>')
_ENTRY = re.compile(
    r'<p class="entry[^"]*"><a href="([^"]*)">.*?</a>', re.DOTALL
)  # of the contents, which its page follows
_FIGURE = re.compile(r'<img src="figures/[^>]*>')
_TERM = re.compile(r'<span class="index" id="[^"]*" data-term="([^"]*)" data-subterm="([^"]*)">')
_IN_BOOK = re.compile(r'href="(?:[\w-]+\.html)?#')
_SCHEME = "anchor:"  # WeasyPrint drops a link within the document if another part has its anchor
_WIDEST = 41  # of a formula, in ems, so that its number has room beside it
_SIZE = 10  # of the text, in points, as in print.css
_AT_THE_TOP = 40  # points, within which a title takes the place of the running head
_ROW = 64  # a slot's number is told by the size of its picture, in rows of so many pixels
_END = "end-of-text"


def set_text(
    html: str, figure: Drawing | None, paper: Paper, digits: Mapping[str, int], short_page: tuple[int, float] = (1, 0)
) -> tuple[bytes, SetPart]:
    """The PDF of the text, and what the binder must know of it.

    A page number in a sentence gets room for the `digits` of the chapter that it points to. `short_page` names a
    page, and how many points of it are left empty.
    """
    slots: list[Drawing] = []
    terms: dict[str, Term] = {}

    def slot(drawing: Drawing) -> str:
        slots.append(drawing)
        style = f"width:{drawing.width:.3f}em;height:{drawing.height + drawing.depth:.3f}em"
        return f'<img class="drawn" src="{len(slots) - 1}.png" style="{style};vertical-align:{-drawing.depth:.3f}em">'

    def formula(found: re.Match[str]) -> str:
        return slot(equations.displayed(bytes.fromhex(found[1]).decode()).within(_WIDEST))

    def page(found: re.Match[str]) -> str:
        in_sentence, chapter, anchor = found.groups()
        width = letters("p. " + "0" * digits.get(chapter, 1) if in_sentence else "0" * max(digits.values())).width
        mark = Mark("p." if in_sentence else "page", unescape(anchor), width)
        return f'<a class="page" href="#{anchor}">{slot(Drawing(width, 0.7, 0.2, (mark,)))}</a>'

    def term(found: re.Match[str]) -> str:
        terms[anchor := f"term-{len(terms)}"] = Term(unescape(found[1]), unescape(found[2]))
        return f'<span id="{anchor}">'

    if figure:
        html = _FIGURE.sub(lambda _: slot(figure.scaled(1 / _SIZE)), html)
    html = _ENTRY.sub(r'\g<0><a class="page" href="\1"></a>', html)
    html = _TERM.sub(term, _PAGE.sub(page, maths.PLACE.sub(formula, html)))
    html = _IN_BOOK.sub(f'href="{_SCHEME}', html).replace("</body>", f'<div id="{_END}"></div></body>')
    margins = " ".join(f"{side}mm" for side in (paper.top, paper.outer, paper.bottom, paper.inner))
    style = f"@page {{ size: {paper.width}mm {paper.height}mm; margin: {margins} }}"
    style += "@page :nth({}) {{ padding-bottom: {:.1f}pt }}".format(*short_page)
    html = html.replace("<body>", f"<style>{style}</style><body>")
    document = weasy.lay_out(html, {f"{number}.png": _blank(number) for number in range(len(slots))})
    sheets, title, seen = [], "", set(terms)
    for laid_out in document.pages:
        sheet = _sheet(laid_out, paper)
        sheet.terms = [terms[anchor] for anchor in sheet.anchors if anchor in terms]
        sheet.anchors = {anchor: y for anchor, y in sheet.anchors.items() if anchor not in seen}
        seen.update(sheet.anchors)  # a section has its anchor on every page that it reaches
        if not sheet.bookmarks or sheet.bookmarks[0].y < -_AT_THE_TOP:
            sheet.marks += heads.left(title, paper).marks
        title = next((mark.title for mark in reversed(sheet.bookmarks) if mark.level == 1), title)
        sheets.append(sheet)
    return weasy.pdf(document), SetPart(sheets, slots, -sheets[-1].anchors.pop(_END))


def slot_number(width: int, height: int) -> int:
    """Of the blank picture that has so many pixels."""
    return (height - 1) * _ROW + width - 1


def _blank(number: int) -> bytes:
    from PIL import Image

    picture = io.BytesIO()
    Image.new("L", (number % _ROW + 1, number // _ROW + 1)).save(picture, "png")
    return picture.getvalue()


def _sheet(page: Any, paper: Paper) -> Sheet:
    """Take from one of WeasyPrint's pages what the binder must make anew for the whole book."""

    def x(pixels: float) -> float:
        return round(pixels * PIXEL - paper.inner * MM, 2)

    def y(pixels: float) -> float:
        return round(paper.top * MM - pixels * PIXEL, 2)

    sheet = Sheet(anchors={name: y(place[1]) for name, place in page.anchors.items()})
    sheet.bookmarks = [
        Bookmark(level, " ".join(title.split()), y(place[1])) for level, title, place, _ in page.bookmarks
    ]
    for _, target, (left, top, right, bottom), _ in page.links:
        if target.startswith(_SCHEME):
            sheet.links.append(Link(unquote(target.removeprefix(_SCHEME)), x(left), y(bottom), x(right), y(top)))
    page.links, page.bookmarks, page.anchors = [], [], {}
    return sheet
