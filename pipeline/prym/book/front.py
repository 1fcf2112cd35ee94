"""The front matter, which explains only what an edition prints."""

from collections.abc import Sequence
from typing import Any

from prym.book import references
from prym.book.contents import Chapter

_INTRODUCTION, _INTERPOLATION = "matter/introduction.html.j2", "matter/interpolation.html.j2"


class Front:
    def __init__(self, chapters: Sequence[Chapter]) -> None:
        text = "".join(references.source_of(chapter.template) for chapter in chapters)
        # The introduction is printed for the chapters that rest on its equations.
        self.has_makeham = any(f'eq("{name}")' in text for name in references.labels(_INTRODUCTION))
        self.interpolates = any(chapter.layout(table).interpolate for chapter in chapters for table in chapter.tables)

    @property
    def templates(self) -> list[str]:
        """Those that have numbered equations."""
        return [_INTRODUCTION] * self.has_makeham + [_INTERPOLATION] * self.interpolates

    @property
    def for_templates(self) -> dict[str, Any]:
        return {"has_makeham": self.has_makeham, "interpolates": self.interpolates}
