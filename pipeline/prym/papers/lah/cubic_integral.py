"""∫ dw/(1 + b w + c w² + d w³) from 0 to 1 in closed form, in every case of the roots (Lah 1953, eqs. 38 and 42).

The polynomial is taken as a product of factors 1 − s w, so that a vanishing leading term is only a root s = 0.
Every function takes single numbers, and returns None if the polynomial vanishes between 0 and 1.
"""

from prym.arithmetic import Arithmetic, Number

# Partial fractions lose as many bits as the spread of the roots falls short of 1, so below 2^−9 a series takes over.
_CLUSTER_BITS = 9


def integral(ar: Arithmetic, b: Number, c: Number = 0, d: Number = 0) -> Number | None:
    if not d:
        return _quadratic(ar, b, c)
    # The roots s of s³ + b s² + c s + d are mean + e, where e³ + P e + Q = 0.
    mean, P, Q = -b / 3, c - b * b / 3, d - b * c / 3 + 2 * b**3 / 27
    if mean < 1 and (abs(P) * (1 - mean) + abs(Q)) * 2**_CLUSTER_BITS < (1 - mean) ** 3:
        return _clustered(ar, mean, P, Q)
    e = _lone_root(ar, P, Q)
    s = mean + e
    p = b + s
    q = c + s * p  # the other two roots, real, equal or complex, make the factor 1 + p w + q w²
    if s >= 1 or (rest := _quadratic(ar, p, q)) is None:
        return None
    return (s * (ar.log1p(p + q) / 2 - ar.log1p(-s)) + (q + p * s / 2) * rest) / (3 * e * e + P)


def _quadratic(ar: Arithmetic, p: Number, q: Number) -> Number | None:
    """The three forms of eq. 38, each of which passes smoothly into the middle one. q = 0 gives eq. 34."""
    discriminant = p * p - 4 * q
    root = ar.sqrt(abs(discriminant))
    if discriminant < 0:
        # Lah's arctangent of root/(2 + p) leaves its branch once 2 + p < 0. That of the half angle does not.
        radius = ar.sqrt((2 + p) ** 2 - discriminant)
        return 4 * ar.atan(root / (radius + 2 + p) if p > -2 else (radius - 2 - p) / root) / root
    if 2 + p <= root or 1 + p + q <= 0:
        return None
    return ar.log1p(2 * root / (2 + p - root)) / root if discriminant else 2 / (2 + p)


def _lone_root(ar: Arithmetic, P: Number, Q: Number) -> Number:
    """The real root of e³ + P e + Q that stands farthest from the other two, which it pays to split off."""
    size = ar.sqrt(abs(P)) + ar.power(abs(Q), ar.number(1) / 3)
    e = step = size
    while step * ar.number(2) ** (ar.bits - 4) > size:  # from above the root, Newton's steps fall steadily to it
        step = (e**3 + P * e - abs(Q)) / (3 * e * e + P)
        e -= step
    return -e if Q > 0 else e


def _clustered(ar: Arithmetic, mean: Number, P: Number, Q: Number) -> Number:
    """Three roots that nearly meet. The first term is Lah's form for three equal roots.

    With t = w/(1 − mean·w) the integrand becomes (1 + mean·t)/(1 + P t² + Q t³), taken as a power series.
    """
    end = 1 / (1 - mean)
    second, third = P * end**2, Q * end**3
    terms = [0, 0, ar.number(1)]
    for _ in range(3 * ar.bits // _CLUSTER_BITS + 3):
        terms.append(-second * terms[-2] - third * terms[-3])
    return end * sum(term / n + term * mean * end / (n + 1) for n, term in enumerate(terms[2:], 1))
