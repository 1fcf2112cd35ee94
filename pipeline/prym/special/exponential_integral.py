"""E1, Ei and the integral logarithm li, in doubles."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from prym.special.arguments import real_array
from prym.special.prym_function import phi

# The zeros of Ei and li, each as a double and the rest.
_EI_ROOT = (0.3725074107813666, 1.3140183414386028e-17)
_LI_ROOT = (1.451369234883381, -4.82713642696033e-17)
# From here on the least term of the asymptotic series is below 1e-17.
_ASYMPTOTIC_FROM = 42


def E1(x: ArrayLike) -> Any:
    """E1(x) = ∫_x^∞ e^(−t)/t dt for x ≥ 0; NaN below 0."""
    x = real_array(x)
    with np.errstate(all="ignore"):
        return np.exp(-x) * phi(x, 1.0)


def Ei(x: ArrayLike) -> Any:
    """The exponential integral Ei(x), a principal value for x > 0 and −E1(−x) for x < 0."""
    x = real_array(x)
    with np.errstate(all="ignore"):
        half = np.exp(x / 2)  # e^x overflows before Ei does
        value = half * _scaled_Ei(x, (x - _EI_ROOT[0]) - _EI_ROOT[1]) * half
    return np.where(x == np.inf, x, value)[()]


def li(x: ArrayLike) -> Any:
    """The integral logarithm li(x) = Ei(ln x) for x ≥ 0; NaN below 0."""
    x = real_array(x)
    with np.errstate(all="ignore"):
        past_root = np.log1p(((x - _LI_ROOT[0]) - _LI_ROOT[1]) / _LI_ROOT[0])
        value = x * _scaled_Ei(np.log(x), past_root)
    return np.where((x == np.inf) | (x == 0), x, value)[()]


def _scaled_Ei(x: np.ndarray, past_root: np.ndarray) -> np.ndarray:
    """e^(−x) Ei(x), given also x minus the zero of Ei."""
    x, past_root = np.asarray(x), np.asarray(past_root)
    value = np.full(x.shape, np.nan)
    negative, small, large = x <= 0, (x > 0) & (x < _ASYMPTOTIC_FROM), x >= _ASYMPTOTIC_FROM
    value[negative] = -phi(-x[negative], 1.0)
    value[small] = np.exp(-x[small]) * _series_about_root(x[small], past_root[small])
    value[large] = _asymptotic(x[large])
    return value


def _series_about_root(x: np.ndarray, past_root: np.ndarray) -> np.ndarray:
    """Ei(x) = ln(x/r) + Σ (x^n − r^n)/(n n!) with Ei(r) = 0: every term has the sign of x − r."""
    root = _EI_ROOT[0]
    past_root = np.where(x > 1, x - root, past_root)  # far from the zero, keep to the x that the terms use
    total = np.where(x > root / 2, np.log1p(past_root / root), np.log(x) - np.log(root))
    difference, root_term = np.zeros_like(x), 1.0
    for n in range(1, 24 + int(2.5 * x.max(initial=0))):
        difference = (x * difference + past_root * root_term) / n  # (x^n − r^n)/n!
        root_term *= root / n
        total += difference / n
    return total


def _asymptotic(x: np.ndarray) -> np.ndarray:
    total = np.ones_like(x)
    for n in range(_ASYMPTOTIC_FROM, 0, -1):
        total = 1 + n * total / x
    return total / x
