"""From the contents of config.yaml to the declarations of an edition (docs/configuration.md)."""

import math
from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from jsonschema import Draft202012Validator, ValidationError

from prym.errors import InputError
from prym.tables import catalog, settings
from prym.tables.model import Edition, Table

FORMAT_VERSION = 1
MAX_CELLS = 5_000_000
DEFAULT_TITLE = "Tables of the Prym Function and of Life Annuities"
_PAPERS = {"a4": "A4", "letter": "Letter"}
_SHARD_CELLS = settings.number("50000", 1, 250_000)  # the largest keeps a job well under 1 GB


def edition(config: Mapping[str, Any]) -> Edition:
    """Check `config` and declare its tables. Nothing is computed."""
    version = str(config.get("format", FORMAT_VERSION))
    if version != str(FORMAT_VERSION):
        raise InputError(f"format: this prym knows version {FORMAT_VERSION}, not {version}; install a newer prym")
    for error in Draft202012Validator(_schema(config)).iter_errors(config):
        raise InputError(_explain(error))
    paper = config.get("paper", "A4")
    if paper.lower() not in _PAPERS:
        raise InputError(f"paper: {paper!r} is neither A4 nor Letter")
    tables = tuple(declare(name, chosen or {}) for name, chosen in config["tables"].items())
    shard_cells = _SHARD_CELLS.read(config.get("shard_cells", _SHARD_CELLS.default), "shard_cells")
    return Edition(config.get("title", DEFAULT_TITLE), tables, _PAPERS[paper.lower()], math.ceil(float(shard_cells)))


def declare(name: str, configured: Mapping[str, Any]) -> Table:
    """The table `name`, with its defaults for whatever is not `configured`."""
    module, values = catalog.module(name), {}
    for key, setting in module.SETTINGS.items():
        value = configured.get(key, setting.default)
        values[key] = None if value is None else setting.read(value, f"tables.{name}.{key}")
    try:
        table: Table = module.declare(values)
    except InputError as error:  # a table's own refusals begin with the setting
        raise InputError(f"tables.{name}.{error}") from None
    if table.cell_count > MAX_CELLS:
        sizes = " × ".join(f"{len(axis.keys):,} values of {axis.name}" for axis in table.axes)
        raise InputError(f"tables.{name}: {sizes} make {table.cell_count:,} cells; a table has at most 5 million")
    return replace(table, chapter=table.chapter or name, printed=configured.get("printed", True))


def _schema(config: Mapping[str, Any]) -> dict[str, Any]:
    """The JSON Schema of a config. Only the tables that `config` names are loaded."""
    named = config["tables"] if isinstance(config.get("tables"), dict) else {}
    tables = {name: _table_schema(name) if name in named else {} for name in catalog.names()}
    properties = {
        "format": {},
        "title": {"type": "string", "maxLength": 200, "description": "a title of at most 200 characters"},
        "paper": {"type": "string", "description": "A4 or Letter"},
        "shard_cells": _SHARD_CELLS.schema,
        "tables": _closed(tables, "a mapping with at least one table's name") | {"minProperties": 1},
    }
    return _closed(properties, "a mapping") | {"required": ["tables"]}


def _table_schema(name: str) -> dict[str, Any]:
    properties = {key: setting.schema for key, setting in catalog.module(name).SETTINGS.items()}
    properties["printed"] = {"type": "boolean", "description": "true or false"}
    return _closed(properties, "a mapping of settings") | {"type": ["object", "null"]}


def _closed(properties: Mapping[str, Any], description: str) -> dict[str, Any]:
    return {"type": "object", "properties": properties, "additionalProperties": False, "description": description}


def _explain(error: ValidationError) -> str:
    path, schema = [str(step) for step in error.absolute_path], error.schema
    assert isinstance(schema, Mapping)
    if error.validator == "required":
        return "tables: this key is missing; it lists the tables of the edition"
    if error.validator == "additionalProperties":
        assert isinstance(error.instance, Mapping)
        known = list(schema["properties"])
        key = next(str(key) for key in error.instance if key not in known)
        close = get_close_matches(key.lower(), known, n=1)
        hint = f"did you mean {close[0]}?" if close else f"the keys here are {', '.join(known)}"
        return f"{'.'.join([*path, key])}: unknown key; {hint}"
    return f"{'.'.join(path)}: expected {schema.get('description', 'a number')}, not {repr(error.instance)[:60]}"
