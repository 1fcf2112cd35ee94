"""What every format is reduced to: a column of ages and values, still as text, and where it stands."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Kind = Literal["q", "l", "p"]


class Entry(NamedTuple):
    place: str  # "line 12"
    age: str
    value: str
    spills: bool = False  # the row has more numbers than headings, as when a comma is also the decimal mark


@dataclass(frozen=True)
class Column:
    """One life table that a file offers. Nothing in it is checked until it is chosen."""

    source: str  # the file and the sheet, for messages
    title: str
    labels: tuple[str, ...]  # what tells it from the others: sheet, year, sex
    origin: str  # 'the column "qx"'
    kind: Kind
    entries: tuple[Entry, ...]
    per: int | None = None  # 1000 for per mille; None if the heading is silent
    title_per: int | None = None  # a unit that the title mentions, which may belong to another column
    notes: tuple[str, ...] = ()
    fault: str = ""  # why it cannot be used


def excerpt(text: str, width: int = 60) -> str:
    """A file's text on one short line, free of control characters."""
    line = " ".join("".join(char if char.isprintable() else " " for char in text[: 10 * width]).split())
    return line if len(line) <= width else line[:width].rsplit(" ", 1)[0] + "…"
