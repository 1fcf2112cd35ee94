"""Pages of tables as the book sets them, beside the same pages with a cell for each number."""

import gc
import io
import re
from dataclasses import dataclass
from html import escape
from pathlib import Path
from xml.etree.ElementTree import Element

import pikepdf
import tinyhtml5  # type: ignore[import-untyped]
import weasyprint

from benchmarks import timing
from prym.book import pdf

_SHEET = '<div class="sheet">'
_SAMPLE = 20  # pages, spread evenly over the book
_PLAIN_STYLE = """@page { size: A4; margin: 10mm } body { font-size: 7pt; margin: 0 } section { break-before: page }
p { margin: 2pt } table { width: 100%; border-spacing: 0; table-layout: fixed; line-height: 1.2 }
td, th { text-align: right; white-space: nowrap; padding: 0 }"""


@dataclass(frozen=True)
class PageTimes:
    """Seconds for a page."""

    ours: float
    plain: float
    plain_without_collector: float
    pages: int
    cells: float  # on a page


def measure(built: Path, workshop: Path) -> PageTimes:
    source = min((built / "work" / "print").glob("plates-*.html"))
    head, *sheets = source.read_text(encoding="utf-8").partition("</body>")[0].split(_SHEET)
    sheets = [sheets[index * len(sheets) // _SAMPLE] for index in range(_SAMPLE)]
    sample = _SHEET.join([head, *sheets])
    workshop.mkdir()
    (workshop / source.name).write_text(sample, encoding="utf-8")
    document = tinyhtml5.parse(sample, namespace_html_elements=False)
    plain = f"<style>{_PLAIN_STYLE}</style>" + "".join(map(_plain_page, _of_class(document, "sheet")))
    made: dict[str, bytes] = {}

    def set_ours() -> None:
        gc.disable()  # as in a job of the workflow
        made["ours"] = pdf.set_plates(workshop, built / "book")[0].read_bytes()

    def set_plain(collecting: bool) -> None:
        (gc.enable if collecting else gc.disable)()
        made["plain"] = weasyprint.HTML(string=plain).write_pdf()
        gc.collect()  # as set_plates does

    rivals = {"ours": set_ours, "uncollected": lambda: set_plain(False), "plain": lambda: set_plain(True)}
    seconds = [best / _SAMPLE for best in timing.race(rivals, 3).values()]
    for name, content in made.items():
        timing.require(len(pikepdf.open(io.BytesIO(content)).pages) == _SAMPLE, f"{name}: not one page to a sheet")
    timing.require(_figures(plain) == _figures(sample), "the plain pages do not hold the digits of the plates")
    return PageTimes(seconds[0], seconds[2], seconds[1], _SAMPLE, plain.count("<td>") / _SAMPLE)


def _plain_page(sheet: Element) -> str:
    parts = []
    for block in _of_class(sheet, "block"):
        rows = [line.split() for group in block.iter("pre") for line in _text(group).splitlines()]
        rows += [list(map(_text, row)) for group in _of_class(block, "cells") for row in group]
        caption, heads, note = (_of_class(block, name)[0] for name in ("caption", "heads", "note"))
        parts.append(f"<p>{_text(caption)}</p><table><tr>{''.join(f'<th>{_text(head)}</th>' for head in heads)}</tr>")
        parts += [f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows]
        parts.append(f"</table><p>{_text(note)}</p>")
    return f"<section>{''.join(parts)}</section>"


def _of_class(root: Element, name: str) -> list[Element]:
    return [element for element in root.iter() if name in element.get("class", "").split()]


def _text(element: Element) -> str:
    return escape("".join(element.itertext()), quote=False)


def _figures(html: str) -> list[str]:
    body = tinyhtml5.parse(html, namespace_html_elements=False).find("body")
    return re.findall(r"\d", "".join(body.itertext()))
