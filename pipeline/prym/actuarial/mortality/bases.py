"""A basis from a built-in name, a line of constants or a mapping. No file is opened here: `prym.basis` does that."""

import re
from collections.abc import Mapping
from typing import Any

from prym.actuarial.mortality.adjusted import Rated, Shifted
from prym.actuarial.mortality.built_in import BUILT_IN as BUILT_IN
from prym.actuarial.mortality.improved import Improved
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.mortality.keys import known_keys, label, origin
from prym.actuarial.mortality.laws import Makeham
from prym.actuarial.mortality.life_table import LifeTable
from prym.actuarial.mortality.select_law import SelectLaw
from prym.actuarial.mortality.select_table import SelectTable
from prym.actuarial.mortality.superposed import Superposed
from prym.errors import InputError

FORMAT = 1
# A stored mapping names its kind, except for the first three, which release 1 stored without. A user need not either:
# then it is the first kind that takes all the keys given.
KINDS: tuple[type[Basis], ...] = (Makeham, Superposed, LifeTable, SelectLaw, SelectTable)
ADJUSTMENTS: tuple[type[Basis], ...] = (Improved, Rated, Shifted)  # in the order in which they apply
LABELS = ("format", "kind", "name", "source", "first_age", "provenance")
KEYS = tuple(dict.fromkeys([*LABELS, *(key for kind in KINDS + ADJUSTMENTS for key in kind.KEYS)]))
MAX_NESTING = 12


def basis(given: Any, name: str = "", depth: int = 0) -> Basis:
    """`name` is for a mapping that has none of its own."""
    if isinstance(given, Basis):
        return given
    if isinstance(given, Mapping):
        return _from_mapping(given, name, depth)
    if not isinstance(given, str):
        raise InputError(f"a basis is a name, a path, a line of constants or a mapping, not {str(given)[:40]!r}")
    if (name := given.strip().lower()) in BUILT_IN:
        return _from_mapping(BUILT_IN[name], name, depth)
    if "=" in given:
        return _from_mapping(constants(given), "", depth)
    raise InputError(
        f"the basis {given[:200]!r} is not a file, nor one of {', '.join(BUILT_IN)}, "
        "nor constants such as A=0.00022,B=2.7e-6,c=1.124"
    )


def constants(text: str) -> dict[str, str]:
    before, *pieces = re.split(r"[,;\s]*\b(\w+)\s*=", text[:2000].strip().rstrip(",;"))
    names = pieces[::2]
    if before or len(text) > 2000 or len(set(names)) < len(names):
        raise InputError(f"the basis {text[:80]!r} should give each constant once, as in A=0.00022,B=2.7e-6,c=1.124")
    return dict(zip(names, pieces[1::2], strict=True))


def usual_keys(given: Mapping[str, Any], more: tuple[str, ...] = ()) -> dict[str, Any]:
    """`given` with its keys in the usual letter case."""
    version = str(given.get("format", FORMAT))
    if version != str(FORMAT):  # first, since a newer format may have other keys
        advice = "it needs a newer prym" if re.fullmatch(r"[1-9]\d*", version) else "leave the line out"
        raise InputError(f"format {version[:40]} is not known, only format {FORMAT}: {advice}")
    return known_keys(given, (*KEYS, *more))


def _from_mapping(given: Mapping[str, Any], default_name: str, depth: int) -> Basis:
    if depth > MAX_NESTING:
        raise InputError(f"the bases stand more than {MAX_NESTING} deep within each other")
    mapping = usual_keys(given)
    labels = {key: value for key in LABELS if (value := mapping.pop(key, None)) is not None}
    texts = {key: label(labels[key], key) for key in ("name", "source") if key in labels}
    steps = [(kind, _taken(mapping, kind.KEYS[1:])) for kind in ADJUSTMENTS if mapping.keys() & kind.KEYS[1:]]
    if "basis" in mapping:
        found = basis(mapping.pop("basis"), depth=depth + 1)
        if mapping:
            raise InputError(f"basis says where to start, so {next(iter(mapping))} does not go with it")
    else:
        own = {"name": default_name, "source": "", "first_age": labels.pop("first_age", 0)} | texts
        found = _kind(mapping).from_mapping(mapping, **own)
    for kind, keys in steps:
        found = kind.from_mapping({"basis": found, **keys})
    if steps and default_name:
        texts.setdefault("name", default_name)
    if labels.get("kind", found.KIND) != found.KIND:
        raise InputError(f"kind is {str(labels['kind'])[:40]!r}, but the keys are those of the kind {found.KIND}")
    if str(labels.get("first_age", found.first_age)) != str(found.first_age):
        raise InputError(f"first_age cannot be changed: it follows from the basis, and is {found.first_age}")
    read_from = {"origin": origin(labels["provenance"])} if "provenance" in labels else {}
    return found.labelled(**texts, **read_from)


def _kind(mapping: dict[str, Any]) -> type[Basis]:
    for kind in KINDS:
        if mapping and mapping.keys() <= set(kind.KEYS):
            return kind
    raise InputError(
        "a basis needs A, B, c or s, g, c, or else parts, or else q, or else basis or life_table; "
        f"this has {', '.join(mapping) or 'none of them'}"
    )


def _taken(mapping: dict[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: mapping.pop(key) for key in keys if key in mapping}
