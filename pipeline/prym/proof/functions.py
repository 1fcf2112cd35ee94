"""Enclosures of φ, Q, E1, Ei and li at the working precision; None where the value is infinite or undefined."""

import math
from collections.abc import Callable
from fractions import Fraction

from flint import arb, ctx, fmpq

from prym.digits import Digits
from prym.proof import Undecided, rounding
from prym.proof.numbers import Rational, Real, ball, power, real

_MAX_BITS = 2**17  # 1000 digits, and the cancellation in Arb's series just short of its asymptotic range
_MAX_EXACT_ORDER = 1000


def phi(xi: Real | Rational, alpha: Real | Rational) -> Real | None:
    """φ(ξ,α) = ∫ e^(−ξu) (1 + u)^(−α) du over u > 0."""
    x, order = real(xi), real(alpha)
    if x < 0:
        return None
    if x == 0:
        return None if order <= 1 else 1 / (order - 1)
    if (n := _whole(-order)) is not None:  # the binomial theorem, and ∫ u^k e^(−ξu) du = k!/ξ^(k+1)
        return sum(math.perm(n, k) / x ** (k + 1) for k in range(n + 1))
    # Tauber 1929, eq. 11. Arb's own expint can be twenty times slower at a thousand digits.
    return arb(x).exp() * arb(x) ** arb(order - 1) * Q(x, order)


def Q(xi: Real | Rational, alpha: Real | Rational) -> Real | None:
    """Q(ξ,α) = ∫ e^(−t) t^(−α) dt over t > ξ."""
    x, order = real(xi), real(alpha)
    if x < 0 or (x == 0 and order >= 1):
        return None
    if x == 0:
        return arb(1 - order).gamma() if (n := _whole(-order)) is None else fmpq(math.factorial(n))
    # Arb's series loses 3ξ bits short of the asymptotic range, and more near a whole α. Where that is half of all
    # the bits, Arb turns to a slow integral.
    bits = ctx.prec + (2 * order.q.bit_length() if isinstance(order, fmpq) else 0)
    if isinstance(x, fmpq) and x < bits * 3 // 4:
        bits += 6 * int(x.ceil())
    with ctx.workprec(bits):
        return arb(x).gamma_upper(arb(1 - order))


def E1(x: Real | Rational) -> Real | None:
    return Q(x, 1)


def Ei(x: Real | Rational) -> Real | None:
    return None if x == 0 else ball(x).ei()


def li(x: Real | Rational) -> Real | None:
    if x < 0 or x == 1:
        return None
    return fmpq(0) if x == 0 else ball(x).li()


_FUNCTIONS: dict[str, Callable[..., Real | None]] = {"phi": phi, "Q": Q, "E1": E1, "Ei": Ei, "li": li}


def rounded(name: str, arguments: tuple[Fraction, ...], digits: Digits, log10: bool = False) -> str:
    """The proved digits of the function `name`, or "" where it has no finite value. Raises Undecided at the cap.

    With `log10`, the first argument is given as its common logarithm.
    """

    def attempt() -> str:
        first = power(10, arguments[0]) if log10 else arguments[0]
        return rounding.text(_FUNCTIONS[name](first, *arguments[1:]), digits)

    try:
        return rounding.climb(attempt, digits.count, _MAX_BITS)
    except Undecided:
        raise Undecided(f"{name} is not settled to {digits} within {_MAX_BITS} bits") from None


def _whole(number: Real) -> int | None:
    """`number` if it is exactly one of 0, 1, 2, …"""
    return int(number.p) if isinstance(number, fmpq) and number.q == 1 and 0 <= number <= _MAX_EXACT_ORDER else None
