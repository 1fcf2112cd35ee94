"""The chapters of an edition."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import Any, Protocol, cast

from prym import resources
from prym.book.formula_chapter import FormulaChapter
from prym.book.layout import Layout, automatic
from prym.book.plots import Plot
from prym.book.printed import Printed, Tables
from prym.errors import InputError
from prym.tables.model import Table


class ChapterModule(Protocol):
    """What a chapter's module has. Its text is a template of the same name (docs/architecture.md)."""

    @property
    def TITLE(self) -> str: ...

    @property
    def LAYOUTS(self) -> Mapping[str, Layout]:
        """For each table that needs more than the default."""

    def facts(self, tables: Tables) -> dict[str, Any]:
        """The numbers of the worked example, from printed cells. It raises NotPrinted if the edition lacks them."""

    def figure(self, tables: Tables) -> list[Plot]:
        """The plots of the chapter's figure. It may raise NotPrinted too."""


def homes() -> dict[str, str]:
    """The full name of each chapter's module."""
    found = resources.modules("book/chapters/[a-z]*.py", "papers/*/*_chapter.py")
    return {name.removesuffix("_chapter"): module for name, module in found.items()}


@dataclass(frozen=True)
class Chapter:
    name: str
    number: int
    tables: list[Printed]

    @cached_property
    def module(self) -> ChapterModule:
        first = self.tables[0]
        return FormulaChapter(first) if first.table.has_formulas else _module(first.table)

    @cached_property
    def template(self) -> str:
        """A paper's chapter has its text beside its module."""
        if isinstance(self.module, FormulaChapter):
            return "formula_chapter.html.j2"
        name = homes()[self.name].removeprefix("prym.").replace(".", "/").removeprefix("book/") + ".html.j2"
        if not any((folder / name).is_file() for folder in (resources.TEMPLATES, resources.PACKAGE)):
            raise InputError(f"the chapter {self.name} has a module but no text; write {name} (docs/architecture.md)")
        return name

    @property
    def title(self) -> str:
        return self.module.TITLE

    def layout(self, printed: Printed) -> Layout:
        return layout(printed.table)

    def table_number(self, printed: Printed) -> str:
        return f"{self.number}.{self.tables.index(printed) + 1}"


def layout(table: Table) -> Layout:
    """How a table is arranged, whether or not it is printed."""
    if table.has_formulas:
        return automatic(table)
    chosen = _module(table).LAYOUTS.get(table.name, Layout()) if table.chapter in homes() else Layout()
    axes = [axis.name for axis in table.axes]
    for name in filter(None, [chosen.across, *chosen.sections, *chosen.interpolate]):
        if name not in axes:
            raise InputError(f"the layout of {table.name} names the axis {name}, but its axes are {', '.join(axes)}")
    return chosen


def printed_tables(stored: list[Printed]) -> Tables:
    """A user's table goes by the name of its chapter, since its own may be that of one of ours."""
    chosen = (printed for printed in stored if printed.table.printed)
    return Tables({each.table.chapter if each.table.has_formulas else each.table.name: each for each in chosen})


def chapters(tables: Tables) -> list[Chapter]:
    """In the order of their first tables."""
    members: dict[str, list[Printed]] = {}
    for printed in tables.values():
        members.setdefault(printed.table.chapter, []).append(printed)
    return [Chapter(name, number, members[name]) for number, name in enumerate(members, 1)]


def _module(table: Table) -> ChapterModule:
    if table.chapter not in homes():
        raise InputError(
            f"the table {table.name} is printed in the chapter {table.chapter}, which has no module; "
            "write one (docs/architecture.md), or set printed: false"
        )
    module = import_module(homes()[table.chapter])
    if missing := [name for name in vars(ChapterModule) if name[0] != "_" and not hasattr(module, name)]:
        raise InputError(
            f"{module.__name__} lacks {' and '.join(missing)}, which a chapter needs (docs/architecture.md)"
        )
    return cast(ChapterModule, module)
