"""The text to which a whole enclosure rounds: to nearest, with exact ties to even."""

import math
from collections.abc import Callable
from typing import TypeVar

from flint import arb, ctx, fmpq

from prym.digits import Digits
from prym.proof import Undecided
from prym.proof.numbers import Rational, Real, real

Answer = TypeVar("Answer")
_GUARD_BITS = 32
_HALF = arb(0.5)


def climb(attempt: Callable[[], Answer], digits: int, cap: int) -> Answer:
    """What `attempt` gives at the first working precision at which it does not raise Undecided.

    The first precision is enough for `digits`, and each later one is doubled, up to `cap` bits.
    """
    bits = math.ceil(digits * math.log2(10)) + _GUARD_BITS
    while bits <= cap:
        with ctx.workprec(bits):
            try:
                return attempt()
            except Undecided:
                bits *= 2
    raise Undecided(f"not settled within {cap} bits")


def text(value: Real | Rational | str | None, digits: Digits | None) -> str:
    """The cell for `value`. Raises Undecided unless every point of a ball gives the same."""
    if value is None or isinstance(value, str):
        return value or ""
    number, digits = real(value), digits or Digits(0)
    if isinstance(number, arb):
        if not number.is_finite():
            raise Undecided
        if number.is_exact() and abs(number.man_exp()[1]) < 10_000:
            number = number.fmpq()
    if not digits.significant:
        return digits.write(nearest(_shifted(number, digits.count)), -digits.count)
    if number == 0:
        return digits.write(0, 0)
    units, place = _significant(abs(number), digits.count)
    return digits.write(units if number > 0 else -units, place)


def _significant(size: Real, count: int) -> tuple[int, int]:
    """Units and place of the last digit, for a positive number."""
    if not size > 0:
        raise Undecided
    least = 10 ** (count - 1)
    guess = int((arb(size).mid().log() / arb.const_log10()).mid().floor().mid().fmpz()) - count + 1
    for place in (guess, guess + 1, guess - 1):
        scaled = _shifted(size, -place)
        # From 0.99…95 upward, the next finer place rounds to 1.00…0 as well. That tie goes up, since 9 is odd.
        if 20 * scaled >= 20 * least - 1 and 2 * scaled < 20 * least - 1:
            return nearest(scaled), place
    raise Undecided


def _shifted(number: Real, places: int) -> Real:
    return number * type(number)(10) ** places


def nearest(number: Real) -> int:
    """The nearest whole number, and of two the even one."""
    if isinstance(number, fmpq):
        whole, rest = divmod(int(number.p), int(number.q))
        return whole + (2 * rest + whole % 2 > number.q)
    if number.rad() < _HALF and number.mid().man_exp()[1] < 10**6:
        units = (number + _HALF).mid().floor().mid()
        if abs(number - units) < _HALF:  # true only if it holds for the whole ball
            return int(units.fmpz())
    raise Undecided
