"""Rates of interest as people write them: `5%` and `0.05` are the same."""

from fractions import Fraction

from prym.actuarial.limits import LOWEST_RATE
from prym.digits import decimals
from prym.errors import InputError
from prym.expressions import as_text, exact_decimal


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


def decimal_text(number: Fraction | int) -> str:
    """A number that has finitely many decimals, with just those."""
    places = next(count for count in range(number.denominator.bit_length()) if 10**count % number.denominator == 0)
    return decimals(places).write(int(number * 10**places), -places)
