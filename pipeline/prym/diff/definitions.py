"""Which parts of a table's definition differ between two editions."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from prym.diff import cells
from prym.diff.findings import Alteration
from prym.tables.model import Table

_LABELS = ("basis.name", "basis.source")  # parameters on which no number depends


def changed_definitions(old: Table, new: Table) -> list[Alteration]:
    was, now = (dict(_leaves({"definition": table.definition, **table.parameters})) for table in (old, new))
    changed = [name for name in was | now if _meaning(was.get(name)) != _meaning(now.get(name))]
    if all(name.endswith(_LABELS) for name in changed):
        return []
    return [Alteration(name, was.get(name), now.get(name)) for name in changed]


def _meaning(text: str | None) -> object:
    """0.05 and 0.050 are one rate."""
    value = None if text is None else cells.number(text)
    return text if value is None else value


def _leaves(value: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, Mapping) and value:
        for name, inner in value.items():
            yield from _leaves(inner, f"{path}.{name}" if path else name)
    elif isinstance(value, list) and value:
        for position, inner in enumerate(value):
            yield from _leaves(inner, f"{path}[{position}]")
    else:
        yield path, value if isinstance(value, str) else json.dumps(value)
