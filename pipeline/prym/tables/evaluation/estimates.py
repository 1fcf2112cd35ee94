"""Arithmetic on single numbers that stay fractions while they can, and otherwise carry an estimate of their error."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any, NamedTuple, TypeAlias

from mpmath import mp, mpf

from prym.errors import InputError
from prym.formulas import limits
from prym.special import precise

GUARD_BITS = 24  # mpmath works with this many more than an error allows for
_LN_10 = math.log(10)


class Estimate(NamedTuple):
    value: Any  # an mpf
    error: Any


Quantity: TypeAlias = Fraction | Estimate


class Unsettled(Exception):
    """A sign, a tie or a whole number cannot be told at this precision."""


def apply(function: str, operands: list[Quantity]) -> Quantity | None:
    """None stands for a value that is infinite or undefined."""
    result = _FUNCTIONS[function](*operands)
    if isinstance(result, Fraction) and height(result) > limits.MAX_EXACT_BITS:
        result = estimated(result)
    if isinstance(result, Estimate) and abs(result.value) > result.error:
        _check_size(mp.mag(result.value) * mpf(math.log10(2)) - 1)
    return result


def height(number: Fraction) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def estimated(number: Quantity) -> Estimate:
    return number if isinstance(number, Estimate) else rounded_once(mpf(number))


def rounded_once(value: Any, error: Any = 0) -> Estimate:
    return Estimate(value, error + mp.ldexp(abs(value), GUARD_BITS - mp.prec))


def sign(number: Quantity) -> int:
    if isinstance(number, Fraction):
        return (number > 0) - (number < 0)
    if abs(number.value) <= 4 * number.error:
        raise Unsettled
    return 1 if number.value > 0 else -1


def middle(number: Quantity) -> Any:
    return number.value if isinstance(number, Estimate) else number


def _is_whole(number: Quantity) -> bool:
    if isinstance(number, Fraction):
        return number.denominator == 1
    sign(Estimate(number.value - mp.nint(number.value), number.error))
    return False


def _check_size(power_of_ten: Any) -> None:
    if power_of_ten > limits.LARGEST:
        raise InputError(f"the value is too large; no part of a formula may pass 1e{limits.LARGEST}")
    if power_of_ten < limits.SMALLEST:
        raise InputError(f"the value is too small; no part of a formula but 0 may fall below 1e{limits.SMALLEST}")


def _add(a: Quantity, b: Quantity) -> Quantity:
    if isinstance(a, Fraction) and isinstance(b, Fraction):
        return a + b
    x, y = estimated(a), estimated(b)
    return rounded_once(x.value + y.value, x.error + y.error)


def _multiply(a: Quantity, b: Quantity) -> Quantity:
    if isinstance(a, Fraction) and isinstance(b, Fraction) and height(a) <= limits.MAX_EXACT_BITS:
        return a * b
    if a == 0 or b == 0:
        return Fraction(0)
    x, y = estimated(a), estimated(b)
    return rounded_once(x.value * y.value, abs(x.value) * y.error + (abs(y.value) + y.error) * x.error)


def _negative(x: Quantity) -> Quantity:
    return -x if isinstance(x, Fraction) else Estimate(-x.value, x.error)


def _reciprocal(x: Quantity) -> Quantity | None:
    if not sign(x):
        return None
    return 1 / x if isinstance(x, Fraction) else rounded_once(1 / x.value, 2 * x.error / x.value**2)


def _larger(a: Quantity, b: Quantity) -> Quantity:
    try:
        return a if sign(_add(a, _negative(b))) > 0 else b
    except Unsettled:  # they are so near that either will do
        x, y = estimated(a), estimated(b)
        return Estimate(max(x.value, y.value), max(x.error, y.error))


def _round(x: Quantity, decimals: Quantity) -> Fraction:
    if not _is_whole(decimals) or abs(middle(decimals)) > limits.MAX_DECIMALS:
        raise InputError(f"the decimals of round must be a whole number within ±{limits.MAX_DECIMALS}")
    scale = Fraction(10) ** int(middle(decimals))
    scaled = _multiply(x, scale)
    if isinstance(scaled, Fraction):
        return round(scaled) / scale
    units = mp.nint(scaled.value)
    if abs(scaled.value - units) + scaled.error >= 0.5:
        raise Unsettled
    return int(units) / scale


def _smooth(function: Callable[..., Any], *operands: Quantity) -> Estimate:
    """The value of `function`, whose error is its change when each inexact operand is moved by its own."""
    # With these further bits, the rounding of a fraction does not count even beside a pole or a zero.
    with mp.extraprec(2 * max(height(each) if isinstance(each, Fraction) else 0 for each in operands)):
        values = [mpf(middle(operand)) for operand in operands]
        value, error = function(*values), mpf(0)
        for position, operand in enumerate(operands):
            if isinstance(operand, Estimate):
                moved = function(*values[:position], operand.value + operand.error, *values[position + 1 :])
                error += 2 * abs(moved - value)
    return rounded_once(+value, error)


def _check_exponential(x: Quantity) -> None:
    """Before e^x is tried, which could take for ever."""
    if isinstance(x, Estimate) and x.error > 0.01 and 4 * x.error >= abs(x.value):
        raise Unsettled
    _check_size(mpf(middle(x)) / _LN_10)
    if isinstance(x, Estimate) and x.error > 0.01:
        raise Unsettled


def _exp(x: Quantity) -> Quantity:
    _check_exponential(x)
    return Fraction(1) if x == 0 else _smooth(mp.exp, x)


def _logarithm(function: Callable[[Any], Any]) -> Callable[[Quantity], Quantity | None]:
    return lambda x: None if sign(x) <= 0 else Fraction(0) if x == 1 else _smooth(function, x)


def _power(base: Quantity, exponent: Quantity) -> Quantity | None:
    if exponent == 0 or base == 1:
        return Fraction(1)
    if isinstance(exponent, Fraction) and exponent.denominator == 1 and 0 < exponent <= 8:  # no sign is needed
        return reduce(_multiply, [base] * int(exponent))
    if not (side := sign(base)):
        return {1: Fraction(0), 0: Fraction(1), -1: None}[sign(exponent)]
    if side < 0:
        size = _power(_negative(base), exponent) if _is_whole(exponent) else None
        return _negative(size) if size is not None and middle(exponent) % 2 else size
    if isinstance(base, Fraction) and isinstance(exponent, Fraction):
        root = Fraction(math.isqrt(base.numerator), math.isqrt(base.denominator)) if exponent.denominator == 2 else base
        short = height(base) * abs(exponent.numerator) <= limits.MAX_EXACT_BITS
        if short and exponent.denominator <= 2 and root**exponent.denominator == base:
            return root**exponent.numerator
    _check_exponential(_multiply(exponent, _smooth(mp.log, base)))
    return _smooth(mp.power, base, exponent)


def _phi(xi: Quantity, alpha: Quantity) -> Quantity | None:
    low, high = limits.ORDERS
    if not low <= middle(alpha) <= high:
        raise InputError(f"the order of phi, Q and En must be from {low} to {high}")
    if (side := sign(xi)) > 0:
        return _positive_phi(xi, alpha, mp.prec)
    excess = _add(alpha, Fraction(-1))
    return _reciprocal(excess) if side == 0 and sign(excess) > 0 else None


@lru_cache(16)
def _positive_phi(xi: Quantity, alpha: Quantity, bits: int) -> Estimate:
    """It is kept, as the columns of a row often share it."""
    return _smooth(precise.phi, xi, alpha)


def _En(n: Quantity, x: Quantity) -> Quantity | None:
    scaled = _phi(x, n)
    return None if scaled is None else _multiply(_exp(_negative(x)), scaled)


def _Q(xi: Quantity, alpha: Quantity) -> Quantity | None:
    exponent, integral = _add(Fraction(1), _negative(alpha)), _En(alpha, xi)
    if xi == 0:
        return _gamma(exponent) if sign(exponent) > 0 else None
    factor = None if integral is None else _power(xi, exponent)
    return None if integral is None or factor is None else _multiply(factor, integral)


def _Ei(x: Quantity) -> Quantity | None:
    if not sign(x):
        return None
    _check_exponential(x)
    return _smooth(precise.Ei, x)


def _li(x: Quantity) -> Quantity | None:
    logarithm = _logarithm(mp.log)(x)
    return Fraction(0) if x == 0 else None if logarithm is None else _Ei(logarithm)


def _gamma(x: Quantity) -> Quantity | None:
    if sign(x) <= 0 and _is_whole(x):
        return None
    _check_size(mpf(middle(x)) * mp.log10(abs(mpf(middle(x))) / mp.e))
    if isinstance(x, Fraction) and x.denominator == 1 and x <= 5000:
        return Fraction(math.factorial(int(x) - 1))
    return _smooth(mp.gamma, x)


_FUNCTIONS: dict[str, Callable[..., Quantity | None]] = {
    "sum": lambda *terms: reduce(_add, terms),
    "product": lambda *factors: reduce(_multiply, factors),
    "negative": _negative,
    "reciprocal": _reciprocal,
    "abs": lambda x: _negative(x) if middle(x) < 0 else x,
    "max": lambda *numbers: reduce(_larger, numbers),
    "min": lambda *numbers: _negative(reduce(_larger, map(_negative, numbers))),
    "round": _round,
    "power": _power,
    "exp": _exp,
    "ln": _logarithm(mp.log),
    "log10": _logarithm(mp.log10),
    "sqrt": lambda x: _power(x, Fraction(1, 2)),
    "phi": _phi,
    "Q": _Q,
    "E1": lambda x: _En(Fraction(1), x),
    "Ei": _Ei,
    "li": _li,
    "En": _En,
    "gamma": _gamma,
}
