"""Robust regression of a year's hazard, h = −ln(1 − q), on Makeham's form a + b e^(k t)."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_SIGMAS_FROM_NEIGHBOURS = 5.0  # normal noise passes this once in two million ages
_SIGMAS_FROM_LAW = 10.0  # at 5, national tables would lose the oldest ages, where they curve away from the law
_NEGLIGIBLE = 1e-3  # however well the others fit, an age this near to the law does not stand out
_MAD_TO_SIGMA = 1.4826
_FEWEST_TO_JUDGE = 8  # with fewer ages, three constants can absorb any one of them


def regress(t: Floats, hazard: Floats, rounding: Floats) -> tuple[Floats, Mask] | None:
    """(a, ln b, k) with a ≥ 0, and which points were used; None if the hazard does not rise.

    `rounding` is the most by which the table's own rounding can have moved each ln h.
    """
    constants = _start(t, hazard)
    if constants is None:
        return None
    used = np.zeros(len(t), dtype=bool)
    for _ in range(30):  # the set settles within a few rounds; should it cycle, the last fit stands
        residuals = np.log(hazard / _law(constants, t))
        spread = _spread(residuals)
        near = ~_stands_out(residuals, rounding)
        if np.array_equal(near, used):
            break
        used = near
        noise = np.hypot(spread, rounding / np.sqrt(3))
        constants = _least_squares(constants, t[used], hazard[used], 1 / noise[used])
    return constants, used


def _law(constants: Floats, t: Floats) -> Floats:
    a, log_b, k = constants
    return a + np.exp(np.clip(log_b + k * t, -300, 300))


def _spread(residuals: Floats) -> float:
    return max(_MAD_TO_SIGMA * float(np.median(np.abs(residuals))), 1e-14)


def _start(t: Floats, hazard: Floats) -> Floats | None:
    """Of the laws through three equally spaced points, and Gompertz's through two, the least in median residual.

    Misprints cannot lead this astray while they are fewer than half of the points (Rousseeuw 1984).
    """
    at = dict(zip(t, hazard, strict=True))
    laws = []
    for first, low in at.items():
        for step in range(max(1, len(t) // 8), len(t), max(1, len(t) // 30)):
            middle, high = at.get(first + step, 0.0), at.get(first + 2 * step, 0.0)
            if middle <= low:
                continue
            laws.append((0.0, np.log(low) - first * np.log(middle / low) / step, np.log(middle / low) / step))
            growth = (high - middle) / (middle - low)
            if growth > 1 and (b := (middle - low) / (growth - 1)) <= low:
                laws.append((low - b, np.log(b) - first * np.log(growth) / step, np.log(growth) / step))
    return min(map(np.array, laws), key=lambda law: _spread(np.log(hazard / _law(law, t))), default=None)


def _stands_out(residuals: Floats, rounding: Floats) -> Mask:
    """Far from the law; or, where the table wanders about the law, far from its own neighbours."""

    def far(deviations: Floats, sigmas: float, allowance: Floats) -> Mask:
        return np.abs(deviations) > np.maximum(sigmas * _spread(deviations) + allowance, _NEGLIGIBLE)

    if len(residuals) < _FEWEST_TO_JUDGE:
        return np.zeros(len(residuals), dtype=bool)
    out = far(residuals, _SIGMAS_FROM_LAW, rounding)
    windows = np.lib.stride_tricks.sliding_window_view(residuals, 5)
    neighbours = windows[:, [0, 1, 3, 4]]
    # A bend in a smooth table is no misprint: the age must also clear the whole range of its neighbours, twice over.
    jumps = windows[:, 2] - np.median(neighbours, axis=1)
    isolated = np.abs(jumps) > 2 * np.ptp(neighbours, axis=1)
    out[2:-2] |= isolated & far(jumps, _SIGMAS_FROM_NEIGHBOURS, 2 * rounding[2:-2])
    return out


def _least_squares(constants: Floats, t: Floats, hazard: Floats, weights: Floats) -> Floats:
    """Gauss–Newton on ln h, each step halved until it gains."""

    def misfit(trial: Floats) -> Floats:
        return weights * np.log(hazard / _law(trial, t))

    for _ in range(200):
        law, residuals = _law(constants, t), misfit(constants)
        senescent = law - constants[0]
        jacobian = np.column_stack([np.ones_like(t), senescent, senescent * t]) * (weights / law)[:, None]
        step = np.linalg.lstsq(jacobian, residuals)[0]
        if constants[0] + step[0] < 0:  # go no further than a = 0, and make the best of that
            rest = np.linalg.lstsq(jacobian[:, 1:], residuals + constants[0] * jacobian[:, 0])[0]
            step = np.array([-constants[0], *rest])
        trials = (constants + step / 2**halvings for halvings in range(30))
        better = next((trial for trial in trials if np.sum(misfit(trial) ** 2) < np.sum(residuals**2)), None)
        if better is None:
            break
        constants = better
    return constants
