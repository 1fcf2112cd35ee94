"""Single numbers at any precision: mpmath, or fractions for as long as the result stays rational."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from itertools import pairwise

from mpmath import mp, mpf

from prym import expressions
from prym.arithmetic import Arithmetic, Factors, Number, gauss
from prym.special import precise

_MAX_EXACT_BITS = 1 << 18
_CONSTANT_GUARD_BITS = 700  # ln(0.99…9) cancels as many digits as a constant has, which is at most 200


@contextmanager
def working_at(bits: int, exact: bool = False) -> Iterator[Arithmetic]:
    """Set mpmath's precision, and yield the arithmetic that goes with it."""
    with mp.workprec(bits):
        yield (Exact if exact else Precise)(bits)  # type: ignore[misc]


class Precise:
    on_arrays = False

    def __init__(self, bits: int) -> None:
        self.bits = bits
        self.minimum, self.maximum = min, max
        self._constants: dict[str, Number] = {}

    def number(self, exact: Fraction | float) -> Number:
        return mpf(exact)

    def constant(self, expression: str) -> Number:
        if expression not in self._constants:
            with mp.extraprec(_CONSTANT_GUARD_BITS):
                value = expressions.evaluate(expression, self.number, self.power, self.log, self.exp)
            self._constants[expression] = +value
        return self._constants[expression]

    def exp(self, x: Number) -> Number:
        return mp.exp(x)

    def expm1(self, x: Number) -> Number:
        # mpmath's own is several times slower, and nothing cancels this far from 0.
        return mp.exp(x) - 1 if abs(x) > 0.0625 else mp.expm1(x)

    def log(self, x: Number) -> Number:
        return mp.log(x)

    def log1p(self, x: Number) -> Number:
        return mp.log1p(x)

    def sqrt(self, x: Number) -> Number:
        return mp.sqrt(x)

    def atan(self, x: Number) -> Number:
        return mp.atan(x)

    def power(self, base: Number, exponent: Number) -> Number:
        return mpf(base) ** mpf(exponent)

    def phi(self, xi: Number, alpha: Number) -> Number:
        return precise.phi(xi, alpha)

    def floor(self, x: Number) -> Number:
        return self.number(int(x) - (x < int(x))) if abs(x) != math.inf else x

    def ceil(self, x: Number) -> Number:
        return -self.floor(-x)

    def where(self, condition: bool, if_true: Number, if_false: Number) -> Number:
        chosen = if_true if condition else if_false
        return self.number(chosen) if isinstance(chosen, int) else chosen

    def any(self, condition: bool) -> bool:
        return bool(condition)

    def largest(self, values: Number) -> float:
        return float(values)

    def discount(self, interest: Number, years: Number) -> Number:
        return self.power(1 + interest, -years)

    def snap(self, value: Number, size: float = 0) -> Number:
        if not isinstance(value, mpf):
            return value
        whole = mp.nint(value)
        return whole if whole and abs(value - whole) <= mp.ldexp(abs(whole) + size, 4 - self.bits) else value

    def doubt(self, value: Number, condition: bool) -> Number:
        return value

    def distinct(self, *wholes: Number) -> tuple[tuple[tuple[int, ...], ...], Number]:
        return (tuple(map(int, wholes)),), 0

    def lookup(self, column: Sequence[Fraction | Number]) -> Callable[[Number], Number]:
        entries = [entry if isinstance(entry, mpf) else self.number(entry) for entry in column]
        return lambda position: entries[min(int(position), len(entries) - 1)]

    def dot(self, factors: Factors, count: int, *like: Number) -> Number:
        return sum((math.prod(factors(self.number(k))) for k in range(count)), self.number(0))

    def smooth_dot(self, factors: Factors, ends: Sequence[int], *like: Number) -> Number:
        terms = []
        for start, stop in pairwise([0, *ends]):
            tame = stop - start - 1
            if tame > 2 * gauss.node_count(self.bits):
                terms += [weight * math.prod(factors(start + node)) for node, weight in gauss.for_sum(tame, self.bits)]
                start += tame
            terms += [math.prod(factors(self.number(k))) for k in range(start, stop)]
        return mp.fsum(terms)

    def integral(self, integrand: Callable[[Number], Number], start: Number, width: Number) -> Number:
        rule = gauss.for_integral(self.bits)
        return width * mp.fsum(weight * integrand(start + width * node) for node, weight in rule)

    def dot_integral(self, factors: Factors, edges: Sequence[Number], *like: Number) -> Number:
        panels = [(start, end - start) for start, end in pairwise(edges) if end > start]
        return sum((self._panel(lambda t: math.prod(factors(t)), *panel) for panel in panels), self.number(0))

    def _panel(self, integrand: Callable[[Number], Number], start: Number, width: Number) -> Number:
        return self.integral(integrand, start, width)

    def dot_beats_phi(self, first: Number, second: Number) -> bool:
        return False


class Exact(Precise):
    """Returns a Fraction wherever the value is plainly rational, which settles ties in rounding."""

    def number(self, exact: Fraction | float) -> Number:
        return Fraction(exact)

    def exp(self, x: Number) -> Number:
        return mp.exp(x) if x else Fraction(1)

    def expm1(self, x: Number) -> Number:
        return mp.expm1(x) if x else Fraction(0)

    def log(self, x: Number) -> Number:
        return mp.log(x) if x != 1 else Fraction(0)

    def log1p(self, x: Number) -> Number:
        return mp.log1p(x) if x else Fraction(0)

    def sqrt(self, x: Number) -> Number:
        if isinstance(x, Fraction):
            root = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
            if root * root == x:
                return root
        return mp.sqrt(x)

    def power(self, base: Number, exponent: Number) -> Number:
        if isinstance(base, Fraction | int) and isinstance(exponent, Fraction | int):
            size = abs(exponent.numerator) * (base.numerator.bit_length() + base.denominator.bit_length())
            if base == 1 or (exponent.denominator == 1 and size < _MAX_EXACT_BITS):
                return Fraction(base) ** int(exponent)
        return super().power(base, exponent)

    def phi(self, xi: Number, alpha: Number) -> Number:
        if isinstance(xi, Fraction) and isinstance(alpha, Fraction):
            if xi == 0 and alpha > 1:
                return 1 / (alpha - 1)
            if xi > 0 and alpha <= 0 and alpha.denominator == 1:
                return sum(math.perm(int(-alpha), m) / xi ** (m + 1) for m in range(int(1 - alpha)))
        return precise.phi(xi, alpha)

    def smooth_dot(self, factors: Factors, ends: Sequence[int], *like: Number) -> Number:
        return self.dot(factors, ends[-1])

    def _panel(self, integrand: Callable[[Number], Number], start: Number, width: Number) -> Number:
        # Life tables at no interest give cubics at most, which Milne's rule integrates exactly.
        left, middle, right = (integrand(start + width * Fraction(quarter, 4)) for quarter in (1, 2, 3))
        area = width * (2 * left - middle + 2 * right) / 3
        if isinstance(area, Fraction):
            return area
        return self.integral(integrand, start, width)
