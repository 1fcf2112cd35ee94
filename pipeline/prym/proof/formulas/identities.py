"""The functions of a formula as exact forms, each reduced so that equal values tend to get equal forms."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import reduce

from flint import fmpq

from prym.proof.formulas import operations
from prym.proof.formulas.algebra import Form, constant, exp, log, opaque
from prym.proof.formulas.operations import sign

_ONE = constant(1)
_MAX_STEPS = 60  # of a recurrence


def apply(function: str, operands: list[Form]) -> Form | None:
    """None stands for a value that is infinite or undefined."""
    value = operations.operation(function)([operand.enclosure() for operand in operands])
    if value is None or isinstance(value, fmpq):
        return None if value is None else constant(value)
    form = _FUNCTIONS[function](*operands)
    return form if (fraction := form.rational()) is None else constant(fraction)


def _irreducible(function: str, *operands: Form) -> Form:
    value = operations.operation(function)([operand.enclosure() for operand in operands])
    assert value is not None
    return opaque(function, operands, value)


def _larger(a: Form, b: Form) -> Form:
    return a if sign((a - b).enclosure()) >= 0 else b


def power(base: Form, exponent: Form) -> Form:
    fraction = exponent.rational()
    if fraction is not None:
        return base**fraction
    logarithm = log(base)
    return exp(exponent * logarithm.gathered()) if logarithm.terms else _ONE


def _steps(number: Form) -> int:
    """How many times 1 is taken from `number` to bring its rational term into (0, 1]; 0 if that is too many."""
    steps = math.ceil(dict(number.terms).get(frozenset(), 0)) - 1
    return steps if abs(steps) <= _MAX_STEPS else 0


def _gamma(x: Form) -> Form:
    """By Γ(x + 1) = x Γ(x)."""
    if (steps := _steps(x)) > 0:
        return (x - _ONE) * _gamma(x - _ONE)
    return _gamma(x + _ONE) / x if steps else _irreducible("gamma", x)


def _Q(xi: Form, alpha: Form) -> Form:
    """By parts, Q(ξ,α) + α Q(ξ,α+1) = e^−ξ ξ^−α."""
    if xi.rational() == 0:
        return _gamma(_ONE - alpha)
    if alpha.rational() == 0:
        return exp(-xi)
    if (steps := _steps(alpha)) > 0:
        return (exp(-xi) * power(xi, _ONE - alpha) - _Q(xi, alpha - _ONE)) / (alpha - _ONE)
    return exp(-xi) * power(xi, -alpha) - alpha * _Q(xi, alpha + _ONE) if steps else _irreducible("Q", xi, alpha)


def _En(n: Form, x: Form) -> Form:
    return _ONE / (n - _ONE) if x.rational() == 0 else power(x, n - _ONE) * _Q(x, n)


def _Ei(x: Form) -> Form:
    return -_Q(-x, _ONE) if sign(x.enclosure()) < 0 else _irreducible("Ei", x)


# Each is called only where the function has a value, and a ball for it. So round, which gives fractions, is not here.
_FUNCTIONS: dict[str, Callable[..., Form]] = {
    "sum": lambda *terms: reduce(Form.__add__, terms),
    "product": lambda *factors: reduce(Form.__mul__, factors),
    "negative": Form.__neg__,
    "reciprocal": _ONE.__truediv__,
    "abs": lambda x: _larger(x, -x),
    "max": lambda *values: reduce(_larger, values),
    "min": lambda *values: -reduce(_larger, (-value for value in values)),
    "power": power,
    "exp": exp,
    "ln": log,
    "log10": lambda x: log(x) / log(constant(10)),
    "sqrt": lambda x: x ** Fraction(1, 2),
    "phi": lambda xi, alpha: exp(xi) * _En(alpha, xi),
    "Q": _Q,
    "E1": lambda x: _Q(x, _ONE),
    "Ei": _Ei,
    "li": lambda x: _Ei(log(x)),
    "En": _En,
    "gamma": _gamma,
}
