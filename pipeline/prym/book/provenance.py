"""The bases of an edition in plain words, with where each came from: for the book's first pages and the workbook."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from prym.tables.model import Table

Facts: TypeAlias = list[tuple[str, str]]  # each a label and a text
_ORIGIN = {"file": "File", "identity": "Identity", "sha256": "SHA-256"}


@dataclass(frozen=True)
class StatedBasis:
    name: str
    mapping: Mapping[str, Any]
    tables: list[str] = field(default_factory=list)  # those that use it

    @property
    def facts(self) -> Facts:
        given = self.mapping
        source = [("Source", given["source"])] if given.get("source") else []
        return [("Mortality", _mortality(given)), *source, *_origin(given.get("provenance", {}))]


def bases(tables: Iterable[Table]) -> list[StatedBasis]:
    """Each basis once, in the order of first use."""
    found: list[StatedBasis] = []
    for table in tables:
        for name, mapping in _bases_among(table.parameters):
            stated = next((each for each in found if (each.name, each.mapping) == (name, mapping)), None)
            if stated is None:
                found.append(stated := StatedBasis(name, mapping))
            if table.name not in stated.tables:
                stated.tables.append(table.name)
    return found


def _bases_among(parameters: Mapping[str, Any]) -> Iterator[tuple[str, Mapping[str, Any]]]:
    for key, value in parameters.items():
        if isinstance(value, Mapping) and "first_age" in value:
            yield value.get("name") or key, value
        elif isinstance(value, Mapping):
            yield from _bases_among(value)


def _mortality(given: Mapping[str, Any]) -> str:
    if "q" in given:
        first = int(given["first_age"])
        return f"A life table of ages {first} to {first + len(given['q']) - 1}"
    if "parts" in given:
        return "Superposed Makeham laws: " + "; ".join(map(_constants, given["parts"]))
    return f"Makeham’s law: {_constants(given)}"


def _constants(law: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} = {law[name]}" for name in "kABsgc" if name in law)


def _origin(provenance: Mapping[str, str]) -> Facts:
    facts = [(label, provenance[key]) for key, label in _ORIGIN.items() if provenance.get(key)]
    options = [f"{key}: {value}" for key, value in provenance.items() if key not in _ORIGIN]
    return facts + [("Read with", "; ".join(options))] * bool(options)
