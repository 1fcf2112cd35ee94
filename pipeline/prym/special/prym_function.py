"""The Prym function in doubles: Q(ξ,α) = Γ(1−α, ξ) and φ = e^ξ ξ^(α−1) Q (Tauber 1929, eq. 11).

The kernels take either two floats or two arrays, so that a single value does not pay for numpy's dispatch.
"""

import math
from bisect import bisect_right
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from prym.special import MAX_ALPHA
from prym.special.arguments import real_array
from prym.special.gamma import gamma_of_one_minus, gamma_slope

# Band j holds _EDGES[j-1] ≤ ξ < _EDGES[j]. The series cancels as ξ grows (it loses a factor 30 at ξ = 1, α = 1.5),
# so the fraction takes over at ½. Each count leaves a truncation error below 4e-17 at the band's worst ξ and α.
_EDGES = (1e-3, 0.05, 0.5, 0.7, 1.0, 1.5, 2.0, 4.0, 8.0, 16.0, 64.0)
_TERMS = (5, 9, 15, 205, 149, 108, 77, 60, 36, 23, 16, 10)
_SERIES_BANDS = 3
# As floats, worked out once: a single value spends most of its time in these loops.
_LEVELS = [(float(n), 2.0 * n, n - 1.0) for n in range(max(_TERMS), 0, -1)]
_COEFFICIENTS = [(float(m), (-1) ** m / math.factorial(m)) for m in range(max(_TERMS[:_SERIES_BANDS]), 0, -1)]
_BLOCK = 16_384  # values whose work arrays stay in cache
_BATCH = 32 * _BLOCK  # values sorted into bands at once


def phi(xi: ArrayLike, alpha: ArrayLike) -> Any:
    """φ(ξ,α) = e^ξ E_α(ξ) for ξ ≥ 0 and |α| ≤ 50, broadcast; NaN outside that range."""
    if isinstance(xi, float) and isinstance(alpha, float) and 1e-100 < xi < 1e100 and -0.5 <= alpha <= MAX_ALPHA:
        return np.float64(_in_band(float(xi), float(alpha), bisect_right(_EDGES, xi)))
    xi, alpha = np.broadcast_arrays(real_array(xi), real_array(alpha))
    flat_xi, flat_alpha = xi.ravel(), alpha.ravel()
    value = np.empty(xi.size)
    with np.errstate(all="ignore"):
        for start in range(0, xi.size, _BATCH):
            batch = slice(start, start + _BATCH)
            _fill(value[batch], flat_xi[batch], flat_alpha[batch])
    return value.reshape(xi.shape)[()]


def Q(xi: ArrayLike, alpha: ArrayLike) -> Any:
    """Q(ξ,α) = ∫_ξ^∞ e^(−t) t^(−α) dt for ξ ≥ 0 and |α| ≤ 50, broadcast; NaN outside that range."""
    xi, alpha = np.broadcast_arrays(real_array(xi), real_array(alpha))
    scaled = np.asarray(phi(xi, alpha))
    with np.errstate(all="ignore"):
        # In halves, since e^(−ξ) underflows and ξ^(−α) overflows before Q does.
        half = np.exp(-xi / 2) * xi ** (-alpha / 2)
        value = np.asarray(half * scaled * xi * half)
        value[(xi > 1e4) & ~np.isnan(scaled)] = 0
        value[(xi == 0) & ~np.isnan(scaled)] = np.inf
        # Where φ overflows, ξ is so small that Q is the complete Γ(1−α).
        complete = np.isinf(scaled) & (alpha < 1)
        shift = alpha[complete] > 0.5
        value[complete] = gamma_of_one_minus(alpha[complete] - shift) / np.where(shift, 1 - alpha[complete], 1)
    return value[()]


def _fill(value: np.ndarray, xi: np.ndarray, alpha: np.ndarray) -> None:
    band = np.zeros(xi.size, np.uint8)
    for edge in _EDGES:
        band += xi >= edge
    ordinary = (xi > 0) & (xi < np.inf) & (np.abs(alpha) <= MAX_ALPHA)
    if not ordinary.all():
        band[~ordinary] = len(_TERMS)
        value[~ordinary] = _limits(xi[~ordinary], alpha[~ordinary])
    for number in range(len(_TERMS)):
        members = np.flatnonzero(band == number)
        for start in range(0, members.size, _BLOCK):
            block = members[start : start + _BLOCK]
            value[block] = _in_band(xi[block], alpha[block], number)


def _limits(xi: np.ndarray, alpha: np.ndarray) -> np.ndarray:
    at_zero = np.where(alpha > 1, 1 / (alpha - 1), np.inf)
    value = np.where(xi == 0, at_zero, np.where(xi == np.inf, 0, np.nan))
    return np.where(np.abs(alpha) <= MAX_ALPHA, value, np.nan)


def _in_band(xi: Any, alpha: Any, band: int) -> Any:
    kernel = _series if band < _SERIES_BANDS else _fraction
    if isinstance(alpha, float) or alpha.min() >= -0.5:
        return kernel(xi, alpha, _TERMS[band])
    # Below −½, [11a] run downward adds positive terms only.
    steps = np.maximum(-np.rint(alpha), 0)
    start = alpha + steps
    value = kernel(xi, start, _TERMS[band])
    for step in range(1, int(steps.max()) + 1):
        value = np.where(step <= steps, 1 / xi + (step - start) / xi * value, value)
    return value


def _fraction(xi: Any, alpha: Any, depth: int) -> Any:
    """Legendre's continued fraction, evaluated backward."""
    head = xi + alpha
    tail = 0.0
    for n, twice, less in _LEVELS[-depth:]:
        denominator = head + twice
        denominator -= tail
        tail = alpha + less
        tail *= n
        tail /= denominator
    return 1 / (head - tail)


def _series(xi: Any, alpha: Any, terms: int) -> Any:
    """Tauber's eq. 12 for α ≥ −½."""
    if isinstance(alpha, float):
        if alpha < 0.5:
            return _series_without_pole(xi, alpha, terms)
        if alpha < 1.5:
            return _series_near_one(xi, alpha, terms)
        steps = round(alpha) - 1
        value = _series_near_one(xi, alpha - steps, terms)
        for step in range(steps, 0, -1):
            value = (1 - xi * value) / (alpha - step)  # [11a]
        return value
    low = alpha < 0.5
    if low.any():
        value = np.empty_like(xi)
        value[low] = _series_without_pole(xi[low], alpha[low], terms)
        value[~low] = _series(xi[~low], alpha[~low], terms)
        return value
    shifts = np.maximum(np.rint(alpha), 1) - 1
    value = _series_near_one(xi, alpha - shifts, terms)
    for step in range(int(shifts.max(initial=0)), 0, -1):
        value = np.where(step <= shifts, (1 - xi * value) / (alpha - step), value)  # [11a]
    return value


def _series_near_one(xi: Any, alpha: Any, terms: int) -> Any:
    """|α − 1| ≤ ½: the poles of Γ(k) and of the first term at k = 0 are cancelled by hand."""
    k = 1 - alpha
    power = xi**-k
    # (ξ^−k − 1)/k. expm1 saves the digits when the exponent is small, and would magnify its rounding when large.
    if isinstance(k, float):
        growth, exponent = math.exp(xi), -k * math.log(xi)
        first = (math.expm1(exponent) if abs(exponent) < 1 else power - 1) / k if k else -math.log(xi)
    else:
        growth, logarithm = np.exp(xi), -np.log(xi)
        exponent = k * logarithm
        first = np.where(k == 0, logarithm, np.where(np.abs(exponent) < 1, np.expm1(exponent), power - 1) / k)
    return growth * (power * gamma_slope(k) + first - _later_terms(xi, k, terms))


def _series_without_pole(xi: Any, alpha: Any, terms: int) -> Any:
    """|α| ≤ ½."""
    k = 1 - alpha
    gamma = 1 - alpha * gamma_slope(-alpha)
    return np.exp(xi) * (gamma * xi**alpha / xi - 1 / k - _later_terms(xi, k, terms))


def _later_terms(xi: Any, k: Any, terms: int) -> Any:
    """Σ_(m≥1) (−ξ)^m / (m! (k+m))."""
    total = 0.0
    for m, coefficient in _COEFFICIENTS[-terms:]:
        total += coefficient / (k + m)
        total *= xi
    return total
