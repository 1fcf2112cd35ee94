"""Cells as exact decimals: the place to which each is given, and whether two can be roundings of one number."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, InvalidOperation
from functools import cache, cached_property

from prym.digits import Digits, decimals, significant
from prym.reading.numbers import decimal_text

_MAX_LENGTH = 2000
_MAX_POWER = 10**9
EXACT = Context(prec=3 * _MAX_LENGTH, Emax=MAX_EMAX, Emin=MIN_EMIN)

_SPREADSHEET_DIGITS = 15
_DOUBLE_DIGITS = 17
_GENERAL_WIDTH = 11  # characters of a number in a spreadsheet's General format
_SCIENTIFIC_FORMAT = re.compile(r"-?[1-9][.,][0-9]{2}E[+-][0-9]{2,3}")  # given to a cell that came with a power of ten
_STRAYS = 0.02  # the share of a column's cells that may be longer than the column's digits
_ODDS = 2.5  # declared digits stand until that many more zeros would have had to be dropped


def number(text: str, mark: str = ".") -> Decimal | None:
    """The number in a cell, or None for text or an empty cell."""
    if len(text) > _MAX_LENGTH or "_" in text:
        return None
    try:
        if mark == "," and "." in text:
            raise InvalidOperation
        value = Decimal(text.replace(mark, "."))
    except InvalidOperation:
        plain = decimal_text(text, mark) or decimal_text(text)
        return Decimal(plain) if plain else None
    return value if value.is_finite() and abs(value.adjusted()) < _MAX_POWER else None


def same_text(first: str, second: str) -> bool:
    """Whether two texts differ only where a code page has no such letter, and a question mark was saved."""
    pairs = zip(first, second, strict=False)
    return len(first) == len(second) and all(a == b or (min(a, b) == "?" and not max(a, b).isascii()) for a, b in pairs)


@dataclass(frozen=True)
class Precision:
    """The digits to which a column is given, whether or not its trailing zeros are written."""

    digits: Digits
    most: int = 0  # the significant digits to which a spreadsheet has cut it
    shown: int = 0  # saved as shown, with this many digits before a power of ten; without `most`, in General format
    declared: bool = False

    def __str__(self) -> str:
        if self.shown:
            return "what a spreadsheet shows"
        return f"at most {self.most} significant digits" if self.most else str(self.digits)

    def place(self, leading: int, scientific: bool = False) -> int:
        """The power of ten of the last digit, in a number whose first digit has the power `leading`."""
        place = leading - self.digits.count + 1 if self.digits.significant else -self.digits.count
        if self.shown and scientific:
            return max(place, leading - self.shown + 1)
        if self.most:
            return max(place, leading - self.most + 1)
        return max(place, min(0, max(leading, 0) + 2 - _GENERAL_WIDTH)) if self.shown else place

    @cached_property
    def is_full(self) -> Callable[[str], object]:
        """A quick test for a cell that has just these digits, a decimal point and no power of ten."""
        count, whole = self.digits.count, "(?:0|[1-9][0-9]{0,99})"
        if self.most or self.shown or not 0 < count <= 100:
            return lambda _: False
        if self.digits.significant:
            above_one = rf"(?=.{{{count + 1}}}$)[1-9][0-9]*\.[0-9]+"
            return re.compile(rf"-?(?:0\.0{{0,5}}[1-9][0-9]{{{count - 1}}}|{above_one})").fullmatch
        return re.compile(rf"-?{whole}\.[0-9]{{{count}}}").fullmatch

    def through_doubles(self, value: Decimal, place: int) -> bool:
        """Whether a cell has the length that a spreadsheet or a double leaves of a longer number."""
        return not self.declared and _SPREADSHEET_DIGITS <= value.adjusted() - place + 1 <= _DOUBLE_DIGITS


def precision(cells: Sequence[str], mark: str, own: Digits | None, other: Digits | None) -> Precision:
    """The digits that explain a column with the fewest dropped zeros; those that a package declares go first."""
    values = ((number(text, mark), "e" in text.lower()) for text in cells)
    shapes = Counter((value.adjusted(), written_place(value), power) for value, power in values if value)
    candidates: dict[Precision, float] = {}
    if expected := own or other:
        candidates[Precision(expected, declared=True)] = -_ODDS if own else -_ODDS / 2
        candidates[Precision(expected, most=_SPREADSHEET_DIGITS)] = 0
        candidates |= {Precision(expected, shown=count): 0.5 for count in (6, 3)}
        if (powers := [text for text in cells if "E" in text]) and all(map(_SCIENTIFIC_FORMAT.fullmatch, powers)):
            candidates[Precision(expected, most=_SPREADSHEET_DIGITS, shown=3)] = -_ODDS - 0.1
    candidates |= {Precision(decimals(-place)): 0.1 for _, place, _ in shapes if place <= 0}
    candidates |= {Precision(significant(leading - place + 1)): 0.2 for leading, place, _ in shapes}

    def cost(candidate: Precision) -> tuple[bool, float]:
        dropped = [
            (place - candidate.place(leading, power), count) for (leading, place, power), count in shapes.items()
        ]
        strays = sum(count for zeros, count in dropped if zeros < 0)
        allowed = max(_STRAYS * shapes.total(), candidate.declared and shapes.total() > 2)
        return strays > allowed, candidates[candidate] + sum(max(zeros, -zeros, 0) * count for zeros, count in dropped)

    return min(candidates, key=cost, default=Precision(decimals(0)))


def written_place(value: Decimal) -> int:
    return int(value.as_tuple().exponent)


def last_place(text: str, value: Decimal, given: Precision, beside: Decimal) -> int:
    """The place to which `value` is rounded, on the side where the number `beside` it lies."""
    leading = value.adjusted()
    if not value:
        if given.digits.significant:  # such a zero is exact
            return given.place(beside.adjusted())
        return min(-given.digits.count, written_place(value))
    # Just below a power of ten significant digits are ten times finer: 0.9996 does not round to 1.000.
    if beside.adjusted() < leading and value.copy_abs() == unit(leading):
        leading -= 1
    return min(given.place(leading, bool(given.shown) and "e" in text.lower()), written_place(value))


def distance(old: Decimal, old_place: int, new: Decimal, new_place: int, slack: bool = False) -> Decimal | None:
    """new − old in units of the coarser last place, or None if both can be roundings of one number.

    With `slack` the coarser has been through a double, and may have been cut off after 15 digits.
    """
    difference = EXACT.subtract(new, old)
    if old_place != new_place and old and new:
        # The two intervals of rounding overlap. They cannot just touch, as their ends have different last places.
        reach = EXACT.divide(EXACT.add(unit(old_place), unit(new_place)), 2)
        if slack:
            reach = max(reach, EXACT.multiply(unit(old.adjusted() - _SPREADSHEET_DIGITS + 1), Decimal("1.2")))
        if difference.copy_abs() < reach:
            return None
    elif old_place != new_place and EXACT.multiply(difference.copy_abs(), 2) <= unit(new_place if old else old_place):
        return None  # one is a zero, to which the other rounds
    return difference.scaleb(-max(old_place, new_place), EXACT)


@cache
def unit(place: int) -> Decimal:
    return Decimal((0, (1,), place))
