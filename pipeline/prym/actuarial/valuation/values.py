"""The values of contracts on a life or a pair of lives, in either arithmetic.

Numbers are those of `ar`, and the age of a pair is a pair. Nothing is checked here: `limits.check` does that.
"""

import math
from typing import Protocol

from prym.actuarial.mortality.curves import Curve
from prym.actuarial.valuation.streams import Stream, present_value
from prym.arithmetic import Arithmetic, Number

RADIX = 100_000
MAX_AGE = 200


class Lives(Protocol):
    def _curve(self, ar: Arithmetic, age: Number) -> Curve: ...


class Life(Lives, Protocol):
    @property
    def first_age(self) -> int: ...


def survival(ar: Arithmetic, basis: Lives, age: Number, years: Number = 1) -> Number:
    return basis._curve(ar, age).alive(years)


def q(ar: Arithmetic, basis: Lives, age: Number, years: Number = 1) -> Number:
    return basis._curve(ar, age).dies(0, years)


def force(ar: Arithmetic, basis: Lives, age: Number) -> Number:
    return basis._curve(ar, age).density(0)


def living(ar: Arithmetic, basis: Life, age: Number) -> Number:
    """l at `age`, out of 100000 at the basis's first age."""
    return RADIX * survival(ar, basis, ar.number(basis.first_age), age - basis.first_age)


def expectation(
    ar: Arithmetic, basis: Lives, age: Number, *, term: Number | None = None, curtate: bool = False
) -> Number:
    return annuity(ar, basis, age, ar.number(0), term=term, timing="immediate" if curtate else "continuous")


def pure_endowment(ar: Arithmetic, basis: Lives, age: Number, interest: Number, term: Number) -> Number:
    return ar.discount(interest, term) * survival(ar, basis, age, term)


def annuity(
    ar: Arithmetic,
    basis: Lives,
    age: Number,
    interest: Number,
    *,
    term: Number | None = None,
    deferred: Number | None = None,
    timing: str = "continuous",
    per_year: int = 1,
    increasing: bool | str = False,
) -> Number:
    stream = Stream(0 if timing == "continuous" else per_year, increasing)
    length = _periods(ar, term, stream.per_year)
    if timing == "immediate":  # an annuity-due that starts one period later
        deferred = ar.number(1) / per_year + (0 if deferred is None else deferred)
        length = None if length is None else ar.floor(length)
    return _deferred(ar, basis._curve(ar, age), interest, deferred, length, stream)


def insurance(
    ar: Arithmetic,
    basis: Lives,
    age: Number,
    interest: Number,
    *,
    term: Number | None = None,
    deferred: Number | None = None,
    timing: str = "continuous",
    per_year: int = 1,
    increasing: bool | str = False,
    endowment: bool = False,
) -> Number:
    stream = Stream(0 if timing == "continuous" else per_year, increasing, on_death=True)
    length = _periods(ar, term, stream.per_year)
    value = _deferred(ar, basis._curve(ar, age), interest, deferred, length, stream)
    if not endowment or term is None:
        return value
    amount: Number = 1
    if increasing:  # the amount last reached
        steps = 1 if increasing == "yearly" else stream.per_year
        amount = ar.ceil(_periods(ar, term, steps)) / steps if steps else term
    return value + amount * pure_endowment(ar, basis, age, interest, term + (0 if deferred is None else deferred))


def premium(
    ar: Arithmetic,
    basis: Lives,
    age: Number,
    interest: Number,
    *,
    term: Number | None = None,
    premium_term: Number | None = None,
    timing: str = "continuous",
    per_year: int = 1,
    endowment: bool = False,
) -> Number:
    cover = insurance(ar, basis, age, interest, term=term, timing=timing, per_year=per_year, endowment=endowment)
    paying = term if premium_term is None else premium_term
    return cover / annuity(ar, basis, age, interest, term=paying, timing=timing, per_year=per_year)


def reserve(
    ar: Arithmetic,
    basis: Lives,
    age: Number,
    interest: Number,
    duration: Number,
    *,
    term: Number | None = None,
    premium_term: Number | None = None,
    timing: str = "continuous",
    per_year: int = 1,
    endowment: bool = False,
) -> Number:
    """The prospective net reserve, just before any premium that falls due at `duration`."""
    m = 0 if timing == "continuous" else per_year
    paying = term if premium_term is None else premium_term
    curve = basis._curve(ar, older(age, duration))
    elapsed = _periods(ar, duration, m)
    begun = ar.ceil(elapsed) if m else elapsed
    wait = (begun - elapsed) / m if m else None  # until the next period begins

    def left(years: Number | None) -> Number | None:
        return None if years is None else ar.maximum(_periods(ar, years, m) - begun, ar.number(0))

    to_run = math.inf if term is None else ar.maximum(term - duration, ar.number(0))
    cover = _deferred(ar, curve, interest, wait, left(term), Stream(m, on_death=True))
    if m:
        cover = cover + ar.discount(interest, wait) * curve.dies(0, ar.minimum(wait, to_run))
    if endowment:
        cover = cover + ar.discount(interest, to_run) * curve.alive(to_run)
    income = _deferred(ar, curve, interest, wait, left(paying), Stream(m)) * premium(
        ar, basis, age, interest, term=term, premium_term=paying, timing=timing, per_year=per_year, endowment=endowment
    )
    # At the outset, and under a constant force, the two are equal but for rounding. Only doubles cannot look closer.
    equal = duration == 0 if ar.bits > 53 else abs(cover - income) <= 2.0**-47 * cover
    return ar.where(equal, 0, cover - income)


def commutation(ar: Arithmetic, basis: Life, age: Number, interest: Number) -> dict[str, Number]:
    """The columns at one whole age, or an array of them."""
    alive, dying = living(ar, basis, age), q(ar, basis, age)
    D = ar.discount(interest, age) * alive
    return {
        "l": alive,
        "d": alive * dying,
        "D": D,
        "N": D * annuity(ar, basis, age, interest, timing="due"),
        "S": D * annuity(ar, basis, age, interest, timing="due", increasing=True),
        "C": D * dying / (1 + interest),
        "M": D * insurance(ar, basis, age, interest, timing="due"),
        "R": D * insurance(ar, basis, age, interest, timing="due", increasing=True),
    }


def older(age: Number, years: Number) -> Number:
    return tuple(each + years for each in age) if isinstance(age, tuple) else age + years


def _periods(ar: Arithmetic, years: Number | None, per_year: int) -> Number:
    # A term such as 65 − 64.9166… carries the rounding of an age, which must not add or drop a payment.
    return ar.snap(years * per_year, MAX_AGE * per_year) if per_year and years is not None else years


def _deferred(
    ar: Arithmetic, curve: Curve, interest: Number, wait: Number | None, length: Number | None, stream: Stream
) -> Number:
    if wait is None:
        return present_value(ar, curve, interest, length, stream)
    return ar.discount(interest, wait) * present_value(ar, curve.later(wait), interest, length, stream)
