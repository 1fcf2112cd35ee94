"""The keys of a basis's mapping, which may be written in any letter case, and its labels."""

from collections.abc import Mapping
from typing import Any

from prym.errors import InputError

_MAX_LABEL = 1000


def known_keys(given: Mapping[str, Any], known: tuple[str, ...]) -> dict[str, Any]:
    """`given` with its keys in the usual letter case."""
    usual = {key.lower(): key for key in known}
    mapping: dict[str, Any] = {}
    for key, value in given.items():
        if (name := usual.get(str(key).lower())) is None:
            from difflib import get_close_matches  # a command starts sooner without it

            near = get_close_matches(str(key)[:40].lower(), usual, 1, 0.75)
            advice = f"did you mean {usual[near[0]]}?" if near else f"the keys are {', '.join(known)}"
            raise InputError(f"unknown key {str(key)[:40]!r}; {advice}")
        if name in mapping:
            raise InputError(f"the key {name} is given twice")
        mapping[name] = value
    return mapping


def label(given: Any, key: str) -> str:
    if not isinstance(given, str) or len(given) > _MAX_LABEL:
        raise InputError(f"{key} must be text of at most {_MAX_LABEL} characters; put it in quotes")
    return given


def origin(given: Any) -> dict[str, str]:
    if not isinstance(given, Mapping):
        raise InputError("provenance must be a mapping, with such keys as file, identity and sha256")
    return {str(key): label(text, f"provenance: {key}") for key, text in given.items()}
