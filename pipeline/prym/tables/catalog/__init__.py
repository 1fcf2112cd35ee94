"""One module for each table, with the table's name (docs/adding-a-table.md). It has:

- `SETTINGS`, what config.yaml may say about it, and `declare(settings)`, which returns the `Table`;
- `formula(ar, parameters)`, which returns a function from a row's keys to its values by column name;
- if the table is large, `error_bound(values, *keys)`: absolute errors, by column name, of that function in doubles.
"""

from importlib import import_module
from pathlib import Path
from types import ModuleType


def names() -> list[str]:
    return sorted(path.stem for path in Path(__file__).parent.glob("[a-z]*.py"))


def module(name: str) -> ModuleType:
    return import_module(f"{__name__}.{name}")
