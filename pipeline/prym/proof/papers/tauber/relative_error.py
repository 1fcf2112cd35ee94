"""Tauber's eq. 21 as a quotient of exact polynomials, with every turning point of its error enclosed."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from flint import acb_poly, arb, arb_poly, ctx, fmpq, fmpq_poly

from prym.digits import significant
from prym.proof import Undecided, rounding
from prym.proof.domain import require
from prym.proof.functions import phi
from prym.proof.numbers import Real, exact
from prym.tables.model import Row

X = fmpq_poly([0, 1])
OFFSETS = {"exact_match": (fmpq(0), fmpq(0)), "offsets": (fmpq(2, 10**6), fmpq(-2, 10**5))}
EXTRA_BITS = 64  # the errors are small differences, and Arb's φ loses bits of its own


def quotient(alpha: fmpq, sigma1: fmpq, sigma2: fmpq) -> tuple[fmpq_poly, fmpq_poly]:
    """The numerator and the denominator of eq. 21."""
    tau = sigma1 - alpha**2 + alpha + 2
    first = X**2 + (2 * alpha + 2) * X + sigma1
    second = X**2 + (2 * alpha + 2) * (1 + 4 / tau) * X + sigma2
    require(alpha > 0 and tau > 0 and first(1) > 0 and second(1) > 0, "eq. 21 has no pole from x = 1 on")
    return first * second + alpha * (second + tau), (X + alpha) * first * second


def residual(alpha: fmpq, top: fmpq_poly, bottom: fmpq_poly) -> fmpq_poly:
    """bottom² times what R = top/bottom leaves in the equation of φ, x R' − (x+α−1) R + 1."""
    return X * (top.derivative() * bottom - top * bottom.derivative()) - (X + alpha - 1) * top * bottom + bottom**2


def real_roots(polynomial: fmpq_poly, above: fmpq) -> list[arb]:
    """Rising, disjoint enclosures of all the roots beyond `above`."""
    roots = [root.real for root, _ in polynomial.complex_roots() if root.imag.is_zero() and not root.real <= above]
    if not all(low < high for low, high in pairwise([above, *roots])):
        raise Undecided
    return roots


def matching(alpha: fmpq, offsets: tuple[fmpq, fmpq]) -> list[tuple[arb, arb]]:
    """Every σ1, σ2 with τ > 0 that gives these relative errors at x = 1 and x = 2, by rising τ."""
    require(1 <= alpha <= 2, "1 ≤ α ≤ 2")
    tau, shift, rho = arb_poly([0, 1]), alpha**2 - alpha - 2, 2 * alpha + 2
    fractions = []
    for x, offset in zip((1, 2), offsets, strict=True):
        # Eq. 21 solved for T2 is τ/divisor, and τσ2 = τ T2 − τ x² − ρ (τ + 4) x.
        wanted = ((x + alpha) * phi(x, alpha) * (1 + offset) - 1) / alpha
        divisor = (tau + arb(x * x + rho * x + shift)) * wanted - 1
        fractions.append((tau * tau - (tau * (x * x) + (tau + 4) * arb(rho * x)) * divisor, divisor))
    (top, bottom), (other_top, other_bottom) = fractions
    try:
        found = acb_poly(top * other_bottom - other_top * bottom).roots(tol=arb(2) ** (EXTRA_BITS - ctx.prec))
    except ValueError:
        raise Undecided from None
    roots = sorted((root.real for root in found), key=arb.mid)
    if not roots[0] < 0 < roots[1] < roots[2]:  # with distinct real parts, no two are conjugate
        raise Undecided
    return [(root + shift, top(root) / bottom(root) / root) for root in roots[1:]]


def as_printed(constants: tuple[arb, arb], digits: int) -> list[fmpq]:
    return [exact(Fraction(rounding.text(value, significant(digits)))) for value in constants]


def error_function(alpha: fmpq, sigma1: fmpq, sigma2: fmpq) -> Callable[[Real], arb]:
    top, bottom = map(arb_poly, quotient(alpha, sigma1, sigma2))
    return lambda x: top(x) / bottom(x) / phi(x, alpha) - 1


def turning_points(alpha: fmpq, sigma1: fmpq, sigma2: fmpq) -> list[tuple[arb, arb]]:
    """Every x > 1 at which the relative error e is stationary, with e there.

    With r the residual, w = e + r equals x φ e', and w exp(−∫ dx/(xφ)) has a derivative of the sign of r'. So between
    two roots of r' there is one zero of w if it changes sign and none if not; after the last, as w → 0, there is none.
    """
    error, (top, bottom) = error_function(alpha, sigma1, sigma2), quotient(alpha, sigma1, sigma2)
    left = residual(alpha, top, bottom)
    numerator, denominator = arb_poly(left), arb_poly(bottom**2)

    def w(x: arb) -> arb:
        return error(x) + numerator(x) / denominator(x)

    nodes = [arb(1), *real_roots(left.derivative() * bottom - 2 * left * bottom.derivative(), fmpq(1))]
    signed = [(x, _positive(w(x))) for x in nodes]
    zeros = [_zero(w, low, high, rising) for (low, sign), (high, rising) in pairwise(signed) if sign != rising]
    return [(x, -numerator(x) / denominator(x)) for x in zeros]


def cells(alpha: fmpq, constants: tuple[arb, arb], digits: int) -> Row:
    """The constants, and the errors that they leave once rounded."""
    sigma1, sigma2 = as_printed(constants, digits)
    turns = turning_points(alpha, sigma1, sigma2)
    at_one = error_function(alpha, sigma1, sigma2)(fmpq(1))
    largest = abs(at_one)
    for _, error in turns:  # the error tends to 0, so its largest size is among these
        largest = largest.max(abs(error))
    values = {"sigma1": sigma1, "sigma2": sigma2, "error_at_1": at_one, "largest_error": largest}
    turns = [turn for turn in turns if _positive(100 - turn[0])]
    for n in (1, 2):
        values[f"x{n}"], values[f"error_at_x{n}"] = turns[n - 1] if n <= len(turns) else (None, None)
    return values


def _zero(function: Callable[[arb], arb], start: arb, end: arb, rising: bool) -> arb:
    """A narrow ball about the one zero between `start` and `end`. The search may be careless: the signs decide."""
    low, high, radius = start.mid(), end.mid(), arb(2) ** (-ctx.prec // 2)
    while high - low > low / 16:
        middle = ((low + high) / 2).mid()
        low, high = (low, middle) if _positive(function(middle)) == rising else (middle, high)
    previous, x, previous_value = low, high, function(low)
    for _ in range(40):
        if abs(x - previous) < radius:
            break
        value = function(x)
        previous, x, previous_value = x, (x - value * (x - previous) / (value - previous_value)).mid(), value
    below, above = x - radius, x + radius
    if start < below and above < end and _positive(function(below)) != _positive(function(above)):
        return below.union(above)
    raise Undecided


def _positive(value: arb) -> bool:
    if not (value > 0 or value < 0):
        raise Undecided
    return bool(value > 0)
