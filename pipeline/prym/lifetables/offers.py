"""What every format is reduced to: columns of ages and values, still as text, and the tables that they offer."""

from dataclasses import dataclass
from typing import NamedTuple

from prym.errors import InputError

READABLE = ("q", "l", "p", "m")
ATTAINED, ISSUE = "attained", "issue"  # the rows of a select table are attained ages, or ages at selection
SELECT, ULTIMATE = "select", "ultimate"


class AgedValue(NamedTuple):
    place: str  # "line 12"
    age: str
    text: str
    spills: bool = False  # the row has more numbers than headings, as when a comma is also the decimal mark


@dataclass(frozen=True)
class AgeSeries:
    """One function of age. Nothing in it is checked until it is chosen."""

    source: str  # the file and the sheet, for messages
    origin: str  # 'the column "qx"'
    kind: str  # as in `meanings.Meaning`
    values: tuple[AgedValue, ...]
    per: int | None = None  # 1000 for per mille; None if the heading is silent
    title_per: int | None = None  # a unit that the title mentions, which may belong to another column
    headings: tuple[str, ...] = ()
    number: int = 0  # of its column, from 1

    def refusal(self, value: AgedValue, problem: str) -> InputError:
        return InputError(f"{self.source}, {value.place}: {problem}")


@dataclass(frozen=True)
class SelectColumns:
    """Select rates: a column for each year since selection, by the age of the row."""

    durations: tuple[AgeSeries, ...]
    ultimate: AgeSeries | None
    rows: str  # ATTAINED or ISSUE; "" if the file leaves it open
    evidence: str = ""  # what settles `rows`
    ultimate_shift: int | None = 0  # its ages less those of its rows; None if it carries on the rows


@dataclass(frozen=True)
class Offer:
    """One table that a file offers."""

    series: AgeSeries
    title: str = ""
    labels: tuple[str, ...] = ()  # what tells it from the others: sheet, year, sex
    context: tuple[str, ...] = ()  # the titles above it
    beside: tuple[AgeSeries, ...] = ()  # other functions of the same table
    obvious: bool = True  # False for a column that is read only on request
    guessed: bool = False  # only its values say what it holds
    notes: tuple[str, ...] = ()
    fault: str = ""  # why it cannot be used
    doubt: str = ""  # why it is not used unless the user says what it holds
    identity: str = ""
    select: SelectColumns | None = None
    part: str | int = ""  # of a select table: SELECT for the whole, ULTIMATE, or an age at selection
