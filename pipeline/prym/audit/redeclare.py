"""What prym itself would declare for a stored table's grids, digits and bases."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import Any

from prym.errors import InputError
from prym.tables import catalog, config, formula_tables
from prym.tables.grid import Grid
from prym.tables.model import Table

# The errata gain entries from release to release. These are the fingerprints of the lists that were released.
_RELEASED_ERRATA = {"a793c2fc9a39f821"}


def redeclared(stored: Table) -> Table:
    """Raises InputError if no settings give such a table."""
    if stored.has_formulas:
        return formula_tables.redeclared(stored)
    settings = catalog.module(stored.name).SETTINGS
    known = {key: _setting(stored, key) for key in settings if not key.endswith("digits")}
    known = {key: value for key, value in known.items() if value is not None} | {"printed": bool(stored.printed)}
    best, most = None, -1
    for digits in _choices_of_digits(
        stored, {key: settings[key].default for key in settings if key.endswith("digits")}
    ):
        table = config.declare(stored.name, known | digits)
        alike = sum(ours.digits == theirs.digits for ours, theirs in zip(table.columns, stored.columns, strict=False))
        if alike > most:
            best, most = table, alike
        if alike == len(table.columns):
            break
    assert best is not None
    return as_released(best, stored)


def as_released(ours: Table, stored: Table) -> Table:
    """`ours`, but for the errata of an earlier release with only the entries that those had."""
    if ours.name != "errata" or ours.has_formulas or not stored.axes:
        return ours
    names = tuple(stored.axes[0].keys)
    if hashlib.sha256(" ".join(names).encode()).hexdigest()[:16] not in _RELEASED_ERRATA:
        return ours
    entries = {name: ours.parameters["entries"][name] for name in names}
    return replace(ours, axes=(replace(ours.axes[0], keys=names),), parameters={"entries": entries})


def _setting(stored: Table, key: str) -> Any:
    """A setting is stored under its own name, as an axis or as a parameter."""
    for axis in stored.axes:
        if axis.name == key and isinstance(axis.keys, Grid):
            return axis.keys.text
    value = stored.parameters.get(key)
    if key == "fitted" and isinstance(value, list) and len(value) == 2:  # only the ends of the range are stored
        return value[0] if value[0] == value[1] else value
    if key == "bases" and not isinstance(value, Mapping):
        raise InputError("the parameter bases is missing")
    return value or None


def _choices_of_digits(stored: Table, defaults: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The settings of digits that the stored columns may have come from."""
    counts = dict.fromkeys(column.digits.count for column in stored.columns if column.digits and column.digits.count)
    for choice in product(*([*counts, default] for default in defaults.values())):
        yield dict(zip(defaults, choice, strict=True))
