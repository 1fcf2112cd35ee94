"""A basis from the mapping that a table stores."""

from collections.abc import Callable, Mapping
from typing import Any

from prym.proof.domain import require
from prym.proof.mortality.adjusted import AgeShift, Improvement, multiplied
from prym.proof.mortality.interface import Mortality
from prym.proof.mortality.laws import Law
from prym.proof.mortality.life_tables import ClosedTable, TableBySelection
from prym.proof.mortality.select_laws import LawBySelection

KINDS: dict[str, Callable[[Mapping[str, Any]], Mortality]] = {
    "makeham": Law,
    "superposed": Law,
    "life_table": ClosedTable,
    "select_law": LawBySelection,
    "select_table": TableBySelection,
    "improved": Improvement,
    "rated": multiplied,
    "shifted": AgeShift,
}
# Release 1 named no kind, and had only these keys.
_UNNAMED = {"name", "source", "first_age", "provenance", "A", "B", "c", "s", "g", "parts", "q"}


def basis(mapping: Mapping[str, Any]) -> Mortality:
    """The basis at the working precision: make it inside `define`, and use it at no other."""
    require("kind" in mapping or mapping.keys() <= _UNNAMED, "a basis names its kind")
    kind = mapping.get("kind", "life_table" if "q" in mapping else "makeham")
    require(kind in KINDS, f"the kind of a basis is one of {', '.join(KINDS)}")
    return KINDS[kind]({**mapping, "basis": basis(mapping["basis"])} if "basis" in mapping else mapping)
