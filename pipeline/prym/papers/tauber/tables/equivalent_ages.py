"""The age of the single life, and of two equal lives, that stand for two joint lives."""

import re
from typing import Any

from prym.actuarial.mortality import bases
from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.errors import InputError
from prym.papers.tauber.equivalent import equivalent_ages
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table


def _read_bases(value: Any, key: str) -> dict[str, Any]:
    """A list of built-in names, or a mapping from headings to bases."""
    named = value if isinstance(value, dict) else {name.strip().lower(): name for name in value}
    laws = {name: settings.basis(None, makeham=True).read(given, f"{key}.{name}") for name, given in named.items()}
    for name in named:
        if not re.fullmatch(r"[a-z][a-z0-9_]{0,19}", str(name)):
            raise InputError(
                f"{key}: name {str(name)[:40]!r} with up to 20 small letters and digits, as in mine: BASIS"
            )
    return laws


_BASES = {
    "type": ["array", "object"],
    "items": {"type": "string", "description": "the name of a built-in basis"},
    "additionalProperties": {"type": ["string", "object"], "description": "a basis: name, file or constants"},
    "minItems": 1,
    "minProperties": 1,
    "description": "a list of built-in bases, or a mapping from names to bases",
}
SETTINGS = {
    "bases": settings.Setting(["af", "dormoy", "sult", "ilt", "mr", "fr", "g82m"], _BASES, _read_bases),
    "difference": settings.grid("0(1)49", 0, 200),
    "digits": settings.digits(5),
}


def declare(chosen: settings.Values) -> Table:
    digits = decimals(chosen["digits"])
    return Table(
        "equivalent_ages",
        "Equivalent ages of two joint lives",
        "For ages y and z = y + difference on one Makeham basis: single = w - z, where c^w = c^y + c^z; "
        "equal = u - y, where 2 c^u = c^y + c^z.",
        (Axis("basis", "Basis", tuple(chosen["bases"])), Axis("difference", "$z-y$", chosen["difference"])),
        (
            Column("single", "add for one life, $w-z$", digits),
            Column("equal", "add for two equal lives, $u-y$", digits),
        ),
        {"bases": {name: law.as_mapping() for name, law in chosen["bases"].items()}},
        chapter="joint_lives",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    laws: dict[str, Any] = {name: bases.basis(mapping) for name, mapping in parameters["bases"].items()}

    def row(basis: str, difference: Number) -> Row:
        single, equal = equivalent_ages(ar, laws[basis], [ar.number(0), difference])
        return {"single": single - difference, "equal": equal}

    return row
