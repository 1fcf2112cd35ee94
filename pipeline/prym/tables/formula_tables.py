"""Declaring a table of formulas from its settings in a config, or again from what an edition stores of it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from prym.digits import Digits, decimals, significant
from prym.errors import InputError
from prym.expressions import whole_number
from prym.formulas import calls
from prym.formulas.parser import RESERVED
from prym.formulas.tree import Name, Valuation, valuations_in
from prym.tables import column_formulas, schemas, settings
from prym.tables.grid import Grid
from prym.tables.model import Axis, Column, Parameters, Table, check_size

MAX_AXES, MAX_COLUMNS = 3, 1000
_MAX_NAME = 60
_GRID = settings.grid(None, None, None)
_RATE_NAMES = re.compile(r"i|(\w*_)?(interest|rate|growth)(_\w*|\d)?")
_PER_CENT = re.compile(r"(?<![\w.])(\d{1,60}\.?\d{0,60}|\.\d{1,60}) ?%")

_HEADING = schemas.text("a heading", 200)
_FORMULA = {"type": ["string", "number"], "description": "a formula"}
_DIGITS = {"type": ["string", "integer"], "description": "a number of digits"}
_AXIS = schemas.closed({"grid": _GRID.schema, "heading": _HEADING, "per_cent": schemas.FLAG}, "", ["grid"])
_COLUMN = {"formula": _FORMULA, "decimals": _DIGITS, "significant_digits": _DIGITS, "heading": _HEADING}
SCHEMA = schemas.closed(
    {
        "title": schemas.text("a title", 200),
        "text": schemas.text("a text", 5000),
        "axes": schemas.named(
            {"if": {"type": "object"}, "then": _AXIS, "else": _GRID.schema},
            f"a mapping of one to {MAX_AXES} names, each with its grid",
            MAX_AXES,
        ),
        "where": {"type": "string", "description": "a condition such as younger <= older"},
        "columns": schemas.named(
            schemas.closed(_COLUMN, "a mapping with a formula, and decimals or significant_digits", ["formula"]),
            f"a mapping of one to {MAX_COLUMNS} names, each with its formula and its digits",
            MAX_COLUMNS,
        ),
        "printed": schemas.FLAG,
    },
    "a mapping of settings",
    ["axes", "columns"],
)


def declare(name: str, configured: Mapping[str, Any], bases: Mapping[str, Parameters]) -> Table:
    """The table whose settings have passed SCHEMA. `bases` are all that its formulas may name, each in full."""
    check_name(name, f"tables.{name[:_MAX_NAME]}", "a table")
    try:
        table = _declared(name, configured, bases)
    except InputError as error:
        raise InputError(f"tables.{name}.{error}") from None
    check_size(table)
    from prym.tables.evaluation import rows  # it loads numpy, which a config without formulas does not need

    try:
        rows.check(table, column_formulas.trees(table))
    except InputError as error:
        raise InputError(f"tables.{name}.{error}") from None
    return table


def redeclared(stored: Table) -> Table:
    """What prym declares for the stored formulas, grids and bases. Raises InputError if no settings give a table."""
    columns: dict[str, Any] = {}
    for column in stored.columns:
        if column.digits is None:
            raise InputError(f"the column {column.name} has no digits")
        kind = "significant_digits" if column.digits.significant else "decimals"
        columns[column.name] = {"formula": column.formula, "heading": column.label, kind: column.digits.count}
    axes = {
        axis.name: {"grid": getattr(axis.keys, "text", None), "heading": axis.label, "per_cent": axis.rate}
        for axis in stored.axes
    }
    configured = {"title": stored.title, "text": stored.text, "where": stored.where, "printed": stored.printed}
    configured |= {"axes": axes, "columns": columns}
    schemas.validate(configured, SCHEMA)
    return declare(stored.name, configured, stored.bases)


def check_name(name: str, key: str, kind: str) -> None:
    if not (name.isidentifier() and re.fullmatch(r"\w+", name) and len(name) <= _MAX_NAME) or name in RESERVED:
        rule = f"at most {_MAX_NAME} letters, figures and _, and does not begin with a figure"
        problem = f"{name} is a word of the formula language" if name in RESERVED else f"its name has {rule}"
        raise InputError(f"{key}: {kind} cannot be called so; {problem}")


def _declared(name: str, configured: Mapping[str, Any], bases: Mapping[str, Parameters]) -> Table:
    for part, kind in (("axes", "an axis"), ("columns", "a column")):
        for each in configured[part]:
            check_name(each, f"{part}.{each[:_MAX_NAME]}", kind)
            if each in calls.PAIRS or (part == "columns" and each in configured["axes"]):
                raise InputError(f"{part}.{each}: this name is taken; choose another")
    where = _one_line(configured.get("where", ""))
    axes = {key: given if isinstance(given, Mapping) else {"grid": given} for key, given in configured["axes"].items()}
    draft = Table(
        name,
        configured.get("title") or name,
        "",
        tuple(Axis(key, given.get("heading") or key, _grid(key, given["grid"])) for key, given in axes.items()),
        tuple(_column(key, given) for key, given in configured["columns"].items()),
        {"bases": bases},
        f"table-{name}",  # unlike the name of any chapter of ours
        configured.get("printed", True),
        configured.get("text", "").strip(),
    )
    valuations = valuations_in(*column_formulas.trees(draft).values())
    used = {life: dict(bases[life]) for node in valuations for life in node.lives}
    table = replace(
        draft,
        definition=_definition(draft.columns, where),
        axes=tuple(replace(axis, rate=_is_rate(axis, axes[axis.name], valuations)) for axis in draft.axes),
        parameters=({"where": where} if where else {}) | ({"bases": used} if used else {}),
    )
    if where and not table.row_count:
        raise InputError("where: no row meets this condition")
    return table


def _grid(name: str, given: Any) -> Grid:
    text = ", ".join(map(str, given)) if isinstance(given, list) else str(given)
    in_decimals = _PER_CENT.sub(lambda match: f"{Decimal(match[1] + 'e-2'):f}", text)
    if 0 < text.count("%") < len(re.findall(r"[\d.]*[1-9][\d.]*", text)):
        raise InputError(f"axes.{name}: write % after every number of the grid, or after none")
    grid: Grid = _GRID.read(in_decimals, f"axes.{name}")
    return grid


def _column(name: str, given: Mapping[str, Any]) -> Column:
    formula = _one_line(str(given["formula"]))
    if not formula:
        raise InputError(f"columns.{name}.formula: it is empty")
    return Column(name, given.get("heading") or name, _digits(name, given), formula=formula)


def _digits(name: str, given: Mapping[str, Any]) -> Digits:
    keys = [key for key in ("decimals", "significant_digits") if key in given]
    if len(keys) != 1:
        raise InputError(f"columns.{name}: give either decimals or significant_digits")
    least = 0 if keys == ["decimals"] else 1
    count = whole_number(str(given[keys[0]]), f"columns.{name}.{keys[0]}", least, settings.MAX_DIGITS)
    return decimals(count) if keys == ["decimals"] else significant(count)


def _one_line(text: str) -> str:
    return re.sub(r"\s*\n\s*", " ", text.strip())


def _definition(columns: tuple[Column, ...], where: str) -> str:
    formulas = "; ".join(f"{column.name} = {column.formula}" for column in columns)
    return f"{formulas}; for the rows where {where}." if where else f"{formulas}."


def _is_rate(axis: Axis, given: Mapping[str, Any], valuations: list[Valuation]) -> bool:
    """Whether the book shows the axis in per cent."""
    if "per_cent" in given:
        return bool(given["per_cent"])
    as_rate = [(keyword, Name(axis.name)) for keyword in ("interest", "growth")]
    if "%" in str(given["grid"]) or any(pair in node.numbers for node in valuations for pair in as_rate):
        return True
    ends = [Decimal(axis.keys[0]), Decimal(axis.keys[-1])]
    return bool(_RATE_NAMES.fullmatch(axis.name)) and all(abs(end) < 1 for end in ends)
