"""The jobs that make the book. Each goes chapter by chapter, and skips what an earlier build left still good.

    write_pages ──┬─▶ set_parts ─▶ bind
    draw_figures ─┘

`share` and `shares` let several processes divide a job: the first takes every so many of its pieces, and so on. The
bytes do not depend on that. A job returns all its files, and loads its libraries only if it has something to make.
"""

from functools import partial
from pathlib import Path

from prym import files
from prym.book import estimate
from prym.book.contents import Chapter
from prym.book.site import Site

_SAFETY = 1.25  # by which the book may be longer than its estimate


def write_pages(site: Site) -> list[Path]:
    from prym.book import html

    return html.write(site)


def draw_figures(site: Site, share: int = 0, shares: int = 1) -> list[Path]:
    def draw(chapter: Chapter) -> dict[Path, bytes]:
        from prym.book import figures

        return {site.figure(chapter.name): figures.draw(chapter, site.tables)}

    records, mine = site.records(list(site.tables)), site.chapters[share::shares]
    return [path for chapter in mine for path in records.made(f"{chapter.name}.figure", partial(draw, chapter))]


def set_parts(site: Site, share: int = 0, shares: int = 1) -> list[Path]:
    chapters = {chapter.name: chapter for chapter in site.chapters}
    digits = len(str(int(_SAFETY * estimate.pages((each.table for each in site.stored), site.paper.name))))

    def set_part(name: str) -> dict[Path, str | bytes]:
        from prym.book.press import setting

        text, part = setting.set_part(site, name, chapters.get(name), digits)
        return {site.piece(name, "pdf"): text, site.piece(name, "sheets"): part.dumps()}

    records, paths = site.records(site.paper, digits), []
    for name in site.parts[share::shares]:
        sources = [site.piece(name, "html")] + [site.figure(name), site.piece(name, "errors")] * (name in chapters)
        paths += records.made(f"{name}.set", partial(set_part, name), sources)
    return paths


def bind(site: Site) -> list[Path]:
    from prym.book.press import binding
    from prym.book.press.sheets import Part

    pieces = ((site.piece(name, "pdf"), site.piece(name, "sheets")) for name in site.parts)
    parts = [(text.read_bytes(), Part.loads(sheets.read_bytes())) for text, sheets in pieces]
    files.write(site.book / "tables.pdf", binding.bind(site.title, parts, site.paper))
    return [site.book / "tables.pdf"]
