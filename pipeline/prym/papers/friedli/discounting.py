"""The integral of e^(−zu) over 0 ≤ u ≤ 1 and its centre of mass, without cancellation near z = 0."""

from prym.arithmetic import Arithmetic, Number


def mean_discount(ar: Arithmetic, z: Number) -> Number:
    """∫_0^1 e^(−zu) du."""
    safe = ar.where(z == 0, 1, z)
    return ar.where(z == 0, 1, -ar.expm1(-safe) / safe)


def mean_time(ar: Arithmetic, z: Number) -> Number:
    """∫_0^1 u e^(−zu) du / ∫_0^1 e^(−zu) du."""
    small = abs(z) < 0.5
    far = ar.where(small, 1, abs(z))
    value = 1 / far + ar.exp(-far) / ar.expm1(-far)
    value = ar.where(z < 0, 1 - value, value)
    if ar.any(small):
        # Lambert's fraction for coth y − 1/y; with |y| < ¼ its levels gain more than eight bits each.
        y, tail = z / 2, 0
        for odd in range(2 * (ar.bits // 8) + 5, 3, -2):
            tail = y * y / (odd + tail)
        value = ar.where(small, (1 - y / (3 + tail)) / 2, value)
    return value
