"""The formulas of a table's columns, as the trees that compute and proof both read."""

from collections.abc import Mapping

from prym.errors import InputError
from prym.formulas.parser import Scope, parse
from prym.formulas.tree import Node
from prym.tables.model import Parameters, Table
from prym.tables.own_formulas import FORMULAS


def bases(table: Table) -> Mapping[str, Parameters]:
    """Those that the trees may name."""
    if table.has_formulas:
        return table.bases
    return {"basis": table.parameters["basis"]} if "basis" in table.parameters else {}


def trees(table: Table) -> dict[str, Node]:
    """By column; none for a table that has code of its own. A message begins with the column."""
    texts = (
        {column.name: column.formula for column in table.columns}
        if table.has_formulas
        else FORMULAS.get(table.name, {})
    )
    parsed: dict[str, Node] = {}
    for name, text in texts.items():
        known = [*(axis.name for axis in table.axes), *parsed]
        try:
            parsed[name] = parse(text, Scope(known, bases(table), later=texts))
        except InputError as error:
            raise InputError(f"columns.{name}, {error}") from None
    return parsed
