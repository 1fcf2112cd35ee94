"""Our own tables. Each is a module with the table's name, here or in its paper's `tables/` (docs/architecture.md)."""

from collections.abc import Mapping
from importlib import import_module
from typing import Protocol, cast

from prym import resources
from prym.arithmetic import Arithmetic
from prym.errors import InputError
from prym.tables.model import Parameters, RowFunction, Table
from prym.tables.own_formulas import FORMULAS
from prym.tables.settings import Setting, Values


class TableModule(Protocol):
    """What a table's module has.

    A large table adds `error_bound(values, *keys)`: the absolute errors, by column name, of its formula in doubles.
    One whose formula never cancels adds `LOST_BITS`, which halves the work at many digits (see `one_run`).
    """

    SETTINGS: Mapping[str, Setting]  # what config.yaml may say about the table

    def declare(self, chosen: Values) -> Table: ...

    def formula(self, ar: Arithmetic, parameters: Parameters) -> RowFunction:
        """A function from a row's keys to its values by column name. A table in `own_formulas` needs none."""


def homes() -> dict[str, str]:
    """The full name of each table's module."""
    return resources.modules("tables/catalog/[a-z]*.py", "papers/*/tables/[a-z]*.py")


def names() -> list[str]:
    return sorted(homes())


def module(name: str) -> TableModule:
    found = import_module(homes()[name])
    needed = ["SETTINGS", "declare"] if name in FORMULAS else ["SETTINGS", "declare", "formula"]
    if missing := [member for member in needed if not hasattr(found, member)]:
        raise InputError(f"{found.__file__}: a table's module needs {' and '.join(missing)}; see docs/architecture.md")
    return cast(TableModule, found)
