"""Which table of one side goes with which of the other, and what is known of a table that has no data package."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from prym.diff.editions import Side, TableFile
from prym.errors import InputError
from prym.tables.model import Table


def pairs(old: Side, new: Side) -> list[tuple[TableFile | None, TableFile | None]]:
    if old.lone and new.lone:
        return list(zip(old.sources.values(), new.sources.values(), strict=True))
    if old.lone or new.lone:
        (source,) = (old if old.lone else new).sources.values()
        partner = _partner(source, new if old.lone else old)
        return [(source, partner) if old.lone else (partner, source)]
    names = dict.fromkeys([*new.sources, *old.sources])
    return [(_member(name, old, new), _member(name, new, old)) for name in names]


def built_in(names: Iterable[str], header: Sequence[str]) -> Table | None:
    """The table of this release that has one of these names, or else this header, with its default settings."""
    from prym.tables import catalog

    for candidates in (set(names) & set(catalog.names()), catalog.names()):
        tables = {name: table for name in candidates if (table := _default(name))}
        columns = {name: table.header for name, table in tables.items() if _has_keys(header, table)}
        if len(best := _closest(header, columns)) == 1 and _has_values(header, tables[best[0]]):
            return tables[best[0]]
    return None


def current_definition(name: str) -> str | None:
    from prym.tables import catalog

    table = _default(name) if name in catalog.names() else None
    return table.definition if table else None


@cache
def _default(name: str) -> Table | None:
    from prym.tables import config

    try:
        return config.declare(name, {})
    except InputError:  # a table that has a setting without a default
        return None


def _member(name: str, side: Side, other: Side) -> TableFile | None:
    """A file that its package no longer lists, while the other package does, is left over from an earlier build."""
    source, partner = side.sources.get(name), other.sources.get(name)
    return None if source and side.packaged and not source.declared and partner and partner.declared else source


def _partner(source: TableFile, side: Side) -> TableFile:
    if source.name in side.sources:
        return side.sources[source.name]
    headers = {
        name: other.declared.header if other.declared else other.header(()) for name, other in side.sources.items()
    }
    header = source.header({name for names in headers.values() for name in names})
    for name, other in side.sources.items():
        if other.declared and not (_has_keys(header, other.declared) and _has_values(header, other.declared)):
            del headers[name]
    best = _closest(header, headers)
    best = [name for name in best if name in source.name.lower()] or best
    if len(best) == 1:
        return side.sources[best[0]]
    problem = "its columns fit several tables" if best else "neither its name nor its columns are those of a table"
    raise InputError(
        f"{source.place}: {problem} in {side.label} ({', '.join(best or side.sources)}); "
        "name that table's CSV file as the other side"
    )


def _closest(header: Sequence[str], headers: Mapping[str, Sequence[str]]) -> list[str]:
    """The names of the headers that share the most columns with `header`, and at least two."""
    own = _folded(header)
    scores = {name: (len(own & _folded(other)), -len(other)) for name, other in headers.items()}
    return [name for name, score in scores.items() if score == max(scores.values()) and score[0] > 1]


def _has_keys(header: Sequence[str], table: Table) -> bool:
    return _folded(axis.name for axis in table.axes) <= _folded(header)


def _has_values(header: Sequence[str], table: Table) -> bool:
    return bool(_folded(column.name for column in table.columns) & _folded(header))


def _folded(names: Iterable[str]) -> set[str]:
    return {name.casefold() for name in names}
