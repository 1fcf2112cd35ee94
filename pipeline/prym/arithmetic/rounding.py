"""Correct rounding of a formula's value: to nearest, exact ties to even."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from mpmath import mp, mpf

from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.precise import working_at
from prym.arithmetic.shaken import shaken_at
from prym.digits import Digits
from prym.errors import InputError

Name = TypeVar("Name")
_GUARD_BITS = 48


def bits_for(digits: int, arguments: Iterable[Fraction] = ()) -> int:
    """A working precision for that many digits, in coarse steps so that work can be shared.

    It also holds every figure of `arguments`: two runs that both round 1 + 1e-60 to 1 would agree, and be wrong.
    """
    lengths = [part.bit_length() for each in arguments for part in each.as_integer_ratio()]
    return 32 * math.ceil((max([digits * math.log2(10), *lengths]) + 40) / 32)


def round_exactly(value: Fraction, digits: Digits) -> str:
    if not digits.significant:
        return digits.write(round(value * 10**digits.count), -digits.count)
    if not value:
        return digits.write(0, 0)
    place = math.floor(math.log10(abs(value.numerator)) - math.log10(value.denominator)) - digits.count
    while abs(units := round(value / Fraction(10) ** place)) >= 10**digits.count:
        place += 1
    return digits.write(units, place)


def round_within(value: Number, error: Number, digits: Digits) -> str | None:
    """The rounding that every number within `error` of the mpf `value` shares, or None."""
    if digits.significant and error * 10 ** (digits.count + 2) >= abs(value):
        return None
    ends = value - error, value + error
    return _shared_rounding(value, digits, lambda scale: (((end * scale).to_fixed(1) + 1) >> 1 for end in ends))


def round_relative(value: Number, good_bits: int, digits: Digits) -> str | None:
    """As `round_within`, for an error of |value|/2^good_bits. It works in whole numbers, which are far quicker."""
    if digits.significant and not value:
        return None
    bits = mp.prec

    def nearest(scale: Number) -> Iterable[int]:
        scaled = (value * scale).to_fixed(bits)
        error = (abs(scaled) >> good_bits) + 2
        return ((end + (1 << bits - 1)) >> bits for end in (scaled - error, scaled + error))

    return _shared_rounding(value, digits, nearest)


def _shared_rounding(value: Number, digits: Digits, nearest: Callable[[Number], Iterable[int]]) -> str | None:
    """`nearest` scales the two ends of the value's interval by a power of ten, and rounds them to whole numbers."""
    place = -digits.count
    if digits.significant:
        place += _figures_before_the_point(mp.mag(value), mp.prec)
    while True:
        low, high = nearest(_power_of_ten(-place, mp.prec))
        if digits.significant and min(abs(low), abs(high)) >= 10**digits.count:
            place += 1
        else:
            return digits.write(low, place) if low == high else None


@lru_cache(1024)
def _figures_before_the_point(magnitude: int, bits: int) -> int:
    """Of a number of at least 2^(magnitude − 1). It may be one too few, and the caller then moves on by a place."""
    return int(mp.floor((magnitude - 1) * mp.log10(2))) + 1


@lru_cache(1024)
def _power_of_ten(power: int, bits: int) -> Number:
    return mpf(10) ** power


def settle(
    formula: Callable[[Arithmetic], Mapping[Name, Number]], wanted: Mapping[Name, Digits], bits: int, doublings: int = 5
) -> dict[Name, str]:
    """Round the wanted values of `formula`, raising the precision from `bits` until each is decided.

    The error of a value is its distance from a run with fewer bits and deliberate noise. A value that still sits on a
    tie or on 0 at the last precision is taken to be just that. Neither is a proof: have the result proved.
    None and infinite values come back as "", and text comes back as it is.
    """
    texts: dict[Name, str] = {}
    for doubling in range(doublings + 1):
        with shaken_at(bits) as ar:
            rough = formula(ar)
        with working_at(bits + _GUARD_BITS) as ar:
            fine = formula(ar)
            for name in wanted.keys() - texts.keys():
                text = _decide(rough[name], fine[name], wanted[name], bits)
                if text is None and doubling == doublings:
                    text = _on_boundary(rough[name], fine[name], wanted[name], bits)
                if text is not None:
                    texts[name] = text
        if doubling == 0 and len(texts) < len(wanted):
            with working_at(bits, exact=True) as ar:
                exact = formula(ar)
            for name in wanted.keys() - texts.keys():
                if isinstance(exact[name], Fraction | int):
                    texts[name] = round_exactly(Fraction(exact[name]), wanted[name])
        if len(texts) == len(wanted):
            return texts
        bits *= 2
    undecided = ", ".join(str(name) for name in wanted if name not in texts)
    raise InputError(f"{undecided} cannot be rounded: too many of its digits cancel")


def _decide(rough: Number, fine: Number, digits: Digits, bits: int) -> str | None:
    if fine is None or isinstance(fine, str):
        return fine or ""
    if isinstance(fine, Fraction | int):
        return round_exactly(Fraction(fine), digits)
    if not mp.isfinite(fine):
        return ""
    if rough is None or not mp.isfinite(rough):
        return None
    if digits.significant and not fine:  # all may have cancelled where no noise reaches
        return None
    return round_within(fine, abs(fine - rough) + mp.ldexp(abs(fine), -bits), digits)


def _on_boundary(rough: Number, fine: Number, digits: Digits, bits: int) -> str | None:
    """The rounding of the tie or the 0 with which an undecided value agrees to half of its bits, or None."""
    if rough is None or not abs(fine - rough) <= mp.ldexp(max(abs(fine), 1), -bits // 2):
        return None
    if digits.significant and abs(fine) <= abs(fine - rough):
        return round_exactly(Fraction(0), digits)
    tie = round_within(fine, abs(fine - rough), replace(digits, count=digits.count + 1))
    return tie and round_exactly(Fraction(tie), digits)
