"""φ, Q, E1, Ei and li in mpmath, at its working precision.

mpmath's own expint is wrong at whole orders and large arguments (expint(50, 200) in 1.4.1), so φ is summed here.
"""

from functools import lru_cache
from typing import Any

from mpmath import mp, mpf

_GUARD_BITS = 32  # also the step of the inner precisions, so that neighbouring arguments share what is cached


def phi(xi: Any, alpha: Any) -> Any:
    """Right to within a few units of the last bit."""
    xi, alpha = mpf(xi), mpf(alpha)
    if not xi:
        return 1 / (alpha - 1) if alpha > 1 else mp.inf
    if not (mp.isfinite(xi) and mp.isfinite(alpha)):
        return 1 / (xi + alpha)
    size = max(0, mp.mag(alpha))
    # The fraction needs about bits²/(33 ξ) terms, the series about e·ξ more than at ξ = 1: they meet near here.
    if xi > mp.prec // 8 and xi > mp.prec // 8 - 2 * alpha:
        method, lost = _fraction, size + min(2 * mp.mag(xi), 4 * mp.prec)
    else:
        # The terms reach e^ξ while the sum is near e^−ξ, and the two poles cancel near a whole α.
        distance = alpha - mp.nint(alpha)
        method, lost = _series, size + 3 * int(xi) + (max(0, -mp.mag(distance)) if distance else 0)
    with mp.workprec(((mp.prec + lost) // _GUARD_BITS + 2) * _GUARD_BITS):
        value = method(xi, alpha)
    return +value


def Q(xi: Any, alpha: Any) -> Any:
    xi, alpha = mpf(xi), mpf(alpha)
    if not xi:
        return _gamma(1 - alpha, mp.prec) if alpha < 1 else mp.inf
    return mp.exp(-xi) * xi ** (1 - alpha) * phi(xi, alpha)


def E1(x: Any) -> Any:
    return Q(x, 1)


def Ei(x: Any) -> Any:
    return mp.ei(mpf(x)) if x > 0 else -E1(-x)


def li(x: Any) -> Any:
    return Ei(mp.log(mpf(x))) if x else mpf(0)


def _fraction(xi: Any, alpha: Any) -> Any:
    """Legendre's continued fraction, by Steed's forward sum.

    The loop is in whole multiples of 2^−bits, since Python's integers are many times quicker than mpmath's numbers.
    """
    bits = mp.prec
    if 3 * mp.mag(xi) > 2 * bits:  # the second term is lost beside the first
        return 1 / (xi + alpha)
    one, order, denominator = 1 << bits, alpha.to_fixed(bits), (xi + alpha).to_fixed(bits)
    ratio = step = value = (one << bits) // denominator
    n = 0
    while abs(step) > 1:
        n += 1
        denominator += 2 * one
        carried = n * (order + (n - 1) * one) * ratio >> bits
        ratio = (one << bits) // (denominator - carried)
        step = step * carried * ratio >> 2 * bits
        value += step
    return mp.ldexp(value, -bits)


def _series(xi: Any, alpha: Any) -> Any:
    """Tauber 1929, eq. 12; at a whole α ≥ 1 the two poles leave a logarithm (DLMF 8.19.8)."""
    bits, k = mp.prec, 1 - alpha
    growth, logarithm, terms = _parts_in_xi(xi, bits)
    if k <= 0 and mp.isint(k):
        n = int(-k)
        head = (-xi) ** n / mp.factorial(n) * (_digamma(n + 1, bits) - logarithm)
    else:
        head = _gamma(k, bits) * mp.exp(-k * logarithm)
    one, first = 1 << bits, k.to_fixed(bits)
    divisors = range(first, first + len(terms) * one, one)  # k + m
    total = sum(term // divisor for term, divisor in zip(terms, divisors, strict=True) if divisor)
    return growth * (head - mp.ldexp(total, -bits))


@lru_cache(64)
def _parts_in_xi(xi: Any, bits: int) -> tuple[Any, Any, list[int]]:
    """e^ξ, ln ξ, and (−ξ)^m/m! in units of 4^−bits, for as long as that exceeds 2^−bits."""
    factor, size = xi.to_fixed(bits), 1 << bits
    terms: list[int] = []
    while size:
        terms.append((-size if len(terms) % 2 else size) << bits)
        size = (size * factor >> bits) // len(terms)
    with mp.workprec(bits + _GUARD_BITS):  # the error of a large logarithm would show in the power
        logarithm = mp.log(xi)
    return mp.exp(xi), logarithm, terms


@lru_cache(256)
def _digamma(n: int, bits: int) -> Any:
    """ψ(n). mpmath's own takes seconds at 1000 digits."""
    return mp.ldexp(sum((1 << bits) // j for j in range(1, n)), -bits) - mp.euler


@lru_cache(4096)
def _gamma(k: Any, bits: int) -> Any:
    """Γ(k) for |k| ≤ 51; `bits` is the working precision.

    At 1000 digits mpmath's own first spends seconds on a table of coefficients.
    """
    if bits < 1500:
        return mp.gamma(k)
    with mp.extraprec(30):
        end = 7 * bits // 10 + 600  # the integral beyond, about e^−end · end^(k−1), is lost in the rounding
        total = term = 1 / k
        m = 0
        while m < end or abs(term) > mp.eps * abs(total):  # DLMF 8.7.1
            m += 1
            term = term * end / (k + m)
            total += term
        return total * mpf(end) ** k * mp.exp(-end)
