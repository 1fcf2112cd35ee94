"""The chapters of an edition."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from prym.book.layout import Layout
from prym.book.printed import Printed, Tables


@dataclass(frozen=True)
class Chapter:
    name: str
    number: int
    tables: list[Printed]

    @property
    def module(self) -> ModuleType:
        return import_module(f"prym.book.chapters.{self.name}")

    @property
    def title(self) -> str:
        return str(self.module.TITLE)

    def layout(self, printed: Printed) -> Layout:
        layout: Layout = self.module.LAYOUTS.get(printed.table.name, Layout())
        return layout

    def table_number(self, printed: Printed) -> str:
        return f"{self.number}.{self.tables.index(printed) + 1}"


def printed_tables(stored: list[Printed]) -> Tables:
    return Tables({printed.table.name: printed for printed in stored if printed.table.printed})


def chapters(tables: Tables) -> list[Chapter]:
    """In the order of their first tables."""
    members: dict[str, list[Printed]] = {}
    for printed in tables.values():
        members.setdefault(printed.table.chapter, []).append(printed)
    return [Chapter(name, number, members[name]) for number, name in enumerate(members, 1)]
