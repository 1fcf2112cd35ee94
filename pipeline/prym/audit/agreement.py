"""Whether the tables of an edition are those that a config asks for."""

from collections.abc import Iterator, Mapping
from contextlib import chdir
from pathlib import Path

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
        with chdir(path.resolve().parent):  # a basis file is named from where the config is
            wanted = edition(content)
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
    for key in dict(stored.parameters) | dict(configured.parameters):
        has, should = stored.parameters.get(key), configured.parameters.get(key)
        if isinstance(has, Mapping) and isinstance(should, Mapping):
            for part in {**has, **should}:
                if has.get(part) != should.get(part):
                    yield f"{part} of the {key}", str(has.get(part))[:100], str(should.get(part))[:100]
        elif has != should:
            yield f"the parameter {key}", str(has)[:100], str(should)[:100]
