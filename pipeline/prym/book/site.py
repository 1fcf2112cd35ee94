"""Where a book is made, and what its jobs all begin by reading."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from prym.book import contents, printed, records
from prym.book.contents import Chapter
from prym.book.paper import Paper
from prym.book.printed import Printed, Tables
from prym.book.records import Records

FRONT, BACK = "front-matter", "back-matter"  # the parts before and after the chapters


@dataclass(frozen=True)
class Site:
    edition: Path  # the proved tables
    book: Path
    workshop: Path  # for the pieces, which last from one build to the next
    paper: Paper
    code: str  # a fingerprint of the code, templates and libraries that make the book

    @property
    def title(self) -> str:
        return self._loaded[0]

    @property
    def stored(self) -> list[Printed]:
        return self._loaded[1]

    @cached_property
    def tables(self) -> Tables:
        return contents.printed_tables(self.stored)

    @cached_property
    def chapters(self) -> list[Chapter]:
        return contents.chapters(self.tables)

    @property
    def parts(self) -> list[str]:
        """Of the printed book, in their order."""
        return [FRONT, *(chapter.name for chapter in self.chapters), BACK]

    def piece(self, part: str, kind: str) -> Path:
        return self.workshop / f"{part}.{kind}"

    def records(self, *setting: object) -> Records:
        return Records(self.workshop, self.stored, records.digest(self.code, *setting))

    def outline(self) -> object:
        """What any page may say of the edition without consulting a table: names, titles and bases."""
        tables = (each.table for each in self.stored)
        return self.title, [replace(table, **printed.DETAILS) for table in tables]

    @cached_property
    def _loaded(self) -> tuple[str, list[Printed]]:
        return printed.load(self.edition)
