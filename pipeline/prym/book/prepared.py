"""A chapter with all that the web edition and the printed one need of its tables, worked out when first asked for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from prym.book import interpolation_error
from prym.book.contents import Chapter
from prym.book.layout import Panel, panels
from prym.book.pagination import Block
from prym.book.printed import NotPrinted, Tables


@dataclass(frozen=True)
class Prepared:
    chapter: Chapter
    tables: Tables  # of the whole edition

    @cached_property
    def panels(self) -> list[Panel]:
        return [panel for table in self.chapter.tables for panel in panels(table, self.chapter.layout(table))]

    @cached_property
    def errors(self) -> dict[str, list[interpolation_error.Errors]]:
        """Of interpolation, by table."""
        errors = {}
        for table in self.chapter.tables:
            measured = (interpolation_error.measure(table, axis) for axis in self.chapter.layout(table).interpolate)
            errors[table.table.name] = [along for along in measured if along]
        return errors

    @cached_property
    def facts(self) -> dict[str, Any] | None:
        """The numbers of the worked example, if the edition prints its cells."""
        try:
            return self.chapter.module.facts(self.tables)
        except NotPrinted:
            return None

    def accuracy(self, block: Block) -> list[interpolation_error.Accuracy]:
        return accuracy(self.errors, block)


def accuracy(
    errors: Mapping[str, Sequence[interpolation_error.Errors]], block: Block
) -> list[interpolation_error.Accuracy]:
    """Of interpolation in the block, along each axis for which it was measured."""
    measured = (along.within(block.body, block.rows) for along in errors[block.panel.printed.table.name])
    return [found for found in measured if found]
