"""Higher sums of discounted numbers, and the Taylor series in Δ = i − i0 that follow from them (Lah 1953)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from prym.actuarial.mortality.curves import Curve, MakehamCurve
from prym.actuarial.valuation.values import Lives
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError

Series: TypeAlias = list[Number]  # coefficients, from the constant term up

_MAX_YEARS = 100_000


@dataclass(frozen=True)
class HigherSums:
    """What Lah needs of one life at one rate. A series of k_n to order m takes the sums up to n + m + 1."""

    interest: Number
    p: Number  # the chance of living one year
    higher: Sequence[Number]  # S^(n)_(x+1)/D_x from n = 0: the annuity-immediate, the increasing one, …

    def derivative(self, n: int, order: int) -> Series:
        """The series of d^n a/di^n. Lah 1953, eqs. 5 and 8."""
        v = 1 / (1 + self.interest)
        return [(-v) ** (n + m) * math.perm(n + m, n) * self.higher[n + m] for m in range(order + 1)]

    def h(self, n: int, order: int = 0) -> Series:
        """Eq. 7, as a quotient of quotients, since the products may underflow."""
        below, middle, above = (self.derivative(n + step, order) for step in (-1, 0, 1))
        return _quotient(_quotient(above, middle), _quotient(middle, below))

    def k(self, n: int, order: int = 0) -> Series:
        """Eq. 4, and for n = 0 eq. 23."""
        if n:
            return [term * n / (n + 1) for term in self.h(n, order)]
        a = self.derivative(0, order)
        return _quotient(_quotient(self.derivative(1, order), a), [-term / self.p for term in a])

    def reciprocal(self, order: int) -> Series:
        """The series of 1/a. Eq. 53."""
        return [1 / self.higher[0], *(term / (m * self.p) for m, term in enumerate(self.k(0, order - 1), 1))]


def sums(ar: Arithmetic, basis: Lives, age: Number, interest: Number, top: int) -> HigherSums | None:
    """The sums up to S^(top), or None if they diverge."""
    curve = basis.curve(ar, age).later(ar.number(1))
    higher = [ar.number(0)] * (top + 1)
    for part in curve.leaves():
        if not (law := part.law()) or law.log_c:
            shares = _repeated(ar, part, interest, top)
        elif not (shares := _geometric(ar, law, interest, top)):
            return None
        higher = [total + share / (1 + interest) for total, share in zip(higher, shares, strict=True)]
    return HigherSums(interest, curve.alive(ar.number(0)), higher)


def partial_sum(series: Series, change: Number) -> Number:
    return sum(term * change**m for m, term in enumerate(series))


def _repeated(ar: Arithmetic, curve: Curve, interest: Number, top: int) -> list[Number]:
    """Sum the discounted numbers from the last age down, then those sums, and so on."""
    # Each summation weights the tail with one more power of the time, which 6 nats cover.
    years = curve.horizon(-ar.largest(-ar.log1p(interest)), ar.bits * math.log(2) + 14 + 6 * top)
    if years > _MAX_YEARS:
        raise InputError("the lives last too long under this basis and rate to form Lah's sums")
    v, running = 1 / (1 + interest), [ar.number(0)] * (top + 1)
    for year in range(int(years) + 1, -1, -1):
        carry = curve.alive(ar.number(year))
        for n in range(top + 1):
            carry = running[n] = carry + v * running[n]
    return running


def _geometric(ar: Arithmetic, curve: MakehamCurve, interest: Number, top: int) -> list[Number]:
    """Under a constant force each sum is the one before, divided by 1 − vp. There are none if they diverge."""
    decay = curve.A + ar.log1p(interest)
    if ar.any(decay * ar.number(2) ** (ar.bits - 12) <= abs(curve.A)):  # not above 0, but for rounding
        return []
    return [curve.share / (-ar.expm1(-decay)) ** (n + 1) for n in range(top + 1)]


def _quotient(numerator: Series, denominator: Series) -> Series:
    terms: Series = []
    for m, term in enumerate(numerator):
        terms.append((term - sum(terms[j] * denominator[m - j] for j in range(m))) / denominator[0])
    return terms
