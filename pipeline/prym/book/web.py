"""The web edition: a page for each chapter, the look-up, and the pages that the whole book shares."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from prym.actuarial.mortality import bases
from prym.book import mathml, templating, web_tables
from prym.book.prepared import Prepared
from prym.resources import TEMPLATES
from prym.tables.model import Table

_MATTER = ("index", "guide", "proof")
_LOOKED_UP = "universal"  # the table, and its chapter, from which lookup.html reads


class WebEdition:
    """Its methods give files by their paths in book/."""

    def __init__(self) -> None:
        self._environment = templating.environment(mathml.typeset_template, mathml.label)
        self._environment.globals |= {"web": True, "web_tables": web_tables}

    def chapter(self, part: Prepared, shared: Mapping[str, Any]) -> dict[str, str]:
        """A rebuild asks for this again only if a table that it read has changed."""
        pages = {f"{part.chapter.name}.html": self._page(shared, web_page="chapter", part=part)}
        if part.chapter.name == _LOOKED_UP:
            pages["lookup.html"] = self._page(shared, web_page="lookup", part=part, laws=_built_in_laws())
        return pages

    def matter(self, shared: Mapping[str, Any], names: Iterable[str] = _MATTER) -> dict[str, str]:
        """The pages before and after the chapters. The last lists the works that all the others cite."""
        return {f"{name}.html": self._page(shared, web_page=name) for name in names}

    def _page(self, shared: Mapping[str, Any], **own: Any) -> str:
        lookup = _LOOKED_UP in shared["tables"]
        return templating.render(self._environment, "web.html.j2", shared, has_lookup=lookup, **own)


def assets() -> dict[str, Path]:
    """The files that are copied into book/ as they are."""
    paths = [*TEMPLATES.glob("fonts/*"), *TEMPLATES.glob("*.css"), *TEMPLATES.glob("scripts/*.js")]
    return {path.relative_to(TEMPLATES).as_posix(): path for path in sorted(paths)}


def products(tables: Iterable[Table]) -> list[str]:
    """The pages of an edition, known before any work."""
    chapters = dict.fromkeys(table.chapter for table in tables if table.printed)
    return [f"{name}.html" for name in [*_MATTER, *chapters, *["lookup"] * (_LOOKED_UP in chapters)]]


def _built_in_laws() -> dict[str, Mapping[str, str]]:
    """Those that are Makeham's law and no more."""
    plain = {"source", "first_age", "A", "B", "s", "g", "c"}
    return {name: given for name, given in bases.BUILT_IN.items() if "c" in given and given.keys() <= plain}
