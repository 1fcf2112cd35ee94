"""The chapters of an edition."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from prym import resources
from prym.book.layout import Layout
from prym.book.printed import Printed, Tables
from prym.errors import InputError
from prym.tables.model import Table


def homes() -> dict[str, str]:
    """The full name of each chapter's module."""
    found = resources.modules("book/chapters/[a-z]*.py", "papers/*/*_chapter.py")
    return {name.removesuffix("_chapter"): module for name, module in found.items()}


@dataclass(frozen=True)
class Chapter:
    name: str
    number: int
    tables: list[Printed]

    @property
    def module(self) -> ModuleType:
        if self.name not in homes():
            raise InputError(
                f"the table {self.tables[0].table.name} is printed in the chapter {self.name}, which has no module; "
                "write one (docs/architecture.md), or set printed: false"
            )
        return import_module(homes()[self.name])

    @property
    def template(self) -> str:
        """A paper's chapter has its text beside its module."""
        home = homes()[self.name]
        return home.removeprefix("prym.").replace(".", "/").removeprefix("book/") + ".html.j2"

    @property
    def title(self) -> str:
        return str(self.module.TITLE)

    def layout(self, printed: Printed) -> Layout:
        layout: Layout = self.module.LAYOUTS.get(printed.table.name, Layout())
        return layout

    def table_number(self, printed: Printed) -> str:
        return f"{self.number}.{self.tables.index(printed) + 1}"


def layout(table: Table) -> Layout:
    """How a table is arranged, whether or not it is printed."""
    if table.chapter not in homes():
        return Layout()
    found: Layout = import_module(homes()[table.chapter]).LAYOUTS.get(table.name, Layout())
    return found


def printed_tables(stored: list[Printed]) -> Tables:
    return Tables({printed.table.name: printed for printed in stored if printed.table.printed})


def chapters(tables: Tables) -> list[Chapter]:
    """In the order of their first tables."""
    members: dict[str, list[Printed]] = {}
    for printed in tables.values():
        members.setdefault(printed.table.chapter, []).append(printed)
    return [Chapter(name, number, members[name]) for number, name in enumerate(members, 1)]
