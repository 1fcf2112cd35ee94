"""Ending a table with q = 1: at once, or so that the file's last expectation of life holds."""

import math
from fractions import Fraction

from prym.errors import InputError
from prym.lifetables.agreement import Witness
from prym.lifetables.words import OLDEST

_END = 120  # of a continued table, unless that leaves it fewer years than these:
_LEAST_YEARS = 10
_DECIMALS = 8


def at_once(first_age: int, q: list[Fraction]) -> tuple[list[Fraction], str]:
    """For rates that are all below 1."""
    age = first_age + len(q)
    left = 100 * math.prod(float(1 - rate) for rate in q)
    share = f"{left:.3g} %" if left >= 0.001 else "less than 0.001 %"
    return [*q, Fraction(1)], (
        f"The last q is below 1, so the table is closed with q = 1 at age {age}: "
        f"those who reach {age}, {share} of lives aged {first_age}, die within that year."
    )


def shortfall(first_age: int, q: list[Fraction], e: Witness) -> str:
    """A sentence that points to `--close expectation`, if the closed table `q` falls short of the file's last e."""
    if not (last := _last_expectation(first_age, q, e)):
        return ""
    age, text, wanted, rounding = last
    ours = _whole_years([float(rate) for rate in q[age - first_age :]])
    if wanted - ours <= rounding:
        return ""
    return (
        f"The file gives e = {text} at age {age}, and the table as closed {ours + (0 if e.curtate else 0.5):.2f}; "
        "--close expectation continues it so that the file's e holds."
    )


def by_expectation(first_age: int, q: list[Fraction], e: Witness | None, source: str) -> tuple[list[Fraction], str]:
    """The closed table `q` with one constant rate in the place of its closing 1, up to a new end."""
    if not e or not (last := _last_expectation(first_age, q, e)):
        raise InputError(
            f"{source}: --close expectation needs a column of e, the expectation of life, beside the rates"
        )
    age, text, wanted, rounding = last
    start = first_age + len(q) - 1
    end = min(OLDEST, max(_END, start + _LEAST_YEARS))
    known = [float(rate) for rate in q[age - first_age : -1]]

    def years(rate: float) -> float:
        return _whole_years([*known, *[rate] * (end - start)])

    if abs(wanted - years(1)) <= rounding:
        return q, f"The table ends with q = 1 at age {start}; the file's e = {text} at age {age} holds as it is."
    if not years(1) < wanted < years(0):
        raise InputError(
            f"{source}: no continuation gives the file's e = {text} at age {age}; leave --close expectation out"
        )
    low, high = 0.0, 1.0
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if years(middle) > wanted else (low, middle)
    rate = f"{low:.{_DECIMALS}f}"
    return [*q[:-1], *[Fraction(rate)] * (end - start), Fraction(1)], (
        f"The table is continued with q = {rate} at ages {start} to {end - 1}, and closed with q = 1 at age {end}, "
        f"so that the file's {'curtate ' * e.curtate}e = {text} at age {age} holds."
    )


def _last_expectation(first_age: int, q: list[Fraction], e: Witness) -> tuple[int, str, float, float] | None:
    """The last age of the table that has an e; that e as written, and in whole years; and its rounding."""
    column = e.column
    for age, text, rounding in reversed(list(zip(column.ages, column.texts, column.roundings, strict=True))):
        if first_age <= age < first_age + len(q) and float(text) > 0:
            return age, text, float(text) - (0 if e.curtate else 0.5), rounding
    return None


def _whole_years(q: list[float]) -> float:
    """The curtate expectation of life, if no one outlives the year after the last rate."""
    years = 0.0
    for rate in reversed(q):
        years = (1 - rate) * (1 + years)
    return years
