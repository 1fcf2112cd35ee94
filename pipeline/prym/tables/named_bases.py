"""The bases that a config names under `bases:`."""

import logging
from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from prym.errors import InputError
from prym.formulas import calls
from prym.formulas.parser import RESERVED
from prym.formulas.tokens import is_word
from prym.tables.model import Parameters

_LOG = logging.getLogger(__name__)
_MAX_BASES = 200
_SETTINGS = ("basis", "bases", "law")  # of our own tables


def read(entries: Any) -> dict[str, Parameters]:
    """Each in full, as it is stored. Paths start from the working directory."""
    if entries is None:
        return {}
    if not isinstance(entries, Mapping) or len(entries) > _MAX_BASES:
        raise InputError(f"bases: expected a mapping of at most {_MAX_BASES} names, each with its basis")
    from prym.lifetables.bases import basis  # a config without bases is read sooner without it

    found: dict[str, Any] = {}
    for name, given in entries.items():
        if not is_word(str(name)) or name in (*RESERVED, *calls.PAIRS):
            raise InputError(f"bases.{str(name)[:60]}: a formula could not use this name; take letters, figures and _")
        try:
            found[name] = basis(given, named=found, on_note=partial(_LOG.warning, "prym: bases.%s: %s", name))
        except InputError as error:
            raise InputError(f"bases.{name}: {error}") from None
    return {name: each.as_mapping() for name, each in found.items()}


def with_built_in(own: Mapping[str, Parameters]) -> dict[str, Parameters]:
    return {**own, **{name: mapping for name, mapping in _built_in().items() if name not in own}}


def filled_in(configured: Mapping[str, Any], own: Mapping[str, Parameters]) -> dict[str, Any]:
    """The settings of one of our own tables, with each name from `bases:` replaced by its basis."""

    def basis(given: Any) -> Any:
        if isinstance(given, list):
            return [basis(each) for each in given]
        return own.get(given, given) if isinstance(given, str) else given

    return {key: basis(value) if key in _SETTINGS else value for key, value in configured.items()}


@cache
def _built_in() -> dict[str, Parameters]:
    from prym.actuarial.mortality import bases

    return {name: bases.basis(name).as_mapping() for name in bases.BUILT_IN}
