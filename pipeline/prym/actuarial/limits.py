"""The ranges of ages, spans and rates. The same checks serve exact fractions, floats and arrays."""

import math
from typing import Any

from prym.errors import InputError

MAX_AGE = 200
MAX_YEARS = 1000
MAX_PER_YEAR = 366
LOWEST_RATE = -0.5


def require(holds: Any, values: Any, message: str) -> None:
    """Refuse with `message`, whose {} stands for the first of `values` where `holds` is false."""
    if holds is True or (holds is not False and holds.all()):
        return
    if getattr(holds, "ndim", 0):
        import numpy as np

        values = np.broadcast_to(values, holds.shape)[~holds][0]
    shown = "a huge number" if 1e300 < abs(values) < math.inf else f"{float(values):.15g}"
    raise InputError(message.replace("{}", shown))


def check_age(age: Any, name: str) -> None:
    require((age >= 0) & (age <= MAX_AGE), age, f"{name} must be from 0 to {MAX_AGE}, not {{}}")


def check_rate(rate: Any, name: str = "interest") -> None:
    require((rate >= LOWEST_RATE) & (rate <= 1), rate, f"{name} must be from -0.5 to 1 (-50% to 100%), not {{}}")
