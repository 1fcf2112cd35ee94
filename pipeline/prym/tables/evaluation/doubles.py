"""A formula on many rows at once, in doubles, with a bound on the error of each value."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from prym.formulas import limits
from prym.formulas.tree import Literal, Name, Node, Operation, Valuation
from prym.special.exponential_integral import E1, Ei, li
from prym.special.prym_function import Q, phi

_ROUNDING = 2.3e-16  # twice that of one operation, which covers the rounding of the bounds too
_UNDERFLOW = 1e-290
_MAX_GRAIN = 10**12
_FEW = 32  # divisors whose common multiple is worth finding
_STRIDE = 1024  # a function's slope is taken over this many times the error, so that its own noise does not count
_LIBRARY, _SPECIAL = 1e-15, 1e-12  # relative errors: of numpy's functions, and ten times the worst of ours


class Bounded(NamedTuple):
    """Arrays of values and their absolute errors. Where either is NaN, doubles tell nothing."""

    value: Any
    error: Any
    grain: int = 0  # a common denominator of the exact values, if one is known


UNKNOWN = Bounded(np.float64("nan"), np.float64("nan"))


def nearest(exact: Fraction) -> Bounded:
    if abs(exact) > 1e300:
        return UNKNOWN
    return _rounded(np.float64(exact), 0, exact.denominator)


def from_units(units: np.ndarray, places: int) -> Bounded:
    """The keys of a grid, which are `units` of 10^−places."""
    if units.dtype == object:
        return Bounded(*np.array([nearest(Fraction(each, 10**places))[:2] for each in units]).T)
    value = units / float(10**places)
    return _rounded(value, _ROUNDING * np.abs(value), 10**places)


class Evaluator:
    """Values of nodes, for rows whose `names` are given. It expects numpy's warnings to be off."""

    def __init__(self, names: Mapping[str, Bounded], valuate: Callable[[Valuation, list[Bounded]], Bounded]) -> None:
        self.names, self._valuate = dict(names), valuate
        self._known: dict[Node, Bounded] = {}

    def value(self, node: Node) -> Bounded:
        match node:
            case Literal(number):
                return nearest(number)
            case Name(name):
                return self.names[name]
            case Operation(function, operands) if function not in SLOW:
                return _finite(self.apply(node, [self.value(operand) for operand in operands]))
        if node not in self._known:  # columns often repeat a slow call
            self._known[node] = _finite(self.apply(node, [self.value(operand) for operand in node.operands]))
        return self._known[node]

    def apply(self, node: Operation | Valuation, operands: list[Bounded]) -> Bounded:
        return self._valuate(node, operands) if isinstance(node, Valuation) else _FUNCTIONS[node.function](*operands)


def past_limits(function: str, operands: Sequence[Bounded]) -> Any:
    """Where an operation seems to pass a limit of the language."""
    first, last = operands[0].value, operands[-1].value
    if function in ("phi", "Q", "En"):
        order, x = (first, last) if function == "En" else (last, first)
        return (order < limits.ORDERS[0]) | (order > limits.ORDERS[1]) | ((function != "phi") & (x > -limits.SMALLEST))
    if function == "round":
        return (np.abs(last - np.rint(last)) > operands[-1].error) | (np.abs(last) > limits.MAX_DECIMALS)
    if function not in _POWER_OF_TEN:
        return False
    power = _POWER_OF_TEN[function](first, last)
    return np.isfinite(power) & ((power > limits.LARGEST) | (power < limits.SMALLEST))


def _finite(number: Bounded) -> Bounded:
    """An overflow or a division by 0 must not turn into a plain value later, as in 1/(1/0)."""
    known = np.isfinite(number.value) & np.isfinite(number.error)
    if known.all():
        return number
    return Bounded(np.where(known, number.value, np.nan), np.where(known, number.error, np.nan), number.grain)


def _rounded(value: Any, error: Any, grain: int) -> Bounded:
    """The result of one operation. With a grain the exact value can be told, so ages and terms stay exact."""
    error = error + _ROUNDING * np.abs(value) + _UNDERFLOW
    if not 0 < grain <= _MAX_GRAIN or np.any(error * grain > 0.1):
        return Bounded(value, error)
    units = np.rint(value * grain)
    return Bounded(units / grain, np.where(units % grain == 0, 0, _ROUNDING * np.abs(value)), grain)


def _add(a: Bounded, b: Bounded) -> Bounded:
    return _rounded(a.value + b.value, a.error + b.error, math.lcm(a.grain, b.grain))


def _multiply(a: Bounded, b: Bounded) -> Bounded:
    error = np.abs(a.value) * b.error + (np.abs(b.value) + b.error) * a.error
    return _rounded(a.value * b.value, error, a.grain * b.grain)


def _reciprocal(x: Bounded) -> Bounded:
    size = np.where(2 * x.error < np.abs(x.value), np.abs(x.value), np.nan)
    divisors = np.unique(size[~np.isnan(size)]) if x.grain == 1 else ()
    grain = math.lcm(*map(int, divisors)) if 0 < len(divisors) <= _FEW else 0
    return _rounded(np.sign(x.value) / size, 2 * x.error / size / size, grain)


def _exactly(function: Callable[..., Any]) -> Callable[[Bounded], Bounded]:
    return lambda x: Bounded(function(x.value), x.error, x.grain)


def _extreme(choose: Callable[..., Any]) -> Callable[..., Bounded]:
    def extreme(*numbers: Bounded) -> Bounded:
        values, errors, grains = zip(*numbers, strict=True)
        return _rounded(reduce(choose, values), reduce(np.maximum, errors), math.lcm(*grains))

    return extreme


def _round(x: Bounded, decimals: Bounded) -> Bounded:
    plain = (decimals.error == 0) & (decimals.value == np.rint(decimals.value)) & (np.abs(decimals.value) <= 20)
    scale = 10.0 ** np.where(plain, decimals.value, np.nan)
    scaled = x.value * scale
    units = np.rint(scaled)
    value = np.where(np.abs(scaled - units) + x.error * scale + _LIBRARY * np.abs(scaled) < 0.5, units / scale, np.nan)
    return _rounded(value, _LIBRARY * np.abs(value), 10 ** int(np.where(plain, decimals.value, 0).max(initial=0)))


def smooth(function: Callable[..., Any], relative: float) -> Callable[..., Bounded]:
    """`function` with its own relative error, and with those of its operands times the slopes that it shows."""

    def bounded(*operands: Bounded) -> Bounded:
        values = [operand.value for operand in operands]
        value = function(*values)
        error = relative * np.abs(value) + _UNDERFLOW
        for position, operand in enumerate(operands):
            if np.any(operand.error != 0):
                step = _STRIDE * operand.error
                change = np.abs(function(*values[:position], operand.value + step, *values[position + 1 :]) - value)
                linear = (step <= 1e-6 * np.abs(operand.value)) & (change <= 1e-2 * np.abs(value))  # no pole is near
                error = error + np.where(linear, 2 * change / _STRIDE, np.nan)
        return Bounded(value, error)

    return bounded


def _power(base: Any, exponent: Any) -> Any:
    return np.where(np.isnan(base + exponent), np.nan, np.power(base, exponent))  # numpy takes NaN^0 for 1


def _gamma(x: float) -> float:
    return math.gamma(x) if abs(x) < 170 and (x > 1e-300 or abs(x - round(x)) > 1e-9) else math.nan


SLOW = ("phi", "Q", "E1", "Ei", "li", "En", "gamma")
_FUNCTIONS: dict[str, Callable[..., Bounded]] = {
    "sum": lambda *terms: reduce(_add, terms),
    "product": lambda *factors: reduce(_multiply, factors),
    "negative": _exactly(np.negative),
    "reciprocal": _reciprocal,
    "abs": _exactly(np.abs),
    "min": _extreme(np.minimum),
    "max": _extreme(np.maximum),
    "round": _round,
    "power": smooth(_power, _LIBRARY),
    "exp": smooth(np.exp, _LIBRARY),
    "ln": smooth(np.log, _LIBRARY),
    "log10": smooth(np.log10, _LIBRARY),
    "sqrt": smooth(np.sqrt, _LIBRARY),
    "phi": smooth(phi, _SPECIAL),
    "Q": smooth(Q, _SPECIAL),
    "E1": smooth(E1, _SPECIAL),
    "Ei": smooth(Ei, _SPECIAL),
    "li": smooth(li, _SPECIAL),
    "En": smooth(lambda n, x: np.exp(-x) * phi(x, n), _SPECIAL),
    "gamma": smooth(np.vectorize(_gamma, otypes=[float]), _SPECIAL),
}
# About the power of ten of a value, from the first and the last operand.
_POWER_OF_TEN: dict[str, Callable[[Any, Any], Any]] = {
    "power": lambda base, exponent: exponent * np.log10(np.abs(base)),
    "exp": lambda x, _: x / math.log(10),
    "Ei": lambda x, _: x / math.log(10),
    "E1": lambda x, _: -np.maximum(x, 0) / math.log(10),
    "gamma": lambda x, _: x * np.log10(np.abs(x) / math.e),
}
