"""Real numbers that stay exact rationals while they can, so that ties are settled, and are balls otherwise."""

from fractions import Fraction
from typing import TypeAlias

from flint import arb, fmpq

from prym.expressions import evaluate
from prym.proof.domain import require

Real: TypeAlias = arb | fmpq
Rational: TypeAlias = Fraction | fmpq | int

_MAX_EXACT_BITS = 2048  # a longer power has far too many digits to be a tie


def exact(value: Rational) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def real(value: Real | Rational) -> Real:
    return value if isinstance(value, arb | fmpq) else exact(value)


def ball(value: Real | Rational) -> arb:
    return arb(real(value))


def constant(expression: str) -> Real:
    """The value of a text such as `0.05`, `1/1.006615` or `10^0.04`."""
    return evaluate(expression, exact, power, log, exp)


def exp(x: Real | Rational) -> Real:
    return fmpq(1) if x == 0 else ball(x).exp()


def log(x: Real | Rational) -> Real:
    return fmpq(0) if x == 1 else ball(x).log()


def power(base: Real | Rational, exponent: Real | Rational) -> Real:
    x, y = real(base), real(exponent)
    if y == 0 or x == 1:
        return fmpq(1)
    if isinstance(x, fmpq) and isinstance(y, fmpq) and x.height_bits() * max(abs(y.p), y.q) <= _MAX_EXACT_BITS:
        if y.q == 1:
            return x ** int(y.p)
        if x > 0 and (root := fmpq(x.p.root(int(y.q)), x.q.root(int(y.q)))) ** int(y.q) == x:
            return root ** int(y.p)
    return arb(x) ** arb(y)


def discount(interest: Rational) -> fmpq:
    """v = 1/(1 + i)."""
    require(interest > -1, "the rate of interest is above −1")
    return 1 / (1 + exact(interest))


def up_to(bound: Real) -> arb:
    """A ball that holds every number from 0 to `bound`."""
    return arb(0).union(arb(bound))
