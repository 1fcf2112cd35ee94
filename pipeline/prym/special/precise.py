"""φ, Q, E1, Ei and li in mpmath, at its working precision.

mpmath's own expint is wrong at whole orders and large arguments (expint(50, 200) in 1.4.1), so φ is summed here.
"""

from typing import Any

from mpmath import mp, mpf


def phi(xi: Any, alpha: Any) -> Any:
    xi, alpha = mpf(xi), mpf(alpha)
    if not xi:
        return 1 / (alpha - 1) if alpha > 1 else mp.inf
    # The fraction needs about bits²/(33 ξ) terms, the series about e·ξ more than at ξ = 1: they meet near here.
    if xi > mp.prec / 8 + 2 * max(0, -alpha):
        with mp.extraprec(20):
            value = _fraction(xi, alpha)
    else:
        # The terms reach e^ξ while the sum is near e^−ξ, and the two poles cancel near a whole α.
        distance = abs(alpha - mp.nint(alpha))
        with mp.extraprec(30 + int(3 * xi) + (max(0, -mp.mag(distance)) if distance else 0)):
            value = _series(xi, alpha)
    return +value


def Q(xi: Any, alpha: Any) -> Any:
    xi, alpha = mpf(xi), mpf(alpha)
    if not xi:
        return _gamma(1 - alpha) if alpha < 1 else mp.inf
    return mp.exp(-xi) * xi ** (1 - alpha) * phi(xi, alpha)


def E1(x: Any) -> Any:
    return Q(x, 1)


def Ei(x: Any) -> Any:
    return mp.ei(mpf(x)) if x > 0 else -E1(-x)


def li(x: Any) -> Any:
    return Ei(mp.log(mpf(x))) if x else mpf(0)


def _fraction(xi: Any, alpha: Any) -> Any:
    """Legendre's continued fraction, by Steed's forward sum."""
    denominator = xi + alpha
    ratio = step = value = 1 / denominator
    n = 0
    while abs(step) > mp.eps * value:
        n += 1
        denominator += 2
        numerator = n * (alpha + n - 1)
        previous, ratio = ratio, 1 / (denominator - numerator * ratio)
        step *= numerator * previous * ratio
        value += step
    return value


def _series(xi: Any, alpha: Any) -> Any:
    """Tauber 1929, eq. 12; at a whole α ≥ 1 the two poles leave a logarithm (DLMF 8.19.8)."""
    k = 1 - alpha
    if k <= 0 and mp.isint(k):
        n = int(-k)
        harmonic = mp.fsum(mpf(1) / j for j in range(1, n + 1))  # mp.harmonic takes seconds at 1000 digits
        value = (-xi) ** n / mp.factorial(n) * (harmonic - mp.euler - mp.log(xi))
    else:
        value = _gamma(k) * xi**-k
    term, m = mpf(1), 0
    # Terms before the pole at m = −k can be small and the one at it large, unless they are far too small to matter.
    while m <= xi or abs(term) > mp.eps * (1 if m > -k else mp.eps):
        if k + m:
            value -= term / (k + m)
        m += 1
        term *= -xi / m
    return mp.exp(xi) * value


def _gamma(k: Any) -> Any:
    """Γ(k) for |k| ≤ 51. At 1000 digits mpmath's own first spends seconds on a table of coefficients."""
    if mp.prec < 1500:
        return mp.gamma(k)
    with mp.extraprec(30):
        end = 7 * mp.prec // 10 + 600  # the integral beyond, about e^−end · end^(k−1), is lost in the rounding
        total = term = 1 / k
        m = 0
        while m < end or abs(term) > mp.eps * abs(total):  # DLMF 8.7.1
            m += 1
            term = term * end / (k + m)
            total += term
        return total * mpf(end) ** k * mp.exp(-end)
