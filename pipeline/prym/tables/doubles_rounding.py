"""Rounding arrays of doubles whose errors are bounded."""

import numpy as np

from prym.arithmetic import Number
from prym.digits import Digits


def round_doubles(value: Number, error: Number, digits: Digits) -> list[str | None]:
    """The cells, with None for each that its absolute error leaves open."""
    place = np.full(value.shape, -float(digits.count))
    if digits.significant:
        place += np.floor(np.log10(np.abs(value))) + 1
    scale = 10.0**-place
    scaled = value * scale
    units = np.rint(scaled)
    # The last term covers the roundings of the scale and of the product. A NaN anywhere compares false.
    decided = np.abs(scaled - units) + error * scale + 1e-15 * np.abs(scaled) < 0.5
    if digits.significant:  # next to a power of ten the place itself is in doubt
        decided &= (np.abs(units) > 10.0 ** (digits.count - 1)) & (np.abs(units) < 10.0**digits.count)
    return [
        digits.write(int(count), int(power)) if sure else None
        for count, power, sure in zip(units.tolist(), place.tolist(), decided.tolist(), strict=True)
    ]
