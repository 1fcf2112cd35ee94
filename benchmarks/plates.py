"""Pages of tables as the book draws them, beside the same pages in HTML with a cell for each number."""

import gc
import io
from dataclasses import dataclass
from html import escape
from pathlib import Path

import pikepdf
import weasyprint

from benchmarks import timing
from prym.book import maths, notes
from prym.book.pagination import Block
from prym.book.paper import PAPERS
from prym.book.prepared import Prepared
from prym.book.press import binding, filling, setting, text
from prym.book.press.sheets import SetPart
from prym.book.site import Site

_SAMPLE = 20  # pages, spread evenly over the book
_PAPER = PAPERS["A4"]
_PLAIN_STYLE = """@page { size: A4; margin: 10mm } body { font-size: 7pt; margin: 0 } section { break-before: page }
p { margin: 2pt } table { width: 100%; border-spacing: 0; table-layout: fixed; line-height: 1.2 }
td, th { text-align: right; white-space: nowrap; padding: 0 }"""


@dataclass(frozen=True)
class PageTimes:
    """Seconds for a page, with the garbage collector off on both sides."""

    ours: float  # from the CSV files to the PDF, over all the book's pages of tables
    plain_without_collector: float  # from HTML to PDF, over a sample of them
    pages: int  # of the sample
    cells: float  # on one of them


def measure(built: Path, workshop: Path) -> PageTimes:
    def chapters() -> list[Prepared]:
        site = Site(built / "tables", workshop, workshop, _PAPER, "")
        return [Prepared(chapter, site.tables) for chapter in site.chapters]

    prepared = chapters()
    pages = [
        (part, [item for item in page.items if isinstance(item, Block)])
        for part in prepared
        for page in filling.fill(part.panels, _PAPER, _PAPER.text_height)[1:]
    ]
    sample = [pages[place * len(pages) // _SAMPLE] for place in range(_SAMPLE)]
    plain = f"<style>{_PLAIN_STYLE}</style>" + "".join(_plain_page(*page) for page in sample)
    blank, empty = text.set_text("<body></body>", None, _PAPER, {})
    made: dict[str, bytes] = {}

    def set_ours() -> None:
        parts = []
        for fresh, measured in zip(chapters(), prepared, strict=True):
            part = SetPart.loads(empty.dumps().encode())
            filled = filling.fill(fresh.panels, _PAPER, _PAPER.text_height)
            setting.add_tables(part, fresh.chapter, filled, _PAPER, measured.errors)
            parts.append((blank, SetPart.loads(part.dumps().encode())))
        made["ours"] = binding.bind("", parts, _PAPER)
        gc.collect()

    def set_plain() -> None:
        made["plain"] = weasyprint.HTML(string=plain).write_pdf()
        gc.collect()

    gc.disable()  # as in a job of the workflow
    try:
        seconds = timing.race({"ours": set_ours, "plain": set_plain}, 3)
    finally:
        gc.enable()
    counts = {name: len(pikepdf.open(io.BytesIO(content)).pages) for name, content in made.items()}
    timing.require(counts["plain"] == _SAMPLE, "the plain pages ran over")
    timing.require(counts["ours"] >= len(pages), "some pages of tables were not drawn")
    return PageTimes(seconds["ours"] / len(pages), seconds["plain"] / _SAMPLE, _SAMPLE, plain.count("<td>") / _SAMPLE)


def _plain_page(part: Prepared, blocks: list[Block]) -> str:
    def words(*labels: str) -> str:
        return escape("".join(map(maths.plain, labels)))

    html = []
    for block in blocks:
        html.append(f"<p>{words(block.panel.printed.table.title, *block.panel.caption)}</p><table>")
        html.append(f"<tr>{''.join(f'<th>{words(strip.heading)}</th>' for strip in block.strips)}</tr>")
        for row in block.rows:
            html.append(f"<tr>{''.join(f'<td>{words(strip.cells[row])}</td>' for strip in block.strips)}</tr>")
        html.append(f"</table><p>{words(*notes.note(block, part.accuracy(block)))}</p>")
    return f"<section>{''.join(html)}</section>"
