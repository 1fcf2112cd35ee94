"""Holding a library's doubles against the true values at the doubles that it was given."""

import math
import struct
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from prym.audit.entries import Claim
from prym.audit.judge import RIGHT, WRONG, Judgement, true_value, verdict_on
from prym.audit.subjects import Subject
from prym.errors import InputError

_DIGITS = (30, 80, 800)  # tried in turn. No number halfway between two doubles has more than 768 digits
_ROUND_TRIP_DIGITS = 15  # a value with this many or more may be a double
_NEAR = 1e-9  # the rounding of an argument seldom moves a value by a larger share than this


def judge(subject: Subject, claim: Claim) -> Judgement:
    """`units` counts the doubles from the correctly rounded one to the printed one."""
    if not all(math.isfinite(float(argument)) for argument in claim.arguments):
        raise InputError(f"line {claim.line}: an argument is too large for a double")
    given = replace(claim, arguments=tuple(Decimal(float(argument)) for argument in claim.arguments))
    if (true := _decisive_value(subject, given)) is None:
        return Judgement(claim, WRONG, None, None)
    nearest, printed = float(true), float(claim.printed)
    shown = Decimal(repr(nearest))
    if not (math.isfinite(nearest) and math.isfinite(printed)):
        return Judgement(claim, RIGHT if printed == nearest else WRONG, shown, None)
    units = Decimal(_rank(printed) - _rank(nearest))
    # Below a power of two the doubles lie twice as close, so the ulp is that of the true value.
    below = nearest if Decimal(nearest).copy_abs() <= true.copy_abs() else math.nextafter(nearest, 0)
    error = (Decimal(printed) - true) / Decimal(math.ulp(below))
    return Judgement(claim, verdict_on(units), shown, units, error)


def looks_like_a_double(found: Judgement) -> bool:
    """Whether an entry that is not right as a decimal is what a good library would print."""
    printed = found.claim.printed
    if found.verdict == RIGHT or not (found.true and printed.is_finite()):
        return False
    close = abs(float(printed) - float(found.true)) <= _NEAR * abs(float(found.true))
    return close and len(printed.as_tuple().digits) >= _ROUND_TRIP_DIGITS


def _decisive_value(subject: Subject, claim: Claim) -> Decimal | None:
    """The true value, to enough digits to settle which double is nearest."""
    for digits in _DIGITS:
        true = true_value(subject, claim, digits)
        if not true or abs(true.adjusted()) > 400:  # far outside the doubles, where a fraction would be huge
            break
        slack = Fraction(10) ** (true.adjusted() - digits + 1)
        if _nearest(Fraction(true) - slack) == _nearest(Fraction(true) + slack):
            break
    return true


def _nearest(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def _rank(value: float) -> int:
    """The position of a double among all doubles."""
    (bits,) = struct.unpack("q", struct.pack("d", abs(value)))
    return -bits if value < 0 else bits
