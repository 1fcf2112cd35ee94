"""Rates of interest as people write them: `5%` and `0.05` are the same."""

from fractions import Fraction

from prym.errors import InputError
from prym.expressions import as_text, exact_decimal

LOWEST_RATE = -0.5


def parse_rate(text: str, name: str = "interest") -> Fraction:
    """The yearly effective rate that `text` writes, from −50 % to 100 %."""
    written = as_text(text)
    number = written.removesuffix("%").strip()
    rate = exact_decimal(number, name)
    if written.endswith("%"):
        rate /= 100
    elif 1 <= abs(rate) <= 100:
        raise InputError(
            f"{name}: a bare {number[:40]} would be {float(rate * 100):g} % a year; "
            f"write {number[:40]}% or {float(rate / 100):.15g}"
        )
    if not LOWEST_RATE <= rate <= 1:
        raise InputError(f"{name}: {written[:40]} is outside the range from -50% to 100%")
    return rate
