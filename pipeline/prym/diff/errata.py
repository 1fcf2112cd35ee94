"""The errata sheet: one printable HTML page that marks the changed digits."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from html import escape
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from prym import __version__, files
from prym.diff import cells, words
from prym.diff.findings import Change, ColumnSide, Diff, Verdict
from prym.resources import TEMPLATES
from prym.wording import units

_LONGEST_PADDING = 60


class Marked(NamedTuple):
    """A cell, cut where it begins to differ from the other side's."""

    kept: str
    changed: str
    power: str = ""  # when it is the same on both sides


def write(diff: Diff, path: Path, every: bool) -> None:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES / "diff"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    by_table: dict[str, list[tuple[Change, Verdict | None]]] = {}
    for change, verdict in zip_longest(diff.changes, diff.verdicts):
        by_table.setdefault(change.column.table, []).append((change, verdict))
    sections = [(table, _rows(by_table[table.name])) for table in diff.tables if table.name in by_table]
    page = environment.get_template("errata.html.j2").stream(
        diff=diff, sections=sections, words=words, every=every, version=__version__
    )
    page.enable_buffering(1000)
    with files.replacing(path) as stream:
        stream.writelines(piece.encode(errors="replace") for piece in page)


def marked(old: str, new: str) -> tuple[Marked, Marked]:
    """Both cells, marked from the first character in which they differ."""
    (first, e, power), (second, _, other) = old.partition("e"), new.partition("e")
    if not (e and power == other and power.lstrip("-").isdigit()):
        if e and power.lstrip("-").isdigit():  # under another power of ten every digit has another value
            return Marked("", old), Marked("", new)
        first, second, e, power = old, new, "", ""
    at = min(len(first), len(second))
    while first[:at] != second[:at]:  # from the end, where numbers mostly differ
        at -= 1
    return Marked(first[:at], first[at:], e + power), Marked(second[:at], second[at:], e + power)


def _rows(changes: list[tuple[Change, Verdict | None]]) -> Iterator[str]:
    """In the order of the table, as a reader with a pen wants them.

    They are HTML already, since there may be a million and Jinja is slow on each small piece.
    """
    keys = sorted({text for change, _ in changes for text in change.key}, key=_order)
    order = {text: rank for rank, text in enumerate(keys)}
    key_cells = {text: f'<td class="right">{escape(text)}</td>' for text in keys}
    escaped = lru_cache(4096)(escape)
    size = lru_cache(4096)(lambda count: units(count, signed=True).replace("-", "−"))
    changes.sort(key=lambda pair: tuple(map(order.__getitem__, pair[0].key)))
    for change, verdict in changes:
        (old, new), judged = _cells(change), escaped(words.verdict(verdict))
        yield (
            f"<tr>{''.join(map(key_cells.__getitem__, change.key))}<td>{escaped(change.column.name)}</td>"
            f'<td class="cell">{_html(old)}</td><td class="cell">{_html(new)}</td>'
            f'<td class="right">{size(change.units)}</td><td class="verdict">{judged}</td></tr>'
        )


def _html(cell: Marked) -> str:
    kept, changed, power = cell
    if not changed:
        return escape(kept + power) if kept else "<i>empty</i>"
    return f"{escape(kept)}<mark>{escape(changed)}</mark>{power and escape(power)}"


def _order(text: str) -> tuple[Decimal, str]:
    return cells.number(text) or Decimal(0), text


def _cells(change: Change) -> tuple[Marked, Marked]:
    if change.units is None:
        return Marked("", change.old), Marked("", change.new)
    return marked(_restored(change.old, change.column.old), _restored(change.new, change.column.new))


def _restored(text: str, side: ColumnSide) -> str:
    """The number as prym writes it, with the zeros that a spreadsheet dropped, so that digits line up."""
    if side.precision.is_full(text):
        return text
    value, digits = cells.number(text, side.mark), side.precision.digits
    if not value:
        return text
    place = cells.last_place(text, value, side.precision, value)
    if value.adjusted() - place > _LONGEST_PADDING or (place < -_LONGEST_PADDING and not digits.significant):
        return text
    return digits.write(int(value.scaleb(-place, cells.EXACT)), place)
