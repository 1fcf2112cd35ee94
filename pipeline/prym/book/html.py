"""Rendering the templates: the web edition, and the text of each part of the printed one."""

import json
from functools import partial
from pathlib import Path
from typing import Any

from prym import files
from prym.book import figures, maths, measured, printed, templating, web
from prym.book.front import Front
from prym.book.prepared import Prepared
from prym.book.press import svg
from prym.book.references import References
from prym.book.site import BACK, FRONT, Site
from prym.tables import package

_MATTER = {FRONT: ["matter/title.html.j2", "matter/guide.html.j2"], BACK: ["matter/proof.html.j2"]}


def write(site: Site) -> list[Path]:
    """The web edition in the book's directory, and the sources of the PDF in the workshop."""
    renderer, records = _Renderer(site), site.records(site.outline())
    paths = []
    for part in renderer.prepared:
        paths += records.made(f"{part.chapter.name}.pages", partial(renderer.chapter, part))
    contents = renderer.matter()
    contents |= {site.book / name: path.read_bytes() for name, path in web.assets().items()}
    for path in [site.edition / package.FILE_NAME, *(each.path for each in site.stored)]:
        contents[site.book / "tables" / path.name] = path.read_bytes()
    for path, content in contents.items():
        if not path.is_file() or path.read_bytes() != content:
            files.write(path, content)
    return [*paths, *contents]


class _Renderer:
    def __init__(self, site: Site) -> None:
        self._site, self._web = site, web.WebEdition()
        self._print = templating.environment(maths.typeset_template, maths.label)
        self._print.globals["web"] = False
        self.prepared = [Prepared(chapter, site.tables) for chapter in site.chapters]
        self._shared = _shared(site.title, site.stored, site.tables, self.prepared)

    def chapter(self, part: Prepared) -> dict[Path, str | bytes]:
        site, name, cited = self._site, part.chapter.name, self._shared["cited"]
        cited.clear()
        contents: dict[Path, str | bytes] = {site.piece(name, "html"): self._text([part.chapter.template], part=part)}
        contents |= {site.book / file: page for file, page in self._web.chapter(part, self._shared).items()}
        figure = figures.draw(part.chapter, site.tables)
        contents[site.book / "figures" / f"{name}.svg"] = svg.write(figure)
        contents[site.piece(name, "figure")] = json.dumps(figure.to_json())
        contents[site.piece(name, "errors")] = measured.dumps(part.errors)
        contents[site.piece(name, "cited")] = json.dumps(sorted(cited))
        return contents

    def matter(self) -> dict[Path, bytes]:
        """After the chapters, since the bibliography lists what they cite."""
        site = self._site
        for chapter in site.chapters:
            self._shared["cited"].update(json.loads(site.piece(chapter.name, "cited").read_bytes()))
        pages = {site.piece(part, "html"): self._text(templates) for part, templates in _MATTER.items()}
        pages |= {site.book / file: page for file, page in self._web.matter(self._shared).items()}
        return {path: page.encode() for path, page in pages.items()}

    def _text(self, templates: list[str], **own: Any) -> str:
        return templating.render(self._print, "print.html.j2", self._shared, templates=templates, **own)


def _shared(
    title: str, stored: list[printed.Printed], tables: printed.Tables, prepared: list[Prepared]
) -> dict[str, Any]:
    """The names that every template knows."""
    chapters = [part.chapter for part in prepared]
    front = Front(chapters)
    shared = {"title": title, "stored": stored, "tables": tables, "prepared": prepared}
    return shared | front.for_templates | References(front.templates, chapters).for_templates
