"""Small pieces of reports and titles."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, islice

_MEASURED = 1000  # rows from which the widths of the columns are taken
_WIDEST = 60
_LARGEST_DOUBLE = 1e308


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def percent(rate: str) -> str:
    """An exact decimal such as 0.035 as 3.5 %."""
    return f"{Decimal(rate).scaleb(2).normalize():f}\u202f%".replace("-", "−")


def printable(text: str) -> str:
    """`text` with no character that would steer a terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def aligned(rows: Iterable[Sequence[str]], sides: str) -> Iterator[str]:
    """Lines with the cells in columns; `sides` has a < or a > for each."""
    rest = iter(rows)
    first = list(islice(rest, _MEASURED))
    widths = (min(_WIDEST, max(map(len, cells))) for cells in zip(*first, strict=True))
    line = "  ".join(f"{{:{side}{width}}}" for side, width in zip(sides, widths, strict=True))
    return (line.format(*row).rstrip() for row in chain(first, rest))


def units(count: Decimal | None, signed: bool = False) -> str:
    """A number of units of the last place, to read at a glance."""
    if count is None:
        return ""
    sign = "+" * signed
    if count.adjusted() >= 9:
        return f"{count:{sign}.2e}".replace("e+", "e")
    return f"{int(count):{sign},}" if count == int(count) else f"{count:{sign},.2f}".rstrip("0").rstrip(".")


def json_units(count: Decimal | None) -> int | float | None:
    """The same as a number that every reader of JSON can hold."""
    if count is None:
        return None
    if count.adjusted() < 15 and count == int(count):
        return int(count)
    return max(min(float(count), _LARGEST_DOUBLE), -_LARGEST_DOUBLE)


def some_of(names: Sequence[str], most: int) -> str:
    """The first few, and how many others there are."""
    return ", ".join(names[:most]) + f" and {counted(len(names) - most, 'other')}" * (len(names) > most)
