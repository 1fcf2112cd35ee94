"""Whether a stored basis that goes by the name of a built-in one is that basis."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

from prym.actuarial.mortality import bases
from prym.errors import InputError
from prym.expressions import exact_ratio
from prym.tables.model import Table

_LABELS = ("name", "source", "provenance")


class Namesake(NamedTuple):
    """A basis with the name or the source of a built-in one, and another mortality."""

    table: str
    built_in: str
    borrowed: bool  # it also has a built-in source or mortality, so it is not just a user's file called sult.yaml

    def __str__(self) -> str:
        return f"a basis goes by the name or source of the built-in {self.built_in}, but its mortality is another"


def namesakes(tables: Iterable[Table]) -> Iterator[Namesake]:
    for table in tables:
        for key, basis in _bases(table.parameters):
            names = {key.lower(), str(basis.get("name")).strip().lower()}
            sourced = [name for name, ours in _built_in().items() if ours["source"] == basis.get("source")]
            mortality = _mortality(basis)
            same = [name for name in _built_in() if _built_in_mortality(name) == mortality]
            for name in _built_in():
                if (name in names or (name in sourced and not set(sourced) & set(same))) and name not in same:
                    yield Namesake(table.name, name, bool(sourced or same))


def _bases(parameters: Mapping[str, Any]) -> Iterator[tuple[str, Mapping[str, Any]]]:
    for key, value in parameters.items():
        if isinstance(value, Mapping):
            if "first_age" in value and key != "improvement":
                yield key, value
            yield from _bases(value)  # an adjusted basis holds the one that it starts from


@cache
def _built_in() -> dict[str, Mapping[str, Any]]:
    return {name: bases.basis(name).as_mapping() for name in bases.BUILT_IN}


@cache
def _built_in_mortality(name: str) -> dict[str, Any]:
    return _mortality(_built_in()[name])


def _mortality(basis: Mapping[str, Any]) -> dict[str, Any]:
    """Its rates count by their value, since a file and a built-in table write one quotient in two ways."""
    mortality = {key: value for key, value in basis.items() if key not in _LABELS}
    with suppress(KeyError, TypeError, InputError):
        mortality["q"] = [exact_ratio(str(rate), "q") for rate in basis["q"]]
    return mortality
