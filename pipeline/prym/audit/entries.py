"""Reading a printed table, in long or double-entry form, as arguments and values."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Context, Decimal
from itertools import islice, pairwise
from typing import NamedTuple

from prym.audit import columns, layout
from prym.audit.layout import plain
from prym.audit.subjects import Subject
from prym.errors import InputError
from prym.reading.delimited import Row
from prym.reading.numbers import StoredNumber, decimal_marks, decimal_text

_MAX_DIGITS = 1000
_EXACT = Context(prec=30_000)
_GAP = re.compile(r"[-−–—.…*]*|#?n/?a", re.IGNORECASE)
_INFINITY = re.compile(r"([-−+]?)(?:∞|inf|infinity|1\.#inf0*)", re.IGNORECASE)
_NOT_A_NUMBER = re.compile(r"[-−+]?(?:[qs]?nan(?:\(\w*\))?|1\.#(?:ind|qnan)0*)|#num!|#div/0!", re.IGNORECASE)


@dataclass(frozen=True)
class Claim:
    """One entry of the table."""

    line: int
    arguments: tuple[Decimal, ...]
    printed: Decimal  # it may be infinite, or not a number
    log10: bool = False  # the first argument is given as its common logarithm


@dataclass(frozen=True)
class Transcript:
    form: str  # how the file was read, in words
    names: tuple[str, ...]  # of the arguments
    claims: list[Claim]
    gaps: int  # cells that hold a dash or nothing
    text: list[int]  # lines that are no part of the table


class _Crossing(NamedTuple):
    line: int
    side: Decimal
    top: Decimal
    text: str


_Number = Callable[[int, str], Decimal]  # from a line and a cell
_Cells = Iterator[tuple[int, tuple[Decimal, ...], str]]


def read(rows: list[Row], subject: Subject, column: str | None = None, across: str | None = None) -> Transcript:
    """`column` names the values of a long table; `across` is the argument along the top of a double-entry one."""
    names = tuple(subject.arguments)
    if across and len(names) != 2:
        raise InputError(f"--across is for two arguments; {subject.name} has {len(names)}")
    if across and across not in names:
        raise InputError(f"--across takes {' or '.join(names)}, not {across!r}")
    spellings = {plain(each) for several in subject.arguments.values() for each in several}
    header, body, text = layout.split(rows, spellings | set(subject.logarithms), len(names), bool(across))
    number = _number_reader([header, *body])
    log10 = _names_log10(header[1], subject)
    names = ("log10_" * log10 + names[0], *names[1:])
    if not layout.holds_arguments(header[1]):
        if across:
            raise InputError("--across is for the double-entry form, and the first row holds no arguments")
        form, cells = _long(header[1], body, number, subject, names, column)
    elif column:
        raise InputError("--column is for the long form, and this table is in double-entry form")
    else:
        form, cells = _double_entry(header, body, number, subject, names, across)
    listed = list(cells)
    claims = [
        Claim(line, at, _value(line, cell, number), log10) for line, at, cell in listed if not _GAP.fullmatch(cell)
    ]
    if not claims:
        raise InputError("the table holds no printed value")
    return Transcript(form, names, claims, len(listed) - len(claims), text)


def _value(line: int, cell: str, number: _Number) -> Decimal:
    if infinite := _INFINITY.fullmatch(cell):
        return Decimal("-inf" if infinite[1] in ("-", "−") else "inf")
    return Decimal("nan") if _NOT_A_NUMBER.fullmatch(cell) else number(line, cell)


def _names_log10(header: list[str], subject: Subject) -> bool:
    """Whether the first argument is headed as its common logarithm, and not also as itself."""
    words = {plain(word) for cell in header for word in (cell, *re.split(r"[\\/|=]", cell))}
    itself = set(next(iter(subject.arguments.values()))) & set(map(plain, header))
    return not words.isdisjoint(subject.logarithms) and not itself


def _double_entry(
    header: Row, body: list[Row], number: _Number, subject: Subject, names: tuple[str, ...], across: str | None
) -> tuple[str, _Cells]:
    if len(names) > 2:
        raise InputError(f"a double-entry table gives two arguments; give a column for each of {', '.join(names)}")
    grid = [
        _Crossing(line, number(line, side), number(top_line, top), text)
        for line, side, top_line, top, text in layout.grid(header, body)
    ]
    plain_argument = subject.logarithms and names[0] in subject.arguments
    if plain_argument and any(columns.LOGARITHM.search(plain(cell)) for cell in header[1]):
        raise InputError(f"the headings speak of a logarithm; give {names[0]} itself, or log10_{names[0]}")
    if len(names) == 1:
        return _by_last_digit(grid, names[0])
    along = list(subject.arguments).index(across) if across else _across(header[1], subject)
    cells = ((line, (side, top) if along else (top, side), text) for line, side, top, text in grid)
    return f"double-entry form, {names[1 - along]} down the side and {names[along]} across", cells


def _across(header: list[str], subject: Subject) -> int:
    r"""The position of the argument along the top, by a heading such as ξ=0.5 or a corner such as `α \ ξ` or `α`."""
    first, second = (set(map(plain, several)) for several in subject.arguments.values())
    first |= set(subject.logarithms)
    side, *top = map(plain, re.split(r"[\\/|]", header[0].lstrip("\\$")))
    if "=" in header[-1]:
        side, top = "", [plain(header[-1].partition("=")[0])]
    if side in second or (side not in first and first.intersection(top)):
        return 0
    if side in first or second.intersection(top) or not subject.is_formula:
        return 1
    raise InputError(f"which of {' and '.join(subject.arguments)} runs along the top? Say so with --across")


def _by_last_digit(grid: list[_Crossing], x: str) -> tuple[str, _Cells]:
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
    header: list[str], body: list[Row], number: _Number, subject: Subject, names: tuple[str, ...], column: str | None
) -> tuple[str, _Cells]:
    width = len(header) or len(names) + 1
    if too_long := next((row for row in body if len(row[1]) > width), None):
        hint = "" if header else f"; with no header a row is {', '.join(names)}, value"
        raise InputError(f"line {too_long[0]}: the row has {len(too_long[1])} cells, not {width}{hint}")
    if column and not header:
        raise InputError("--column needs a header row, and the table has none")
    *places, value = columns.positions(header, subject, names, column) if header else range(width)
    titles = [repr(name) for name in header] or [f"column {at + 1}" for at in range(width)]
    in_per_cent = {at for name, at in zip(names, places, strict=True) if subject.is_in_per_cent(name, titles[at])}
    # 4.2% has already become 0.042, and cannot be told here from a workbook's plain number.
    in_per_cent -= {at for at in in_per_cent for _, row in body if row[at:] and isinstance(row[at], StoredNumber)}
    titles = [f"{title} in per cent" if at in in_per_cent else title for at, title in enumerate(titles)]

    def argument(line: int, row: list[str], at: int) -> Decimal:
        found = number(line, row[at])
        return found.scaleb(-2, _EXACT) if at in in_per_cent else found

    roles = zip((*names, subject.value_name), (*places, value), strict=True)
    padded = ((line, cells + [""] * (width - len(cells))) for line, cells in body)
    cells = ((line, tuple(argument(line, row, at) for at in places), row[value]) for line, row in padded)
    return f"long form, {', '.join(f'{name} from {titles[at]}' for name, at in roles)}", cells


def _number_reader(rows: list[Row]) -> _Number:
    cells = list(islice((cell.rpartition("=")[2] for _, row in rows for cell in row), 5000))
    marks = decimal_marks(cells)

    def number(line: int, cell: str) -> Decimal:
        # Where either mark would do, or a cell uses the other, 1,234 is no thousand.
        text = (decimal_text(cell, marks) if len(marks) == 1 else None) or decimal_text(cell)
        if text is None:
            raise InputError(
                f"line {line}: {cell[:40]!r} is not a number" if cell else f"line {line} lacks an argument"
            )
        if len((value := Decimal(text)).as_tuple().digits) > _MAX_DIGITS:
            raise InputError(f"line {line}: a number has at most {_MAX_DIGITS} digits")
        return value

    return number
