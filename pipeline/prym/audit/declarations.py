"""Whether datapackage.json says of each table just what prym says of it: its file, definition, headings and marks."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from prym.audit.redeclare import redeclared
from prym.errors import InputError
from prym.proof.rows import Fault
from prym.tables import catalog, package
from prym.tables.model import Table
from prym.tables.package import FILE_NAME, Package

_SHOWN = 5  # differences of one table
_LENGTH = 70
_ABSENT = object()


def faults(content: bytes, stored: Package) -> Iterator[Fault]:
    """`content` is the text that `stored` was read from. Other programs read it too, so each of its keys counts."""
    doubled: list[str] = []

    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        doubled.extend(key for key, count in Counter(key for key, _ in pairs).items() if count > 1)
        return dict(pairs)

    document = json.loads(content, object_pairs_hook=mapping)
    for key in doubled[:_SHOWN]:
        yield Fault(FILE_NAME, f"the key {_shown(key)} is given twice")
    ours = json.loads(package.dumps(stored))
    for key in ours | document:
        if key != "resources" and (has := document.get(key, _ABSENT)) != (should := ours.get(key, _ABSENT)):
            yield Fault(FILE_NAME, f"{key[:_LENGTH]} is {_shown(has)}, where prym writes {_shown(should)}")
    for name, count in Counter(resource["name"] for resource in document["resources"]).items():
        if count > 1:
            yield Fault(name, f"{FILE_NAME} lists this table {count} times")
    for resource in {resource["name"]: resource for resource in document["resources"]}.values():
        yield from _resource_faults(resource, stored.tables[resource["name"]], stored.hashes[resource["name"]])


def _resource_faults(resource: Mapping[str, Any], stored: Table, sha256: str) -> Iterator[Fault]:
    if not stored.has_formulas and stored.name not in catalog.names():
        return  # the proof says that it has no definition
    try:
        ours = package.describe(redeclared(stored)) | {"hash": f"sha256:{sha256}"}
    except (InputError, TypeError, AttributeError) as error:
        reason = str(error).removeprefix(f"tables.{stored.name}").lstrip(".: ")
        yield Fault(stored.name, f"prym would not make the table that {FILE_NAME} declares ({reason})")
        return
    found = list(_differences(resource, json.loads(json.dumps(ours)), ""))
    for place, has, should in found[:_SHOWN]:
        has, should = _from_the_difference(has, should)
        yield Fault(stored.name, f"{place} is {_shown(has)} in {FILE_NAME}, where prym writes {_shown(should)}")
    if found[_SHOWN:]:
        yield Fault(stored.name, f"and {len(found) - _SHOWN:,} more differences in {FILE_NAME}")


def _differences(has: Any, should: Any, place: str) -> Iterator[tuple[str, Any, Any]]:
    if isinstance(has, dict) and isinstance(should, dict):
        for key in should | has:
            inner = f"{place}.{key[:_LENGTH]}".lstrip(".")
            yield from _differences(has.get(key, _ABSENT), should.get(key, _ABSENT), inner)
    elif isinstance(has, list) and isinstance(should, list) and len(has) == len(should):
        for position, (one, other) in enumerate(zip(has, should, strict=True)):
            name = other.get("name", position) if isinstance(other, dict) else position
            yield from _differences(one, other, f"{place}[{name}]")
    elif has != should or type(has) is not type(should):
        yield place, has, should


def _from_the_difference(has: Any, should: Any) -> tuple[Any, Any]:
    """Two long texts, from a little before the first letter at which they differ."""
    if not (isinstance(has, str) and isinstance(should, str)):
        return has, should
    alike = next((at for at, pair in enumerate(zip(has, should, strict=False)) if pair[0] != pair[1]), None)
    start = (min(len(has), len(should)) if alike is None else alike) - _LENGTH // 3
    return ("…" + has[start:], "…" + should[start:]) if start > _LENGTH // 3 else (has, should)


def _shown(value: Any) -> str:
    if value is _ABSENT:
        return "nothing"
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= _LENGTH else text[:_LENGTH] + "…"
