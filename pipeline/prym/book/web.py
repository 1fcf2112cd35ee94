"""The web edition: a page for each chapter, and the pages that the whole book shares."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from prym.book import maths, templating
from prym.book.pagination import Block
from prym.book.prepared import Prepared
from prym.resources import TEMPLATES

_GROUPS = 10  # of rows under one heading
_MATTER = ("index", "guide", "proof")


class WebEdition:
    """Its methods give files by their paths in book/."""

    def __init__(self) -> None:
        self._environment = templating.environment(maths.typeset_template, maths.label)
        self._environment.globals |= {"web": True, "web_blocks": _blocks}

    def chapter(self, part: Prepared, shared: Mapping[str, Any]) -> dict[str, str]:
        """A rebuild asks for this again only if a table that it read has changed."""
        return {f"{part.chapter.name}.html": self._page(shared, web_page="chapter", part=part)}

    def matter(self, shared: Mapping[str, Any]) -> dict[str, str]:
        """Asked for in every build, after the chapters."""
        return {f"{name}.html": self._page(shared, web_page=name) for name in _MATTER}

    def _page(self, shared: Mapping[str, Any], **own: Any) -> str:
        return templating.render(self._environment, "web.html.j2", shared, **own)


def assets() -> dict[str, Path]:
    """The files that are copied into book/ as they are."""
    paths = [*TEMPLATES.glob("fonts/*"), *TEMPLATES.glob("*.css")]
    return {path.relative_to(TEMPLATES).as_posix(): path for path in sorted(paths)}


def _blocks(part: Prepared) -> list[Block]:
    return [
        Block(panel, panel.groups[start : start + _GROUPS], panel.body)
        for panel in part.panels
        for start in range(0, len(panel.groups), _GROUPS)
    ]
