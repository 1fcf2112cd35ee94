"""The classical expansions of φ(x,α), cut off after n terms, in mpmath at its working precision."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from mpmath import mp, mpf


def _power_series(x: Any, alpha: Any, n: int) -> Any:
    """Tauber 1929, eq. 12. At a whole α a logarithm stands for the gamma term and the term with the pole."""
    k = 1 - alpha
    if k <= 0 and mp.isint(k):
        head = (-x) ** -k / mp.factorial(-k) * (mp.digamma(alpha) - mp.log(x))
    else:
        head = mp.gamma(k) * x**-k
    return mp.exp(x) * (head - mp.fsum((-x) ** m / (math.factorial(m) * (k + m)) for m in range(n) if k + m))


def _van_der_belt(x: Any, alpha: Any, n: int) -> Any:
    """Friedli 1918, eq. 17, also McClintock's. At a whole α no finite number of terms cancels the pole of Γ."""
    k = 1 - alpha
    if k <= 0 and mp.isint(k):
        return mp.nan
    return mp.exp(x) * mp.gamma(k) * x**-k - _hypergeometric(1 / k, (x / (k + m) for m in range(1, n)))


def _asymptotic(x: Any, alpha: Any, n: int) -> Any:
    return _hypergeometric(1 / x, (-(alpha + m) / x for m in range(n - 1)))


def _legendre(x: Any, alpha: Any, n: int) -> Any:
    """Friedli 1918, fraction I; his II has the same convergents."""
    return _fraction([(1, x), *((alpha + m // 2, 1) if m % 2 else (m // 2, x) for m in range(1, n))])


def _nielsen_even(x: Any, alpha: Any, n: int) -> Any:
    """Friedli 1918, fraction III."""
    return _fraction([(-m * (alpha + m - 1) if m else 1, x + alpha + 2 * m) for m in range(n)])


def _nielsen_odd(x: Any, alpha: Any, n: int) -> Any:
    """Friedli 1918, fraction IV. In the scan each denominator after x + 1 is too small by 2."""
    later = [(-m * (alpha + m), x + alpha + 2 * m + 1) for m in range(1, n)]
    return _fraction([(1, x), (alpha * x, x + 1), *later][:n])


def _schloemilch(x: Any, alpha: Any, n: int) -> Any:
    """Σ b_m / (x (x+1) … (x+m)), with b_m the mean of (−t)(1−t)…(m−1−t) under the gamma density of order α."""
    total, denominator = mpf(0), mpf(1)
    moments = [_rising(alpha, j) for j in range(n)]  # the means of t^j times the product so far
    for m in range(n):
        denominator *= x + m
        total += moments[0] / denominator
        moments = [m * moments[j] - moments[j + 1] for j in range(len(moments) - 1)]
    return total


def _lerch_semiconvergent(x: Any, alpha: Any, n: int) -> Any:
    """Lerch 1906, with u = 1: the whole of his sum over m, and n terms with Bernoulli numbers."""
    scaled = [_rising(alpha, a) / x**a for a in range(2 * n)]
    corrections = (
        mp.bernoulli(2 * r)
        / math.factorial(2 * r)
        * mp.fdot((math.comb(2 * r - 1, a), scaled[a]) for a in range(2 * r))
        for r in range(1, n + 1)
    )
    return (_trapezoids(x, alpha, mp.prec) - mp.fsum(corrections)) / x


def _lerch_differences(x: Any, alpha: Any, n: int) -> Any:
    """Lerch 1906: Q = e^−x Σ c_m Δ^m x^−α, where Σ c_m z^m = 1/(1 − ln(1+z))."""
    total, c = mpf(0), [mpf(1)]
    differences = [(1 + j / x) ** -alpha for j in range(n)]
    for m in range(n):
        total += c[m] * differences[0]
        differences = [differences[j + 1] - differences[j] for j in range(n - m - 1)]
        c.append(mp.fsum((-1) ** j * c[m - j] / (j + 1) for j in range(m + 1)))
    return total / x


METHODS: dict[str, Callable[[Any, Any, int], Any]] = {
    "power_series": _power_series,
    "van_der_belt": _van_der_belt,
    "asymptotic": _asymptotic,
    "legendre": _legendre,
    "nielsen_even": _nielsen_even,
    "nielsen_odd": _nielsen_odd,
    "schloemilch": _schloemilch,
    "lerch_semiconvergent": _lerch_semiconvergent,
    "lerch_differences": _lerch_differences,
}


@lru_cache(maxsize=256)
def _trapezoids(x: Any, alpha: Any, bits: int) -> Any:
    """½ + Σ_(m≥1) e^−m (1 + m/x)^−α, for α ≥ 0."""
    total, weight, ratio = mpf(1) / 2, mpf(1), mp.exp(-1)
    for m in range(1, math.ceil(bits * math.log(2)) + 1):
        weight *= ratio
        total += weight * (1 + m / x) ** -alpha
    return total


def _hypergeometric(term: Any, ratios: Iterable[Any]) -> Any:
    total = term
    for ratio in ratios:
        term *= ratio
        total += term
    return total


def _rising(alpha: Any, count: int) -> Any:
    return math.prod((alpha + j for j in range(count)), start=mpf(1))


def _fraction(pairs: list[tuple[Any, Any]]) -> Any:
    """a1/(b1 + a2/(b2 + …)) from the pairs (a, b)."""
    tail = mpf(0)
    for numerator, denominator in reversed(pairs):
        tail = numerator / (denominator + tail)
    return tail
