"""The built-in bases, and reading a basis from a name, a line of constants, a file or a mapping."""

import os
import re
from collections.abc import Mapping
from typing import Any

from prym.actuarial.mortality.laws import Makeham, Superposed
from prym.actuarial.mortality.life_table import LifeTable
from prym.errors import InputError

FORMAT = 1
BUILT_IN: dict[str, dict[str, str]] = {
    "af": {
        "source": "Assurés Français, as in Friedli 1918",
        "s": "0.9949930",
        "g": "0.9984400",
        "c": "1.0916817",
    },
    "dormoy": {
        "source": "Dormoy 1878, as in Lerch 1906",
        "s": "1/1.006615",
        "g": "0.999052",
        "c": "1.09648",
    },
    "sult": {
        "source": "Standard Ultimate Life Table; Dickson, Hardy and Waters",
        "first_age": "20",
        "A": "0.00022",
        "B": "2.7e-6",
        "c": "1.124",
    },
    "ilt": {
        "source": "Illustrative Life Table; Bowers and others",
        "first_age": "13",
        "A": "0.0007",
        "B": "0.00005",
        "c": "10^0.04",
    },
    "mr": {
        "source": "Belgian table MR, male annuitants",
        "s": "0.999441703848",
        "g": "0.999733441115",
        "c": "1.101077536030",
    },
    "fr": {
        "source": "Belgian table FR, female annuitants",
        "s": "0.999669730966",
        "g": "0.999951440172",
        "c": "1.116792453830",
    },
    "g82m": {"source": "Danish G82, male", "A": "0.0005", "B": "10^(5.88-10)", "c": "10^0.038"},
    "g82k": {"source": "Danish G82, female", "A": "0.0005", "B": "10^(5.728-10)", "c": "10^0.038"},
}
_LABELS = ("format", "name", "source", "first_age")
_FORMS = "A, B, c or s, g, c"
_MAX_LABEL = 1000


def basis(given: Any) -> Makeham | Superposed | LifeTable:
    """A basis from a built-in name, text such as "A=0.0007,B=5e-5,c=10^0.04", a YAML file's path, or its mapping."""
    if isinstance(given, Makeham | Superposed | LifeTable):
        return given
    if isinstance(given, Mapping):
        return _from_mapping(given)
    if isinstance(given, str):
        if (name := given.strip().lower()) in BUILT_IN:
            return _from_mapping({"name": name, **BUILT_IN[name]})
        if not os.path.exists(given):
            if "=" in given:
                return _from_mapping(_constants(given))
            raise InputError(
                f"the basis {given[:200]!r} is not a file, nor one of {', '.join(BUILT_IN)}, "
                "nor constants such as A=0.00022,B=2.7e-6,c=1.124"
            )
    elif not isinstance(given, os.PathLike):
        raise InputError(f"a basis is a name, a path, a line of constants or a mapping, not {str(given)[:40]!r}")
    return _from_file(os.fspath(given))


def _from_file(path: str) -> Makeham | Superposed | LifeTable:
    from prym.reading import yaml_files

    stem, suffix = os.path.splitext(os.path.basename(path))
    if suffix.lower() in (".csv", ".tsv", ".xlsx", ".xml"):
        raise InputError(f"{path}: a basis file is YAML; a life table goes with --life-table")
    mapping = yaml_files.load(path)
    try:
        read = _from_mapping(mapping, stem)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if isinstance(read, LifeTable) and not any(key.lower() == "first_age" and mapping[key] for key in mapping):
        raise InputError(f"{path}: first_age is missing; it is the age of the first q")
    return read


def _constants(text: str) -> dict[str, str]:
    before, *pieces = re.split(r"[,;\s]*\b(\w+)\s*=", text[:2000].strip().rstrip(",;"))
    names = pieces[::2]
    if before or len(text) > 2000 or len(set(names)) < len(names):
        raise InputError(f"the basis {text[:80]!r} should give each constant once, as in A=0.00022,B=2.7e-6,c=1.124")
    return dict(zip(names, pieces[1::2], strict=True))


def _from_mapping(given: Mapping[str, Any], name: str = "") -> Makeham | Superposed | LifeTable:
    mapping = _known_keys(given, (*_LABELS, "A", "B", "c", "s", "g", "parts", "q"), versioned=True)
    labels: dict[str, Any] = {"name": name, "source": "", "first_age": 0}
    labels |= {key: value for key in labels if (value := mapping.pop(key, None)) is not None}
    mapping.pop("format", None)
    for key in ("name", "source"):
        if not isinstance(labels[key], str) or len(labels[key]) > _MAX_LABEL:
            raise InputError(f"{key} must be text of at most {_MAX_LABEL} characters; put it in quotes")
    if mapping.keys() == {"q"}:
        return LifeTable(q=mapping["q"], **labels)
    if mapping.keys() != {"parts"}:
        return _law(mapping, f"{_FORMS}, or else parts, or else q", **labels)
    if not isinstance(mapping["parts"], list | tuple):
        raise InputError(f"parts must be a list, each with k and {_FORMS}")
    return Superposed((_part(part, number) for number, part in enumerate(mapping["parts"], 1)), **labels)


def _known_keys(given: Mapping[str, Any], known: tuple[str, ...], versioned: bool = False) -> dict[str, Any]:
    """`given` with its keys in the usual letter case."""
    version = str(given.get("format", FORMAT)) if versioned else str(FORMAT)
    if version != str(FORMAT):  # first, since a newer format may have other keys
        advice = "it needs a newer prym" if re.fullmatch(r"[1-9]\d*", version) else "leave the line out"
        raise InputError(f"format {version[:40]} is not known, only format {FORMAT}: {advice}")
    usual = {key.lower(): key for key in known}
    mapping: dict[str, Any] = {}
    for key, value in given.items():
        if (name := usual.get(str(key).lower())) is None:
            raise InputError(f"unknown key {str(key)[:40]!r}; the keys are {', '.join(known)}")
        if name in mapping:
            raise InputError(f"the key {name} is given twice")
        mapping[name] = value
    return mapping


def _law(constants: dict[str, Any], needs: str, **labels: Any) -> Makeham:
    for name, value in constants.items():
        if value is None and name not in ("parts", "q"):
            raise InputError(f"{name} has no value")
    if constants.keys() in ({"A", "B", "c"}, {"A", "B"}):
        return Makeham(**constants, **labels)
    if constants.keys() == {"s", "g", "c"}:
        return Makeham.from_sgc(**constants, **labels)
    raise InputError(f"a basis needs {needs}; this has {', '.join(constants) or 'none of them'}")


def _part(given: Any, number: int) -> tuple[Any, Makeham]:
    try:
        if not isinstance(given, Mapping):
            raise InputError(f"expected k and {_FORMS}")
        constants = _known_keys(given, ("k", "A", "B", "c", "s", "g"))
        if "k" not in constants:
            raise InputError("its weight k is missing")
        return constants.pop("k"), _law(constants, _FORMS)
    except InputError as error:
        raise InputError(f"part {number}: {error}") from None
