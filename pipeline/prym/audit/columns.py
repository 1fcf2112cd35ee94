"""Which columns of a table in long form hold the arguments and the value."""

import re

from prym.audit.layout import plain
from prym.audit.subjects import FUNCTIONS, LOG10_NAMES, Subject
from prym.errors import InputError

LOGARITHM = re.compile("log|^ln|^lg")
_VALUE_NAMES = ("value", "printed")


def positions(header: list[str], subject: Subject, names: tuple[str, ...], column: str | None) -> list[int]:
    """Those of the arguments `names`, and last that of the value, which `column` may name."""
    spelt = [plain(cell) for cell in header]
    listing = ", ".join(cell[:40] for cell in header[:20] if cell)

    def find(exact: str | None, spellings: tuple[str, ...]) -> int | None:
        found = [at for at, cell in enumerate(header) if cell == exact]
        for spelling in spellings:
            found = found or [at for at, cell in enumerate(spelt) if cell == plain(spelling)]
        if len(found) > 1:
            raise InputError(f"two columns are headed {header[found[0]][:40]!r}; put the rows of both in one")
        return found[0] if found else None

    places = [find(name, subject.arguments.get(name, LOG10_NAMES)) for name in names]
    if subject.is_formula and (None in places or len(set(places)) < len(places)):
        lacking = next(name for name in names if name not in header)
        raise InputError(f"the formula names {lacking}, which is not a column; the columns are {listing}")
    own = () if subject.is_formula else (subject.name.casefold(), *("φ",) * (subject.name == "phi"))
    value = find(column, (column,)) if column else find(None, (*own, *_VALUE_NAMES))
    if column and value is None:
        raise InputError(f"there is no column {column!r}; the columns are {listing}")
    free = [at for at, name in enumerate(spelt) if name and at not in (*places, value)]
    if value is None and len(free) > places.count(None) + 1:
        raise InputError(f"which column holds {subject.value_name}? Name one of {listing} with --column")
    missing = [*places, value].count(None)
    if missing and (len(free) != missing or any(LOGARITHM.search(spelt[at]) for at in free[: places.count(None)])):
        raise InputError(
            f"{subject.name} needs the columns {', '.join(names)} and a value, and the table has {listing}"
        )
    rest = iter(free)
    found = [next(rest) if at is None else at for at in (*places, value)]
    if own and not column and spelt[found[-1]] in {"φ", *map(str.casefold, FUNCTIONS)} - set(own):
        raise InputError(
            f"the values are headed {header[found[-1]]!r}; if they are {subject.name}, say so with --column"
        )
    return found
