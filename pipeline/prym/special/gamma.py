"""Γ near 1, in the form that the series of φ needs."""

from typing import Any

import numpy as np

# Chebyshev fit of (1/Γ(1+k) − 1)/k on |k| ≤ ½, highest power first; its error is below 1e-18.
_RECIPROCAL = (
    5.1041498417163275e-09,
    4.939580133523849e-09,
    -2.056750434568255e-07,
    1.1335045480626792e-06,
    -1.250484796492716e-06,
    -2.01349556850396e-05,
    0.0001280502813722699,
    -0.00021524166229467653,
    -0.0011651675917944975,
    0.007218943245911072,
    -0.00962197152787899,
    -0.04219773455552084,
    0.1665386113822915,
    -0.042002635034095515,
    -0.6558780715202539,
    0.5772156649015329,
)


def gamma_slope(k: Any) -> Any:
    """(Γ(1+k) − 1)/k for |k| ≤ ½, with its limit at k = 0."""
    r = _RECIPROCAL[0] * k
    for coefficient in _RECIPROCAL[1:-1]:
        r += coefficient
        r *= k
    r += _RECIPROCAL[-1]
    return -r / (1 + k * r)


def gamma_of_one_minus(alpha: np.ndarray) -> np.ndarray:
    """Γ(1−α) for α ≤ ½, without rounding 1−α."""
    steps = -np.rint(alpha)
    k = -(alpha + steps)
    value = 1 + k * gamma_slope(k)
    for step in range(1, int(steps.max(initial=0)) + 1):
        value *= np.where(step <= steps, k + step, 1)
    return value
