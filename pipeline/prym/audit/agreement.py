"""Whether the tables of an edition are those that a config asks for."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from prym.audit.redeclare import as_released
from prym.errors import InputError
from prym.proof.rows import Fault
from prym.reading import yaml_files
from prym.tables.config import edition
from prym.tables.model import Table
from prym.tables.package import FILE_NAME, Package


def faults(stored: Package, path: Path) -> Iterator[Fault]:
    content = yaml_files.load(path)
    try:
        wanted = edition(content, path.parent)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if "title" in content and stored.title != wanted.title:
        yield Fault(FILE_NAME, f"the title is {stored.title[:200]!r}, but {wanted.title!r} by {path}")
    configured = {table.name: table for table in wanted.tables}
    for name in configured | dict(stored.tables):
        if name not in stored.tables:
            yield Fault(name, f"{path} asks for this table, but {FILE_NAME} does not list it")
        elif name not in configured:
            yield Fault(name, f"{FILE_NAME} lists this table, but {path} does not ask for it")
        else:
            table = stored.tables[name]
            for what, has, should in _disagreements(table, as_released(configured[name], table)):
                yield Fault(name, f"{what}: {has} in {FILE_NAME}, but {should} by {path}")


def _disagreements(stored: Table, configured: Table) -> Iterator[tuple[str, ...]]:
    """In what decides the rows and cells. A grid may be spelt otherwise."""
    if stored.header != configured.header:
        yield "the columns", ",".join(stored.header), ",".join(configured.header)
        return
    for axis, wanted in zip(stored.axes, configured.axes, strict=False):
        if len(axis.keys) != len(wanted.keys) or any(map(str.__ne__, axis.keys, wanted.keys)):
            yield f"the grid of {axis.name}", *(str(getattr(a.keys, "text", a.keys)) for a in (axis, wanted))
    for column, other in zip(stored.columns, configured.columns, strict=False):
        if column.digits != other.digits:
            yield f"the digits of {column.name}", str(column.digits), str(other.digits)
        if column.formula != other.formula:
            yield f"the formula of {column.name}", column.formula[:100] or "none", other.formula[:100] or "none"
    for key in dict(stored.parameters) | dict(configured.parameters):
        yield from _differences(stored.parameters.get(key), configured.parameters.get(key), f"the parameter {key}")


def _differences(has: Any, should: Any, what: str) -> Iterator[tuple[str, str, str]]:
    if isinstance(has, Mapping) and isinstance(should, Mapping):
        # Where a basis came from is history: release 1 did not record it, and the file may since have been saved again.
        for part in (part for part in {**has, **should} if part != "provenance"):
            yield from _differences(
                has.get(part), should.get(part), f"{part} of {what.replace('the parameter', 'the')}"
            )
    elif has != should:
        yield what, str(has)[:100], str(should)[:100]
