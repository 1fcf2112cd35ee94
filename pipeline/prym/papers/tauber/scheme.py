"""Tauber's expansion φ = β/T + β1/(T T1) + … of the vanishing solution of F φ' − G φ + H = 0, in exact polynomials."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

from flint import ctx, fmpq, fmpq_poly
from mpmath import mp

Coefficients = tuple[Fraction, ...]  # of 1, x, x², …


@dataclass(frozen=True)
class Step:
    """A term's β and T, and the equation that its remainder obeys."""

    beta: Fraction
    T: Coefficients
    F: Coefficients
    G: Coefficients
    H: Coefficients


def steps(
    equation: tuple[Sequence[Fraction], Sequence[Fraction], Sequence[Fraction]], sigmas: Sequence[Fraction | None]
) -> Iterator[Step]:
    """One step for each σ, the constant term of T; None asks for the σ that is best at large x."""
    F, G, H = map(_polynomial, equation)
    for sigma in sigmas:
        if H.is_zero():  # the expansion has ended
            return
        n, top = G.degree() - H.degree(), G.degree()
        lead, steep = H[top - n], F[top + 1]
        beta = lead / (G[top] + n * steep)
        T = fmpq_poly([0] * n + [1])
        # As in eq. 18a, each further coefficient of T cancels one more power in the next H, where it enters linearly.
        for j in range(1, n + (sigma is None)):
            excess = (H * T * T - beta * (G * T + F * T.derivative()))[top + n - j]
            T[n - j] = -excess / (lead + j * beta * steep)
        if sigma is not None:
            T[0] = fmpq(sigma.numerator, sigma.denominator)
        F, G = F * T, G * T + F * T.derivative()  # [9a]
        H = H * T * T - beta * G
        yield Step(_fraction(beta), *(tuple(map(_fraction, p.coeffs())) for p in (T, F, G, H)))


def partial_sum(expansion: Sequence[Step], x: Any) -> Any:
    """Tauber 1929, eq. 7, at an mpf or a Fraction; infinite at a pole."""
    total = 0 * x
    for step in reversed(expansion):
        if not (denominator := _value(step.T, x)):
            return mp.inf
        total = (total + step.beta) / denominator
    return total


def error_bound(expansion: Sequence[Step]) -> Callable[[Any], Any]:
    """A function from x to a bound on |φ − partial sum|, which is infinite unless F and G keep their sign from x on.

    Eq. 10 makes the last φ_ν(x) a weighted mean of H/G over t ≥ x, since G/(Fψ) is the derivative of −1/ψ.
    """
    last = expansion[-1]
    F, G, H = map(_polynomial, (last.F, last.G, last.H))
    barrier = max([*_real_roots(F), *_real_roots(G)], default=-mp.inf)
    turns = [t for t in _real_roots(H.derivative() * G - H * G.derivative()) if t > barrier]

    def bound(x: Any) -> Any:
        if x <= barrier:
            return mp.inf
        largest = max(abs(_value(last.H, t) / _value(last.G, t)) for t in (x, *turns) if t >= x)
        return largest / math.prod(_value(step.T, x) for step in expansion)

    return bound


def _real_roots(polynomial: fmpq_poly) -> list[Any]:
    with ctx.workprec(mp.prec):
        roots = [root.real.mid().man_exp() for root, _ in polynomial.complex_roots() if root.imag.is_zero()]
    return [mp.ldexp(int(mantissa), int(exponent)) for mantissa, exponent in roots]


def _value(coefficients: Coefficients, x: Any) -> Any:
    return reduce(lambda total, coefficient: total * x + coefficient, reversed(coefficients), 0 * x)


def _polynomial(coefficients: Sequence[Fraction]) -> fmpq_poly:
    return fmpq_poly([fmpq(value.numerator, value.denominator) for value in coefficients])


def _fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))
