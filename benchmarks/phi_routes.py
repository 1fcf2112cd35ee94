"""φ by way of each peer, and errors against Arb."""

import math
from collections.abc import Callable
from typing import TypeAlias

import mpmath
import numpy as np
from flint import arb, ctx
from scipy import special  # type: ignore[import-untyped]

Route: TypeAlias = Callable[[np.ndarray, np.ndarray], np.ndarray]
SEED = 1929


def typical_points(count: int) -> tuple[np.ndarray, np.ndarray]:
    """Log-uniform 1e-5 ≤ ξ ≤ 100 and 1 ≤ α ≤ 2, a fifth of the α within 1e-6 of 1 or 2."""
    random = np.random.default_rng(SEED)
    xi, alpha = 10 ** random.uniform(-5, 2, count), random.uniform(1, 2, count)
    distance = random.uniform(0, 1e-6, count)
    near_whole = np.where(alpha < 1.5, 1 + distance, 2 - distance)
    return xi, np.where(random.permutation(count) % 5, alpha, near_whole)


def hyperu(xi: np.ndarray, alpha: np.ndarray) -> np.ndarray:
    return special.hyperu(1, 2 - alpha, xi)


@np.errstate(all="ignore")
def gammaincc(xi: np.ndarray, alpha: np.ndarray) -> np.ndarray:
    """From the α below 1 that gammaincc takes, up by the recurrence; whole α, where that divides by 0, by expn."""
    steps = np.maximum(np.floor(alpha), 0)
    k = 1 - (alpha - steps)
    value = special.gammaincc(k, xi) * special.gamma(k) * np.exp(xi) * xi**-k
    for step in range(int(steps.max()), 0, -1):
        value = np.where(step <= steps, (1 - xi * value) / (alpha - step), value)
    whole = np.flatnonzero(alpha == steps)
    value[whole] = np.exp(xi[whole]) * special.expn(steps[whole].astype(int), xi[whole])
    return value


def one_by_one(function: Callable[[float, float], object]) -> Route:
    def value(xi: float, alpha: float) -> float:
        try:
            return float(function(xi, alpha))  # type: ignore[arg-type]
        except (ArithmeticError, ValueError, TypeError, mpmath.libmp.NoConvergence):
            return math.nan

    return lambda xi, alpha: np.array(list(map(value, xi.tolist(), alpha.tolist())))


def enclosure(xi: float, alpha: float, good_bits: int) -> arb:
    bits = good_bits + 32
    while True:
        with ctx.workprec(bits):
            x = arb(xi)
            if (value := x.exp() * x.expint(arb(alpha))).rel_accuracy_bits() >= good_bits:
                return value
        bits *= 2


mpmath_expint = one_by_one(lambda xi, alpha: mpmath.exp(xi) * mpmath.expint(alpha, xi))
mpmath_hyperu = one_by_one(lambda xi, alpha: mpmath.hyperu(1, 2 - mpmath.mpf(alpha), xi))
mpmath_floats = one_by_one(lambda xi, alpha: math.exp(xi) * mpmath.fp.expint(alpha, xi))
arb_expint = one_by_one(lambda xi, alpha: enclosure(xi, alpha, 53))


def truth(xi: np.ndarray, alpha: np.ndarray) -> np.ndarray:
    """φ to 70 bits, as two rows: the nearest doubles, and what they leave over."""
    balls = (enclosure(x, order, 70) for x, order in zip(xi.tolist(), alpha.tolist(), strict=True))
    return np.array([(float(ball), float(ball.mid() - float(ball))) for ball in balls]).T


@np.errstate(all="ignore")
def errors(values: np.ndarray, true: np.ndarray) -> np.ndarray:
    """Relative; infinite where a route gave no number."""
    return np.nan_to_num(np.abs((values - true[0] - true[1]) / true[0]), nan=np.inf, posinf=np.inf)
