"""The jobs that make the book. Each goes chapter by chapter, and skips what an earlier build left still good.

They run in the order in which they stand here. A job returns all its files, and loads its libraries only if it has
something to make.
"""

import gc
import itertools
from functools import partial
from pathlib import Path

from prym import files
from prym.book import estimate
from prym.book.site import Site

_PARTS_BETWEEN_COLLECTIONS = 20  # a job runs without the garbage collector, and each part leaves its layout behind
_LATER = 1.15  # by which a page may come later than its estimate


def write_pages(site: Site) -> list[Path]:
    from prym.book import html

    return html.write(site)


def set_parts(site: Site, share: int = 0, shares: int = 1) -> list[Path]:
    """Several processes can share the parts of the printed book. The bytes do not depend on how many do."""
    chapters = {chapter.name: chapter for chapter in site.chapters}
    digits, count = _digits(site), itertools.count(1)

    def set_part(name: str) -> dict[Path, str | bytes]:
        from prym.book.press import setting

        if next(count) % _PARTS_BETWEEN_COLLECTIONS == 0:
            gc.collect()
        text, part = setting.set_part(site, name, chapters.get(name), digits)
        return {site.piece(name, "pdf"): text, site.piece(name, "sheets"): part.dumps()}

    records, paths = site.records(site.paper, digits), []
    for name in site.parts[share::shares]:
        sources = [site.piece(name, kind) for kind in (["html", "figure", "errors"] if name in chapters else ["html"])]
        paths += records.made(f"{name}.set", partial(set_part, name), sources)
    return paths


def _digits(site: Site) -> dict[str, int]:
    """About how many a page number has, by the name of the web page that holds the same text."""
    tables = [each.table for each in site.stored]
    pages = estimate.first_pages(tables, site.paper.name) | {"proof": estimate.pages(tables, site.paper.name)}
    return {name: len(str(int(_LATER * page) + 2)) for name, page in pages.items()}


def bind(site: Site) -> list[Path]:
    from prym.book.press import binding
    from prym.book.press.sheets import SetPart

    pieces = ((site.piece(name, "pdf"), site.piece(name, "sheets")) for name in site.parts)
    parts = [(text.read_bytes(), SetPart.loads(sheets.read_bytes())) for text, sheets in pieces]
    files.write(site.book / "tables.pdf", binding.bind(site.title, parts, site.paper))
    return [site.book / "tables.pdf"]
