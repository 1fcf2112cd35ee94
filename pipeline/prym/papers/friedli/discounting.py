"""The integral of e^(−zu) over 0 ≤ u ≤ 1 with the mean and the variance of u, without cancellation near z = 0."""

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
        value = ar.where(small, (1 - z / 2 / _lambert(ar, z / 2)) / 2, value)
    return value


def variance_of_time(ar: Arithmetic, z: Number) -> Number:
    """Minus the derivative of `mean_time`."""
    small = abs(z) < 0.5
    far = ar.where(small, 1, abs(z))
    value = 1 / far**2 - ar.exp(-far) / ar.expm1(-far) ** 2
    if ar.any(small):
        fraction = _lambert(ar, z / 2)
        value = ar.where(small, (1 - 2 / fraction - (z / 2 / fraction) ** 2) / 4, value)
    return value


def _lambert(ar: Arithmetic, y: Number) -> Number:
    """y/(coth y − 1/y) by Lambert's fraction; with |y| < ¼ its levels gain more than eight bits each."""
    tail = 0
    for odd in range(2 * (ar.bits // 8) + 5, 3, -2):
        tail = y * y / (odd + tail)
    return 3 + tail
