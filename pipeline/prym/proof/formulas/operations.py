"""The operators and functions of a formula on fractions and balls. None is a value that is infinite or undefined."""

import math
from collections.abc import Callable
from functools import reduce

from flint import arb, fmpq

from prym.formulas import limits
from prym.proof import Undecided, functions, numbers, rounding
from prym.proof.domain import require
from prym.proof.numbers import Real, ball

_ZERO, _ONE, _HALF = fmpq(0), fmpq(1), fmpq(1, 2)
_MAX_FACTORIAL = 5000


def operation(name: str) -> Callable[[list[Real]], Real | None]:
    function = _FUNCTIONS[name]

    def apply(operands: list[Real]) -> Real | None:
        result = function(*operands)
        if isinstance(result, fmpq):
            return result if result.height_bits() <= limits.MAX_EXACT_BITS else arb(result)
        if result is not None and not result.is_finite():
            raise Undecided
        return result

    return apply


def sign(x: Real) -> int:
    if x > 0:
        return 1
    if x < 0:
        return -1
    if x == 0:
        return 0
    raise Undecided


def whole(x: Real) -> int | None:
    """`x` if it is a whole number, and None if it is not."""
    if isinstance(x, fmpq):
        return int(x.p) if x.q == 1 else None
    if x.contains_integer():
        raise Undecided
    return None


def _product(first: Real, *others: Real) -> Real:
    for factor in others:
        first = first * factor
        if isinstance(first, fmpq) and first.height_bits() > limits.MAX_EXACT_BITS:
            first = arb(first)
    return _ZERO if isinstance(first, arb) and first.is_zero() else first


def _larger(a: Real, b: Real) -> Real:
    return a if a >= b else b if b >= a else ball(a).max(ball(b))


def _round(x: Real, places: Real) -> fmpq:
    count = whole(places)
    require(count is not None and abs(count) <= limits.MAX_DECIMALS, "round has a whole number of decimals, to 1000")
    scale = fmpq(10) ** count
    return rounding.nearest(x * scale) / scale


def _power(base: Real, exponent: Real) -> Real | None:
    if exponent == 0:
        return _ONE
    if isinstance(exponent, fmpq) and exponent.q == 1 and (exponent > 0 or sign(base)):
        short = isinstance(base, fmpq) and (base.height_bits() - 1) * abs(exponent.p) <= limits.MAX_EXACT_BITS
        return base**exponent.p if short else ball(base) ** exponent.p
    if (side := sign(base)) == 0:
        return {1: _ZERO, 0: _ONE, -1: None}[sign(exponent)]
    if side < 0:
        whole(exponent)  # which leaves it open while a ball holds one
        return None
    return numbers.power(base, exponent)


def _log10(x: Real) -> Real | None:
    if sign(x) <= 0:
        return None
    logarithm = ball(x).log() / arb.const_log10()
    if isinstance(x, fmpq) and (count := logarithm.unique_fmpz()) is not None and fmpq(10) ** count == x:
        return fmpq(count)
    return logarithm


def _incomplete(function: Callable[[Real, Real], Real | None]) -> Callable[[Real, Real], Real | None]:
    """φ or Q, once the signs on which their cases turn are certain."""

    def checked(xi: Real, alpha: Real) -> Real | None:
        low, high = limits.ORDERS
        require(not (alpha < low or alpha > high), f"the order of phi, Q and En is from {low} to {high}")
        if sign(xi) == 0:
            sign(alpha - 1)
        return function(xi, alpha)

    return checked


_phi, _Q = _incomplete(functions.phi), _incomplete(functions.Q)


def _En(n: Real, x: Real) -> Real | None:
    """∫ e^(−xt) t^(−n) dt over t > 1."""
    if sign(x) <= 0:
        return _phi(x, n)
    integral = _Q(x, n)
    return None if integral is None else numbers.power(x, n - 1) * integral


def _li(x: Real) -> Real | None:
    sign(x), sign(x - 1)
    return functions.li(x)


def _gamma(x: Real) -> Real | None:
    if not x > 0 and whole(x) is not None:
        return None
    if isinstance(x, fmpq) and x.q == 1 and x <= _MAX_FACTORIAL:
        return fmpq(math.factorial(int(x.p) - 1))
    return ball(x).gamma()


_FUNCTIONS: dict[str, Callable[..., Real | None]] = {
    "sum": lambda first, *others: sum(others, first),
    "product": _product,
    "negative": lambda x: -x,
    "reciprocal": lambda x: 1 / x if sign(x) else None,
    "abs": abs,
    "max": lambda *values: reduce(_larger, values),
    "min": lambda *values: -reduce(_larger, (-value for value in values)),
    "round": _round,
    "power": _power,
    "exp": numbers.exp,
    "ln": lambda x: numbers.log(x) if sign(x) > 0 else None,
    "log10": _log10,
    "sqrt": lambda x: _power(x, _HALF),
    "phi": _phi,
    "Q": _Q,
    "E1": lambda x: _Q(x, _ONE),
    "Ei": lambda x: functions.Ei(x) if sign(x) else None,
    "li": _li,
    "En": _En,
    "gamma": _gamma,
}
