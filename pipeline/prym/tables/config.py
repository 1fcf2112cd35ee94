"""From the contents of config.yaml to the declarations of an edition (docs/configuration.md)."""

import math
from collections.abc import Mapping
from contextlib import chdir
from dataclasses import replace
from pathlib import Path
from typing import Any

from prym.errors import InputError
from prym.tables import catalog, formula_tables, named_bases, schemas, settings
from prym.tables.model import Edition, Table, check_size

FORMAT_VERSION = 1
DEFAULT_TITLE = "Tables of the Prym Function and of Life Annuities"
_PAPERS = {"a4": "A4", "letter": "Letter"}
_SHARD_CELLS = settings.number("50000", 1, 250_000)  # the largest keeps a job well under 1 GB


def edition(config: Mapping[str, Any], directory: Path = Path()) -> Edition:
    """Check `config` and declare its tables. Its paths start from `directory`. No table is computed."""
    version = str(config.get("format", FORMAT_VERSION))
    if version != str(FORMAT_VERSION):
        raise InputError(f"format: this prym knows version {FORMAT_VERSION}, not {version}; install a newer prym")
    schemas.validate(config, _schema(config))
    paper = config.get("paper", "A4")
    if paper.lower() not in _PAPERS:
        raise InputError(f"paper: {paper!r} is neither A4 nor Letter")
    shard_cells = _SHARD_CELLS.read(config.get("shard_cells", _SHARD_CELLS.default), "shard_cells")
    _check_file_names(config["tables"])
    with chdir(directory):
        own = named_bases.read(config.get("bases"))
        tables = tuple(
            formula_tables.declare(name, chosen, named_bases.with_built_in(own))
            if _has_formulas(chosen)
            else declare(name, named_bases.filled_in(chosen or {}, own))
            for name, chosen in config["tables"].items()
        )
    title = config.get("title", _default_title(tables))
    return Edition(title, tables, _PAPERS[paper.lower()], math.ceil(float(shard_cells)))


def declare(name: str, configured: Mapping[str, Any]) -> Table:
    """Our own table `name`, with its defaults for whatever is not `configured`."""
    module, values = catalog.module(name), {}
    for key, setting in module.SETTINGS.items():
        value = configured.get(key, setting.default)
        values[key] = None if value is None else setting.read(value, f"tables.{name}.{key}")
    try:
        table: Table = module.declare(values)
    except InputError as error:  # a table's own refusals begin with the setting
        raise InputError(f"tables.{name}.{error}") from None
    check_size(table)
    return replace(table, chapter=table.chapter or name, printed=configured.get("printed", True))


def _default_title(tables: tuple[Table, ...]) -> str:
    if not all(table.has_formulas for table in tables):
        return DEFAULT_TITLE
    return "Tables" if tables[1:] else tables[0].title


def _has_formulas(chosen: Any) -> bool:
    return isinstance(chosen, Mapping) and ("axes" in chosen or "columns" in chosen)


def _check_file_names(tables: Mapping[str, Any]) -> None:
    seen: dict[str, str] = {}
    for name in tables:
        if (other := seen.setdefault(name.casefold(), name)) != name:
            raise InputError(f"tables.{name}: only capitals tell it from {other}, and some file systems ignore them")


def _schema(config: Mapping[str, Any]) -> schemas.Schema:
    """The JSON Schema of a config. Only the tables that `config` names are loaded."""
    named = config["tables"] if isinstance(config.get("tables"), dict) else {}
    tables = {name: _table_schema(name) if name in named else {} for name in catalog.names()}
    tables |= {str(name): formula_tables.SCHEMA for name, chosen in named.items() if _has_formulas(chosen)}
    properties = {
        "format": {},
        "title": schemas.text("a title", 200),
        "paper": {"type": "string", "description": "A4 or Letter"},
        "shard_cells": _SHARD_CELLS.schema,
        "bases": {},  # `named_bases.read` checks them
        "tables": schemas.closed(tables, "a mapping with at least one table's name") | {"minProperties": 1},
    }
    return schemas.closed(properties, "a mapping", ["tables"])


def _table_schema(name: str) -> schemas.Schema:
    properties = {key: setting.schema for key, setting in catalog.module(name).SETTINGS.items()}
    return schemas.closed(properties | {"printed": schemas.FLAG}, "a mapping of settings") | {
        "type": ["object", "null"]
    }
