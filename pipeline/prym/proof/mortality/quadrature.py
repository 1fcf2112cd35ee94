"""The integral of a discounted Makeham survival curve, by Gauss–Legendre panels with bounded remainder and tail.

Widths and numbers of nodes are guesses. The bounds do not rest on them: a bad guess gives a wide ball, not a wrong one.
"""

import math
from functools import lru_cache

from flint import arb, ctx, fmpq

from prym.proof import Undecided
from prym.proof.domain import require
from prym.proof.mortality import cutoff
from prym.proof.numbers import Rational, Real, exact, up_to

_MAX_BITS = 4096  # the work grows faster than the square of the precision
_MAX_PANELS = 5000
_SLACK_BITS = 8  # what rounding loses anyway


class Quadrature:
    """∫ f(t) dt with f(t) = exp(−rate·t − ξ(e^(growth·t) − 1)), for ξ > 0, growth > 0, at one precision."""

    def __init__(self, growth: Real) -> None:
        self._growth = arb(growth)
        self._nodes = lru_cache(512)(self._place_nodes)
        self._ellipse = lru_cache(512)(self._measure_ellipse)

    def integrand(self, rate: arb, xi: arb, t: Rational) -> arb:
        time = arb(exact(t))
        return (-rate * time - xi * (self._growth * time).expm1()).exp()

    def integral(self, rate: arb, xi: arb, end: Rational | None = None, start: Rational = 0) -> arb:
        """From `start` to `end`, or to infinity."""
        if ctx.prec > _MAX_BITS or not (xi > 0 and self._growth > 0 and rate.is_finite()):
            raise Undecided
        t, stop, total = exact(start), None if end is None else exact(end), arb(0)
        require(stop is None or stop >= t, "an integral does not end before it starts")
        for _ in range(_MAX_PANELS):
            if stop is not None and t == stop:
                return total
            # f(t + u) is f(t) times an integrand of the same form in u.
            height, later_xi = self.integrand(rate, xi, t), xi * (self._growth * t).exp()
            if not (height.is_finite() and later_xi.is_finite()):
                raise Undecided
            bits, force = cutoff.bits() - _SLACK_BITS, self._growth * later_xi
            if total > 0 and rate + force > 0:
                tail = height / (rate + force)  # ln f is concave, so f lies under its tangent exponential
                if (spare := _log2(total) - _log2(tail)) > bits:
                    return total + up_to(tail)
                bits -= max(spare, 0)
            # Within `reach` the exponent is near linear, and moves by a fraction of the precision.
            reach = fmpq(2) ** min(1 - _log2(self._growth), _log2(ctx.prec / (4 * (abs(rate) + force)))) / 2
            width = reach if stop is None else min(reach, stop - t)
            total += height * self._panel(rate, later_xi, width, int(4 * reach / width), bits)
            t += width
        raise Undecided

    def _panel(self, rate: arb, xi: arb, width: fmpq, rho: int, bits: int) -> arb:
        """From 0 to `width`. Trefethen 2013, theorem 19.3: if |f| ≤ M in the Bernstein ellipse ρ, then n nodes
        on [−1, 1] err by at most 64 M / (15 (ρ² − 1) ρ^(2n − 2))."""
        left, right, least_growth = self._ellipse(width, rho)
        most = ((-rate * left).max(-rate * right) - xi * least_growth).upper().exp()
        count = max(2, math.ceil((bits + _log2(most) + 3) / (2 * math.log2(rho))))
        if count > ctx.prec:
            raise Undecided
        error = most * width * 32 / (15 * (rho**2 - 1) * arb(rho) ** (2 * count - 2))
        terms = (weight * (rate * t + xi * grown).exp() for t, grown, weight in self._nodes(width, count))
        return sum(terms, arb(0, error.upper()))

    def _measure_ellipse(self, width: fmpq, rho: int) -> tuple[arb, arb, arb]:
        """The least and greatest Re t in the ellipse, and a lower bound of Re e^(growth·t) − 1 there."""
        along, across = width * (rho + fmpq(1, rho)) / 4, width * (rho - fmpq(1, rho)) / 4
        left, right = arb(width / 2 - along), arb(width / 2 + along)
        dip = 2 * ((self._growth * across).min(arb.pi()) / 2).sin() ** 2  # 1 − cos, which would cancel
        at_left, at_right = ((self._growth * end).expm1() * (1 - dip) - dip for end in (left, right))
        return left, right, at_left.min(at_right)

    def _place_nodes(self, width: fmpq, count: int) -> list[tuple[arb, arb, arb]]:
        """−t, 1 − e^(growth·t) and the weight, for each node t."""
        half = arb(width / 2)
        placed = [(half * (1 + node), half * weight) for node, weight in _legendre(count, ctx.prec)]
        return [(-t, -(self._growth * t).expm1(), weight) for t, weight in placed]


@lru_cache(256)
def _legendre(count: int, bits: int) -> list[tuple[arb, arb]]:
    with ctx.workprec(bits):
        return [arb.legendre_p_root(count, k, weight=True) for k in range(count)]


def _log2(size: arb) -> int:
    """About the binary logarithm of the upper end."""
    if not size.is_finite():
        raise Undecided
    mantissa, exponent = size.upper().man_exp()
    return int(exponent) + mantissa.bit_length()
