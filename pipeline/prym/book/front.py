"""The front matter, which explains only what an edition prints."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from prym.actuarial.mortality import bases
from prym.actuarial.mortality.laws import Makeham
from prym.book import examples, recipes, references
from prym.book.contents import Chapter

_INTRODUCTION, _INTERPOLATION = "matter/introduction.html.j2", "matter/interpolation.html.j2"
_OTHER_ACTUARIAL = ("basis", "fitted_law", "lah", "de_moivre")  # chapters that use the notation, but not φ


class Front:
    def __init__(self, chapters: Sequence[Chapter]) -> None:
        self._chapters = {chapter.name: chapter for chapter in chapters}
        self._text = "".join(references.source_of(chapter.template) for chapter in chapters)
        printed = [table for chapter in chapters for table in chapter.tables]
        self._ours = {table.table.name: table for table in printed if not table.table.has_formulas}
        self.formula_tables = [table for table in printed if table.table.has_formulas]
        self.has_makeham = self._refers_to(_INTRODUCTION)
        self.interpolates = self._refers_to(_INTERPOLATION) or any(
            chapter.layout(table).interpolate for chapter in chapters for table in chapter.tables
        )
        self.has_examples = "{% block example %}" in self._text
        self.has_equations = self.interpolates or r"\label{" in self._text
        self.has_papers = any(chapter.template.startswith("papers/") for chapter in chapters)
        self.has_notation = self.has_makeham or self.has_chapter(*_OTHER_ACTUARIAL)
        self.has_law = self.has_makeham or any(_holds_law(table.table.parameters) for table in self._ours.values())

    @property
    def templates(self) -> list[str]:
        """Those that have numbered equations."""
        return [_INTRODUCTION] * self.has_makeham + [_INTERPOLATION] * self.interpolates

    @property
    def for_templates(self) -> dict[str, Any]:
        return {"front": self, "has_makeham": self.has_makeham, "summary": _summary}

    def prints(self, *names: str) -> bool:
        """Whether any of these tables of ours is printed. A user's table may have the same name."""
        return any(name in self._ours for name in names)

    def has_chapter(self, *names: str) -> bool:
        return any(name in self._chapters for name in names)

    @property
    def by_age_alone(self) -> bool:
        """Whether the row x + n of the basis's tables holds the life of the row x, n years on."""
        tables = self._chapters["basis"].tables if "basis" in self._chapters else []
        return all(bases.basis(printed.table.parameters["basis"]).by_age_alone for printed in tables)

    @cached_property
    def errors(self) -> recipes.Measured:
        return recipes.measure(self._ours["universal"])

    @cached_property
    def example(self) -> tuple[examples.Case, dict[str, Any]] | None:
        """The shared case, and what four cells give for it, if the table reaches it."""
        found = recipes.follow(case := examples.case(), recipes.from_table(self._ours["universal"], 2))
        return (case, found) if math.isfinite(found["continuous"]) else None

    @property
    def laws(self) -> list[Makeham]:
        return examples.built_in_laws()

    def _refers_to(self, template: str) -> bool:
        return any(f'eq("{name}")' in self._text for name in references.labels(template))


def _summary(stored: Mapping[str, Any]) -> str:
    """A basis in words, less the last full stop."""
    return bases.basis(stored).summary().removesuffix(".")


def _holds_law(stored: Any) -> bool:
    """Whether Makeham's constants stand anywhere in a table's parameters."""
    if isinstance(stored, Mapping):
        return "c" in stored or any(map(_holds_law, stored.values()))
    return isinstance(stored, list) and any(map(_holds_law, stored))
