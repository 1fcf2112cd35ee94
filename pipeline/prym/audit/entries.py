"""Reading a printed table, in long or double-entry form, as arguments and values."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Context, Decimal
from itertools import islice, pairwise
from pathlib import Path

from prym import delimited
from prym.delimited import Row
from prym.errors import InputError

ARGUMENTS = {"phi": ("xi", "alpha"), "Q": ("xi", "alpha"), "E1": ("x",), "Ei": ("x",), "li": ("x",)}
MAX_DIGITS = 1000
EXACT = Context(prec=30_000)

_MAX_BYTES = 20_000_000
_MAX_CELLS = 1_000_000
_HEAD = 50
_NAMES = {"xi": ("xi", "ξ", "x", "z"), "alpha": ("alpha", "α", "a"), "x": ("x", "xi", "ξ", "z")}
_VALUE_NAMES = ("value", "printed")
_GAPS = re.compile(r"[-−–—.…*]*|[-−+]?(∞|inf|infinity)|nan|#?n/?a", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    line: int
    arguments: tuple[Decimal, ...]
    printed: Decimal


@dataclass(frozen=True)
class Printed:
    form: str  # how the file was read, in words
    entries: list[Entry]
    gaps: int  # cells that hold a dash, an infinity or nothing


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
    names = ARGUMENTS[function]
    header, body = _split(rows, len(names), across)
    number = _number_reader([*([header] if header else []), *body])
    if header and (headings := _headings(header[1], body)):
        if column:
            raise InputError("--column is for the long form, and this table is in double-entry form")
        corner = header[1][0] if len(headings) < len(header[1]) else ""
        tops = [number(header[0], heading) for heading in headings]
        if len(names) == 1:
            form, cells = _by_last_digit(tops, body, number)
        else:
            form, cells = _double_entry(tops, body, number, across or _argument_across(corner, header[1][-1]))
    elif across:
        raise InputError("--across is for the double-entry form, and the first row holds no arguments")
    else:
        form, cells = _long(header[1] if header else [], body, number, function, column)
    listed = list(cells)
    entries = [Entry(line, at, number(line, text)) for line, at, text in listed if not _GAPS.fullmatch(text)]
    if not entries:
        raise InputError("the table holds no printed value")
    return Printed(form, entries, len(listed) - len(entries))


def _split(rows: list[Row], arguments: int, across: str | None) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows of numbers; titles, repeated headers and footers are left out."""
    columns = [at for at in range(8) if any(any(cells[at : at + 1]) for _, cells in rows)]
    rows = [(line, _trimmed(cells[columns[0] if columns else 0 :])) for line, cells in rows]
    numeric = [at for at, (_, cells) in enumerate(rows) if _is_data(cells)]
    if not numeric:
        raise InputError("no row holds an argument and a value" if rows else "the file is empty")
    width = Counter(len(rows[at][1]) for at in numeric[:_HEAD]).most_common(1)[0][0]
    start = numeric[0]
    corner = rows[start][1][0]
    wide = width > arguments + 1 and (len(rows[start][1]) == width - 1 or across) and _count_numbers([corner])
    titled = start and len(rows[start - 1][1]) > 1
    if not corner or (wide and not titled) or (not _count_numbers([corner]) and not _is_labelled(rows, numeric)):
        top: int | None = start
    else:
        above = [at for at in range(max(0, start - _HEAD), start) if len(rows[at][1]) > 1]
        top = max(reversed(above), key=lambda at: _fitness(rows[at][1], width), default=None)
    header = None if top is None else rows[top]
    end = max([numeric[-1], *(at for at in range(start, len(rows)) if _count_numbers(rows[at][1][:1]))])
    body = rows[start + (top == start) : end + 1]
    return header, [row for row in body if not header or row[1] != header[1]]


def _is_data(cells: list[str]) -> bool:
    return _count_numbers(cells) > 1 or (len(cells) > 1 and _count_numbers(cells[:1]) == 1)


def _is_labelled(rows: list[Row], numeric: list[int]) -> bool:
    """Whether the rows begin with words, such as a page or a source, under a header of their own."""
    return numeric[0] > 0 and not any(_count_numbers(rows[at][1][:1]) for at in numeric[:_HEAD])


def _fitness(cells: list[str], width: int) -> tuple[bool, bool]:
    known = {spelling for spellings in _NAMES.values() for spelling in spellings}
    return any(_plain(cell) in known for cell in cells), len(cells) >= width


def _headings(header: list[str], body: list[Row]) -> list[str]:
    """The arguments along the top of a double-entry table, or nothing if the header has names."""
    tops = [cell.rpartition("=")[2] for cell in header]
    if len(tops) > 1 and _count_numbers(tops[1:]) == len(tops) - 1:
        cornerless = _count_numbers(tops[:1]) and any(len(cells) > len(tops) for _, cells in body)
        return tops if cornerless else tops[1:]
    if _count_numbers(tops[1:]) > 1 and not any(_plain(cell) in _NAMES["alpha"] for cell in header[1:]):
        odd = next(cell for cell in tops[1:] if not _count_numbers([cell]))
        raise InputError(f"the heading {odd[:40]!r} stands among arguments, and is not a number")
    return []


def _argument_across(corner: str, heading: str) -> str:
    r"""By a heading such as ξ=0.5, or by the corner, where `α \ ξ` and `α` put α down the side."""
    if "=" in heading:
        return "xi" if _plain(heading.partition("=")[0]) in _NAMES["xi"] else "alpha"
    side = _plain(re.split(r"[\\/|]", corner.lstrip("\\$"))[0])
    if re.match("log|ln|lg", side):
        raise InputError(f"the side holds {corner[:40]!r}; give the argument itself, not its logarithm")
    return "xi" if side in _NAMES["alpha"] else "alpha"


def _double_entry(tops: list[Decimal], body: list[Row], number: _Number, across: str) -> tuple[str, _Cells]:
    cells = (
        (line, (side, top) if across == "alpha" else (top, side), text)
        for line, side, top, text in _grid(tops, body, number)
    )
    return f"double-entry form, {'xi' if across == 'alpha' else 'alpha'} down the side and {across} across", cells


def _by_last_digit(tops: list[Decimal], body: list[Row], number: _Number) -> tuple[str, _Cells]:
    """A function of one argument, laid out like a table of logarithms."""
    sides = sorted({number(line, cells[0]) for line, cells in body})
    step = min((EXACT.subtract(high, low) for low, high in pairwise(sides)), default=Decimal(0))
    form = "double-entry form, x being the side plus the heading"
    if max(tops) >= max(step, Decimal(1)) and all(top in range(10) for top in tops):
        place = min([0, *(int(side.as_tuple().exponent) for side in sides)]) - 1
        if step:
            place = int(step.normalize(EXACT).as_tuple().exponent) - 1
        tops = [top.scaleb(place) for top in tops]
        form = f"double-entry form, x being the side plus {Decimal(1).scaleb(place):f} times the heading"
    cells = (
        (line, (EXACT.add(side.copy_abs(), top).copy_sign(side) if min(tops) >= 0 else EXACT.add(side, top),), text)
        for line, side, top, text in _grid(tops, body, number)
    )
    return form, cells


def _grid(tops: list[Decimal], body: list[Row], number: _Number) -> Iterator[tuple[int, Decimal, Decimal, str]]:
    for line, (first, *texts) in body:
        if len(texts) > len(tops):
            raise InputError(f"line {line}: the row has {len(texts)} values under {len(tops)} headings")
        side = number(line, first)
        yield from ((line, side, top, text) for top, text in zip(tops, texts, strict=False))


def _long(header: list[str], body: list[Row], number: _Number, function: str, column: str | None) -> tuple[str, _Cells]:
    names = ARGUMENTS[function]
    width = len(header) or len(names) + 1
    if too_long := next((row for row in body if len(row[1]) > width), None):
        hint = "" if header else f"; with no header a row is {', '.join(names)}, value"
        raise InputError(f"line {too_long[0]}: the row has {len(too_long[1])} cells, not {width}{hint}")
    if column and not header:
        raise InputError("--column needs a header row, and the table has none")
    *places, value = _columns(header, function, column) if header else range(width)
    titles = [repr(name) for name in header] or [f"column {at + 1}" for at in range(width)]
    roles = (f"{name} from {titles[at]}" for name, at in zip((*names, function), (*places, value), strict=True))
    padded = ((line, cells + [""] * (width - len(cells))) for line, cells in body)
    cells = ((line, tuple(number(line, row[at]) for at in places), row[value]) for line, row in padded)
    return f"long form, {', '.join(roles)}", cells


def _columns(header: list[str], function: str, column: str | None) -> list[int]:
    """The positions of the arguments and of the value."""
    names, plain = ARGUMENTS[function], [_plain(cell) for cell in header]
    listing = ", ".join(cell[:40] for cell in header[:20] if cell)

    def find(spellings: tuple[str, ...]) -> int | None:
        return next((plain.index(spelling) for spelling in spellings if spelling in plain), None)

    places = [find(_NAMES[name]) for name in names]
    own = (function.casefold(), *("φ",) * (function == "phi"))
    if not column:
        value = find((*own, *_VALUE_NAMES))
    elif (value := header.index(column) if column in header else find((_plain(column),))) is None:
        raise InputError(f"there is no column {column!r}; the columns are {listing}")
    free = [at for at, name in enumerate(plain) if name and at not in (*places, value)]
    if value is None and len(free) > places.count(None) + 1:
        raise InputError(f"which column holds {function}? Name one of {listing} with --column")
    missing = [*places, value].count(None)
    if missing and (len(free) != missing or any(re.match("log|ln|lg", plain[at]) for at in free[: places.count(None)])):
        raise InputError(f"{function} needs the columns {', '.join(names)} and a value, and the table has {listing}")
    rest = iter(free)
    found = [next(rest) if at is None else at for at in (*places, value)]
    if not column and plain[found[-1]] not in own and plain[found[-1]] in ("φ", *map(str.casefold, ARGUMENTS)):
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
        if len((value := Decimal(text)).as_tuple().digits) > MAX_DIGITS:
            raise InputError(f"line {line}: a number has at most {MAX_DIGITS} digits")
        return value

    return number


def _plain(heading: str) -> str:
    """`E₁(x)`, `$E_1$` and `e1` are one name."""
    return re.sub(r"\([^-^]*\)$|[\s$\\_{}]", "", unicodedata.normalize("NFKC", heading)).casefold()


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max((at + 1 for at, cell in enumerate(cells) if cell), default=0)]


def _count_numbers(cells: list[str]) -> int:
    return sum(delimited.decimal_text(cell) is not None for cell in cells)
