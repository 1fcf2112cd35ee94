"""Reading a printed table, in long or double-entry form, as arguments and values."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Context, Decimal
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from prym import delimited
from prym.audit import layout
from prym.audit.layout import LOG10_NAMES, NAMES, plain
from prym.delimited import Row
from prym.errors import InputError

ARGUMENTS = {"phi": ("xi", "alpha"), "Q": ("xi", "alpha"), "E1": ("x",), "Ei": ("x",), "li": ("x",)}

_MAX_DIGITS = 1000
_EXACT = Context(prec=30_000)
_MAX_BYTES = 20_000_000
_MAX_CELLS = 1_000_000
_LOGARITHM = re.compile("log|^ln|^lg")
_VALUE_NAMES = ("value", "printed")
_GAPS = re.compile(r"[-−–—.…*]*|[-−+]?(∞|inf|infinity)|nan|#?n/?a", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    line: int
    arguments: tuple[Decimal, ...]
    printed: Decimal
    log10: bool = False  # the first argument is given as its common logarithm


@dataclass(frozen=True)
class Printed:
    form: str  # how the file was read, in words
    names: tuple[str, ...]  # of the arguments
    entries: list[Entry]
    gaps: int  # cells that hold a dash, an infinity or nothing


class _Cell(NamedTuple):
    line: int
    side: Decimal
    top: Decimal
    text: str


_Number = Callable[[int, str], Decimal]  # from a line and a cell
_Cells = Iterator[tuple[int, tuple[Decimal, ...], str]]


def read(path: Path, function: str, column: str | None = None, across: str | None = None) -> Printed:
    """`column` names the values of a long table; `across` is the argument along the top of a double-entry one."""
    with path.open("rb") as stream:
        data = stream.read(_MAX_BYTES + 1)
    if len(data) > _MAX_BYTES:
        raise InputError(f"{path}: a table to audit has at most {_MAX_BYTES // 10**6} MB")
    rows: list[Row] = []
    count = 0
    for row in delimited.rows(data, str(path)):
        rows.append(row)
        if (count := count + len(row[1])) > _MAX_CELLS:
            raise InputError(f"{path}: a table to audit has at most {_MAX_CELLS:,} cells")
    try:
        return _read(rows, function, column, across)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _read(rows: list[Row], function: str, column: str | None, across: str | None) -> Printed:
    arguments = len(ARGUMENTS[function])
    if across and arguments == 1:
        raise InputError(f"--across is for phi and Q; {function} has one argument")
    header, body = layout.split(rows, arguments, bool(across))
    number = _number_reader([header, *body])
    names, log10 = ARGUMENTS[function], _names_log10(header[1], ARGUMENTS[function][0])
    names = ("log10_" * log10 + names[0], *names[1:])
    if layout.holds_arguments(header[1]):
        if column:
            raise InputError("--column is for the long form, and this table is in double-entry form")
        grid = [
            _Cell(line, number(line, side), number(top_line, top), text)
            for line, side, top_line, top, text in layout.grid(header, body)
        ]
        if not log10 and any(_LOGARITHM.search(plain(cell)) for cell in header[1]):
            raise InputError(f"the headings speak of a logarithm; give {names[0]} itself, or log10_{names[0]}")
        if arguments == 1:
            form, cells = _by_last_digit(grid, names[0])
        else:
            form, cells = _double_entry(grid, across or _across(header[1]), names[0])
    elif across:
        raise InputError("--across is for the double-entry form, and the first row holds no arguments")
    else:
        form, cells = _long(header[1], body, number, function, names, column)
    listed = list(cells)
    entries = [Entry(line, at, number(line, text), log10) for line, at, text in listed if not _GAPS.fullmatch(text)]
    if not entries:
        raise InputError("the table holds no printed value")
    return Printed(form, names, entries, len(listed) - len(entries))


def _names_log10(header: list[str], name: str) -> bool:
    """Whether the first argument is headed as its common logarithm, and not also as itself."""
    words = {plain(word) for cell in header for word in (cell, *re.split(r"[\\/|=]", cell))}
    return not words.isdisjoint(LOG10_NAMES) and words.isdisjoint(set(NAMES[name]) & set(map(plain, header)))


def _across(header: list[str]) -> str:
    r"""By a heading such as ξ=0.5, or by the corner, where `α \ ξ` and `α` put α down the side."""
    if "=" in header[-1]:
        return "xi" if plain(header[-1].partition("=")[0]) in NAMES["xi"] + LOG10_NAMES else "alpha"
    return "xi" if plain(re.split(r"[\\/|]", header[0].lstrip("\\$"))[0]) in NAMES["alpha"] else "alpha"


def _double_entry(grid: list[_Cell], across: str, xi: str) -> tuple[str, _Cells]:
    cells = ((line, (side, top) if across == "alpha" else (top, side), text) for line, side, top, text in grid)
    down, along = (xi, "alpha") if across == "alpha" else ("alpha", xi)
    return f"double-entry form, {down} down the side and {along} across", cells


def _by_last_digit(grid: list[_Cell], x: str) -> tuple[str, _Cells]:
    """A function of one argument, laid out like a table of logarithms."""
    sides, tops = sorted({cell.side for cell in grid}), {cell.top for cell in grid}
    step = min((_EXACT.subtract(high, low) for low, high in pairwise(sides)), default=Decimal(0))
    scale, form = Decimal(1), f"double-entry form, {x} being the side plus the heading"
    if all(top in range(10) for top in tops) and any(top >= step for top in tops):  # each is a next digit
        scale = scale.scaleb(int((step.normalize(_EXACT) or sides[0]).as_tuple().exponent) - 1)
        form = f"double-entry form, {x} being the side plus {scale:f} times the heading"
    # In the row −1.2 the heading 3 means −1.23.
    cells = (
        (line, (_EXACT.fma(top, scale.copy_sign(side) if top > 0 else scale, side),), text)
        for line, side, top, text in grid
    )
    return form, cells


def _long(
    header: list[str], body: list[Row], number: _Number, function: str, names: tuple[str, ...], column: str | None
) -> tuple[str, _Cells]:
    width = len(header) or len(names) + 1
    if too_long := next((row for row in body if len(row[1]) > width), None):
        hint = "" if header else f"; with no header a row is {', '.join(names)}, value"
        raise InputError(f"line {too_long[0]}: the row has {len(too_long[1])} cells, not {width}{hint}")
    if column and not header:
        raise InputError("--column needs a header row, and the table has none")
    *places, value = _columns(header, function, names, column) if header else range(width)
    titles = [repr(name) for name in header] or [f"column {at + 1}" for at in range(width)]
    roles = (f"{name} from {titles[at]}" for name, at in zip((*names, function), (*places, value), strict=True))
    padded = ((line, cells + [""] * (width - len(cells))) for line, cells in body)
    cells = ((line, tuple(number(line, row[at]) for at in places), row[value]) for line, row in padded)
    return f"long form, {', '.join(roles)}", cells


def _columns(header: list[str], function: str, names: tuple[str, ...], column: str | None) -> list[int]:
    """The positions of the arguments and of the value."""
    spelt = [plain(cell) for cell in header]
    listing = ", ".join(cell[:40] for cell in header[:20] if cell)

    def find(spellings: tuple[str, ...]) -> int | None:
        return next((spelt.index(spelling) for spelling in spellings if spelling in spelt), None)

    places = [find(NAMES.get(name, LOG10_NAMES)) for name in names]
    own = (function.casefold(), *("φ",) * (function == "phi"))
    if not column:
        value = find((*own, *_VALUE_NAMES))
    elif (value := header.index(column) if column in header else find((plain(column),))) is None:
        raise InputError(f"there is no column {column!r}; the columns are {listing}")
    free = [at for at, name in enumerate(spelt) if name and at not in (*places, value)]
    if value is None and len(free) > places.count(None) + 1:
        raise InputError(f"which column holds {function}? Name one of {listing} with --column")
    missing = [*places, value].count(None)
    if missing and (len(free) != missing or any(_LOGARITHM.search(spelt[at]) for at in free[: places.count(None)])):
        raise InputError(f"{function} needs the columns {', '.join(names)} and a value, and the table has {listing}")
    rest = iter(free)
    found = [next(rest) if at is None else at for at in (*places, value)]
    if not column and spelt[found[-1]] not in own and spelt[found[-1]] in ("φ", *map(str.casefold, ARGUMENTS)):
        raise InputError(f"the values are headed {header[found[-1]]!r}; if they are {function}, say so with --column")
    return found


def _number_reader(rows: list[Row]) -> _Number:
    cells = list(islice((cell.rpartition("=")[2] for _, row in rows for cell in row), 5000))
    marks = delimited.decimal_marks(cells)

    def number(line: int, cell: str) -> Decimal:
        # Where either mark would do, or a cell uses the other, 1,234 is no thousand.
        text = (delimited.decimal_text(cell, marks) if len(marks) == 1 else None) or delimited.decimal_text(cell)
        if text is None:
            raise InputError(
                f"line {line}: {cell[:40]!r} is not a number" if cell else f"line {line} lacks an argument"
            )
        if len((value := Decimal(text)).as_tuple().digits) > _MAX_DIGITS:
            raise InputError(f"line {line}: a number has at most {_MAX_DIGITS} digits")
        return value

    return number
