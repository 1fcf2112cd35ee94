"""Friedli's S(λ,k) = ∫_λ^∞ e^(−u) u^(k−1) ln(u/λ) du (Friedli 1918, eq. 30), in either arithmetic.

It is computed as χ(ξ,α) = −∂φ/∂α = e^λ λ^(−k) S(λ,k), with ξ = λ and α = 1 − k, which stays within a double's range.
His own series has double poles that cancel at whole k; nothing here has a pole.
"""

import math

from prym.arithmetic import Arithmetic, Number
from prym.papers.friedli.discounting import mean_discount, mean_time


def S(ar: Arithmetic, xi: Number, k: Number) -> Number:
    # Where λ^k is far below the precision χ may overflow, and S only grows by Q(λ,k) = Γ(k) for each unit of −ln λ.
    flat = (k > 0) & (k * ar.log(xi) < -4 * ar.bits)
    start = ar.where(flat, ar.exp(-4 * ar.bits / ar.where(flat, k, 1)), xi)
    further = ar.log(start / xi) * ar.phi(start, ar.where(flat, 1 - k, 1))
    return ar.exp(k * ar.log(start) - start) * (chi(ar, start, 1 - k) + further)


def chi(ar: Arithmetic, xi: Number, alpha: Number) -> Number:
    """χ(ξ,α) = ∫_0^∞ τ exp((1−α)τ − ξ(e^τ − 1)) dτ, for ξ > 0."""
    # Below this ξ the fraction is slow, and the series takes over, at a loss of up to 2ξ/ln 2 bits.
    joint = ar.number(1 if ar.on_arrays else ar.bits // 24)
    start = ar.maximum(xi, joint)
    phi, value = _from_the_fraction(ar, start, alpha)
    if not ar.any(xi < joint):
        return value
    span = ar.log(start / xi)
    beyond = ar.exp((1 - alpha) * span + xi - start) * (value + span * phi)
    below = ar.minimum(xi, joint)
    return beyond + ar.exp(below) * span * span * _series(ar, below, 1 - alpha, span, float(joint))


def _from_the_fraction(ar: Arithmetic, xi: Number, alpha: Number) -> tuple[Number, Number]:
    """φ and χ for ξ ≥ 1: Legendre's continued fraction and its derivative by α, evaluated backward."""
    steps = ar.maximum(ar.ceil(-alpha), 0)
    shifted = alpha + steps
    tail = slope = 0
    # After n levels the error is near exp(−4√(nξ)); the second term is for large ξ, where that is too hopeful.
    depth = (0.2 * ar.bits) ** 2 * ar.largest(1 / xi) + ar.bits / 3
    for n in range(math.ceil(depth), 0, -1):
        denominator = xi + shifted + 2 * n - tail
        tail = n * (shifted + (n - 1)) / denominator
        slope = (n - tail * (1 - slope)) / denominator
    phi = 1 / (xi + shifted - tail)
    chi = phi * phi * (1 - slope)
    for step in range(1, int(max(ar.largest(steps), 0)) + 1):  # Tauber 1929, eq. 11a, downward: no term is negative
        due, weight = step <= steps, step - shifted
        phi, chi = ar.where(due, (1 + weight * phi) / xi, phi), ar.where(due, (phi + weight * chi) / xi, chi)
    return phi, chi


def _series(ar: Arithmetic, xi: Number, k: Number, span: Number, joint: float) -> Number:
    """∫_0^1 u exp(k span u − ξ e^(span u)) du, term by term; ξ e^span ≤ `joint`."""
    total, m, factor = 0, 0, 1
    end, decay = xi * ar.exp(span), ar.exp(-span)
    start_weight, end_weight = ar.number(1), ar.exp(k * span)
    while m <= joint or m * math.log(joint) - math.lgamma(m + 1) > -0.7 * ar.bits - joint:
        # ξ^m ∫ u e^(zu) du, taken from the end at which the integrand is largest, so that nothing overflows.
        z = (k + m) * span
        largest = ar.where(z > 0, end_weight, start_weight)
        total += factor * largest * mean_discount(ar, abs(z)) * mean_time(ar, -z)
        m += 1
        factor *= -end / m
        start_weight *= decay
    return total
