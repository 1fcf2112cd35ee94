"""The bases of an edition in plain words, with where each came from: for the book and the workbook."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

from prym.actuarial.mortality import bases
from prym.actuarial.mortality.interface import Basis
from prym.tables.model import Table

Facts: TypeAlias = list[tuple[str, str]]  # each a label and a text
_ORIGIN = {"file": "File", "identity": "Identity", "sha256": "SHA-256"}
_FITTED = "law"  # the parameter that holds a law which prym fitted; it is a result, and no basis of the book


@dataclass(frozen=True)
class StatedBasis:
    name: str  # as the tables call it
    mapping: Mapping[str, Any]
    tables: list[str] = field(default_factory=list)  # those that use it

    @cached_property
    def basis(self) -> Basis:
        return bases.basis(self.mapping)

    @property
    def facts(self) -> Facts:
        return self.description + self.files

    @property
    def description(self) -> Facts:
        start = self.mapping
        while "basis" in start:  # an adjusted basis holds the one that it adjusts
            start = start["basis"]
        said = {self.name, *(origin.get("identity") for origin in self.basis.provenance)}
        names = dict.fromkeys(name for name in (self.basis.name, start.get("name")) if name and name not in said)
        notes = dict.fromkeys(filter(None, (self.basis.source, start.get("source"))))
        facts = [("Mortality", self.basis.summary()), ("Rests on", "; ".join(names))]
        facts.append(("Note" if self.basis.provenance else "Source", "; ".join(notes)))
        return [(label, text) for label, text in facts if text]

    @property
    def files(self) -> Facts:
        """Of the life table, and of any scale of improvement."""
        return [fact for origin in self.basis.provenance for fact in _origin(origin)]


def stated(tables: Iterable[Table]) -> list[StatedBasis]:
    """Each basis once, in the order of first use."""
    found: list[StatedBasis] = []
    for table in tables:
        for name, mapping in table.bases.items() if table.has_formulas else _bases_among(table.parameters):
            same = next((each for each in found if (each.name, each.mapping) == (name, mapping)), None)
            if same is None:
                found.append(same := StatedBasis(name, mapping))
            if table.name not in same.tables:
                same.tables.append(table.name)
    return found


def _bases_among(parameters: Mapping[str, Any]) -> Iterator[tuple[str, Mapping[str, Any]]]:
    for key, value in parameters.items():
        if isinstance(value, Mapping) and key != _FITTED:
            yield from [(value.get("name", ""), value)] if "first_age" in value else _bases_among(value)


def _origin(origin: Mapping[str, str]) -> Facts:
    facts = [(label, origin[key]) for key, label in _ORIGIN.items() if origin.get(key)]
    options = [f"{key}: {value}" for key, value in origin.items() if key not in _ORIGIN]
    return facts + [("Read with", "; ".join(options))] * bool(options)
