"""`datapackage.json`, the Frictionless Data Package that describes a directory of tables (docs/file-format.md)."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from prym.digits import Digits
from prym.errors import InputError
from prym.tables import column_formulas
from prym.tables.grid import Grid
from prym.tables.model import Axis, Column, Table

FILE_NAME = "datapackage.json"
FORMAT_VERSION = 2  # the newest that this prym reads; it writes the oldest that can hold the tables


@dataclass(frozen=True)
class Package:
    title: str
    tables: Mapping[str, Table]
    hashes: Mapping[str, str]  # SHA-256 of each table's NAME.csv


def dumps(package: Package) -> str:
    resources = [describe(table) | {"hash": f"sha256:{package.hashes[name]}"} for name, table in package.tables.items()]
    version = max(map(_version, package.tables.values()), default=1)
    document = {"name": "prym-tables", "title": package.title, "format_version": version, "resources": resources}
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


def loads(content: str | bytes, place: str) -> Package:
    """Read a data package; `place` is what a message calls it."""
    try:
        document = json.loads(content.removeprefix("\ufeff") if isinstance(content, str) else content)
        check_version(document["format_version"])
        tables = {resource["name"]: declared(resource) for resource in document["resources"]}
        hashes = {resource["name"]: resource["hash"].removeprefix("sha256:") for resource in document["resources"]}
        return Package(document["title"], tables, hashes)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    except json.JSONDecodeError as error:
        raise InputError(f"{place}, line {error.lineno}: not valid JSON ({error.msg})") from None
    except KeyError as error:
        raise InputError(f"{place}: not a data package of prym's, since it lacks the key {error}") from None
    except (TypeError, ValueError, AttributeError, RecursionError) as error:
        raise InputError(f"{place}: not a data package of prym's ({error})") from None


def check_version(version: int, prefix: str = "") -> None:
    if version > FORMAT_VERSION:
        known = f"this prym knows ({FORMAT_VERSION})"
        raise InputError(f"{prefix}format version {version} is newer than {known}; install a newer prym")


def load(directory: Path) -> Package:
    path = directory / FILE_NAME
    if not path.is_file():
        raise InputError(f"{directory} is not a directory of tables: it has no {FILE_NAME}")
    return loads(path.read_bytes(), str(path))


def describe(table: Table) -> dict[str, Any]:
    """The table as a resource of the package, but for its hash."""
    return {
        "name": table.name,
        "path": f"{table.name}.csv",
        "title": table.title,
        "description": table.definition,
        "format": "csv",
        "encoding": "utf-8",
        "schema": {
            "fields": [*map(_axis_field, table.axes), *map(_column_field, table.columns)],
            "primaryKey": [axis.name for axis in table.axes],
        },
        "parameters": dict(table.parameters),
        "chapter": table.chapter,
        "printed": table.printed,
        **({"text": table.text} if table.text else {}),
    }


def declared(resource: Mapping[str, Any]) -> Table:
    """The inverse of `describe`."""
    name, fields, keys = resource["name"], resource["schema"]["fields"], resource["schema"]["primaryKey"]
    if not name.isidentifier():  # it becomes the name of a file
        raise InputError(f"{name!r} is not the name of a table")
    table = Table(
        name,
        resource["title"],
        resource["description"],
        tuple(_axis(field) for field in fields if field["name"] in keys),
        tuple(_column(field) for field in fields if field["name"] not in keys),
        dict(resource["parameters"]),
        resource["chapter"],
        resource["printed"],
        resource.get("text", ""),
    )
    if table.has_formulas:
        _check_formulas(table)
    return table


def _check_formulas(table: Table) -> None:
    """Whoever reads a table counts on its formulas and its condition being sound."""
    if not all(axis.numeric for axis in table.axes) or not all(column.digits for column in table.columns):
        raise InputError(f"{table.name}: a table of formulas holds only numbers")
    try:
        column_formulas.trees(table)
        len(table.positions)
    except InputError as error:
        raise InputError(f"{table.name}.{error}") from None


def _version(table: Table) -> int:
    """Version 2 brought formulas, and the kinds of basis that are marked with these keys."""
    return 2 if table.has_formulas or _has_key(table.parameters, {"kind", "provenance"}) else 1


def _has_key(value: Any, keys: set[str]) -> bool:
    if not isinstance(value, Mapping):
        return False
    return ("first_age" in value and bool(keys & value.keys())) or any(_has_key(each, keys) for each in value.values())


def _axis_field(axis: Axis) -> dict[str, Any]:
    if isinstance(axis.keys, Grid):
        field = {"name": axis.name, "title": axis.label, "type": "number", "grid": axis.keys.text}
        return field | ({"per_cent": True} if axis.rate else {})
    return {"name": axis.name, "title": axis.label, "type": "string", "constraints": {"enum": list(axis.keys)}}


def _axis(field: Mapping[str, Any]) -> Axis:
    keys = Grid.parse(field["grid"], field["name"]) if "grid" in field else tuple(field["constraints"]["enum"])
    return Axis(field["name"], field["title"], keys, field.get("per_cent", False))


def _column_field(column: Column) -> dict[str, Any]:
    field: dict[str, Any] = {
        "name": column.name,
        "title": column.label,
        "type": "number" if column.digits else "string",
    }
    if column.digits:
        field["significant_digits" if column.digits.significant else "decimals"] = column.digits.count
        if column.digits.scientific:
            field["scientific"] = True
    if column.checked:
        field["checked"] = column.checked
    if column.formula:
        field["formula"] = column.formula
    return field


def _column(field: Mapping[str, Any]) -> Column:
    digits = None
    if field["type"] == "number":
        significant = "significant_digits" in field
        count = field["significant_digits" if significant else "decimals"]
        if not isinstance(count, int) or not significant <= count <= 1000:
            raise InputError(f"{field['name']} cannot have {count!r} digits")
        digits = Digits(count, significant, field.get("scientific", False))
    return Column(field["name"], field["title"], digits, field.get("checked", ""), field.get("formula", ""))
