"""Rendering the templates: the web edition, and the text of each part of the printed one."""

import filecmp
import json
from copy import copy
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from prym import files
from prym.book import figures, maths, measured, templating, web
from prym.book.contents import Chapter
from prym.book.front import Front
from prym.book.prepared import Prepared
from prym.book.press import svg
from prym.book.references import References
from prym.book.site import BACK, FRONT, Site
from prym.tables import package

# The templates of each on paper, and its pages on the web.
_MATTER = {
    FRONT: (["matter/title.html.j2", "matter/guide.html.j2"], ["index", "guide"]),
    BACK: (["matter/proof.html.j2"], ["proof"]),
}

Contents: TypeAlias = dict[Path, str | bytes]


def write(site: Site) -> list[Path]:
    """The web edition in the book's directory, and the sources of the PDF in the workshop."""
    renderer, records = _Renderer(site), site.records(site.outline())
    paths = records.made(f"{FRONT}.pages", renderer.front)
    for chapter in site.chapters:
        paths += records.made(f"{chapter.name}.pages", partial(renderer.chapter, chapter))
    citations = [site.piece(part, "cited") for part in site.parts[:-1]]
    paths += records.made(f"{BACK}.pages", partial(renderer.back, citations), citations)
    copies = {site.book / name: source for name, source in web.assets().items()}
    for source in [site.edition / package.FILE_NAME, *(each.path for each in site.stored)]:
        copies[site.book / "tables" / source.name] = source
    for path, source in copies.items():
        if not (path.is_file() and filecmp.cmp(path, source, shallow=False)):
            files.write(path, source.read_bytes())
    return [*paths, *copies]


class _Renderer:
    def __init__(self, site: Site) -> None:
        self._site, self._web = site, web.WebEdition()
        self._print = templating.environment(maths.typeset_template, maths.label)
        self._print.globals["web"] = False
        self._front = Front(site.chapters)  # all that it finds at once follows from the outline
        self._references = References(self._front.templates, site.chapters).for_templates

    def front(self) -> Contents:
        shared = self._shared()
        return self._matter(FRONT, shared) | self._cited(FRONT, shared)

    def chapter(self, chapter: Chapter) -> Contents:
        site, name, shared = self._site, chapter.name, self._shared()
        part = shared["prepared"][chapter.number - 1]
        contents: Contents = {site.piece(name, "html"): self._text([chapter.template], shared, part=part)}
        contents |= {site.book / file: page for file, page in self._web.chapter(part, shared).items()}
        figure = figures.draw(chapter, site.tables)
        contents[site.book / "figures" / f"{name}.svg"] = svg.write(figure)
        contents[site.piece(name, "figure")] = json.dumps(figure.to_json())
        contents[site.piece(name, "errors")] = measured.dumps(part.errors)
        return contents | self._cited(name, shared)

    def back(self, citations: list[Path]) -> Contents:
        """Its bibliography lists what the other parts cite."""
        shared = self._shared()
        shared["cited"].update(work for path in citations for work in json.loads(path.read_bytes()))
        return self._matter(BACK, shared)

    def _shared(self) -> dict[str, Any]:
        """The names that every template knows. Each part gets its own, lest a cache hide which tables it consults."""
        site = self._site
        prepared = [Prepared(chapter, site.tables) for chapter in site.chapters]
        shared = {"title": site.title, "stored": site.stored, "tables": site.tables, "prepared": prepared}
        self._references["cited"].clear()
        return shared | copy(self._front).for_templates | self._references

    def _matter(self, name: str, shared: dict[str, Any]) -> Contents:
        templates, pages = _MATTER[name]
        contents: Contents = {self._site.piece(name, "html"): self._text(templates, shared)}
        return contents | {self._site.book / file: page for file, page in self._web.matter(shared, pages).items()}

    def _text(self, templates: list[str], shared: dict[str, Any], **own: Any) -> str:
        return templating.render(self._print, "print.html.j2", shared, templates=templates, **own)

    def _cited(self, name: str, shared: dict[str, Any]) -> Contents:
        return {self._site.piece(name, "cited"): json.dumps(sorted(shared["cited"]))}
