"""Which parts of a table's definition differ between two editions."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from prym.diff import cells
from prym.diff.findings import Alteration
from prym.tables.model import Table

# The parameters on which no number depends: what a basis is called, and where it came from.
_LABEL = re.compile(r"(basis|bases\.\w+)(\..+)?\.(name|source|provenance(\..+)?)")


def changed_definitions(old: Table, new: Table) -> list[Alteration]:
    before, after = _aligned(old.parameters, new.parameters)
    was = dict(_leaves({**_definition(old, new), **before}))
    now = dict(_leaves({**_definition(new, old), **after}))
    changed = [name for name in was | now if _meaning(was.get(name)) != _meaning(now.get(name))]
    if all(map(_LABEL.fullmatch, changed)):
        return []
    return [Alteration(name, was.get(name), now.get(name)) for name in changed]


def _aligned(old: Any, new: Any) -> tuple[Any, Any]:
    """Where a basis has gained or lost an adjustment, what it adjusts is set beside its like, so only that differs."""
    if not (isinstance(old, Mapping) and isinstance(new, Mapping)):
        return old, new
    if "first_age" in old and _depth(old) < _depth(new):
        return _aligned({"basis": old, "first_age": old["first_age"]}, new)
    if "first_age" in new and _depth(new) < _depth(old):
        return _aligned(old, {"basis": new, "first_age": new["first_age"]})
    before, after = dict(old), dict(new)
    for key in old.keys() & new.keys():
        before[key], after[key] = _aligned(old[key], new[key])
    return before, after


def _depth(basis: Mapping[str, Any]) -> int:
    return 1 + _depth(basis["basis"]) if isinstance(basis.get("basis"), Mapping) else 0


def _definition(table: Table, other: Table) -> dict[str, str]:
    """Formulas go column by column, so that an added column is not a changed definition as well."""
    if not (table.has_formulas and other.has_formulas):
        return {"definition": table.definition}
    ours, theirs = ({column.name: column.formula for column in each.columns} for each in (table, other))
    shared = [name for name in ours if name in theirs]
    return {f"the formula of {name}": ours[name] for name in shared if _unspaced(ours[name]) != _unspaced(theirs[name])}


def _unspaced(formula: str) -> str:
    return "".join(formula.split())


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
