"""The filters by which a template writes a number."""

import re
from contextlib import suppress
from decimal import ROUND_CEILING, Context, Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

from markupsafe import Markup, escape

_WIDE = Context(prec=400)


def number(value: Any, decimals: int | None = None) -> Markup:
    """A printed cell as it is, or any number to so many decimals."""
    exact = _decimal(value)
    if decimals is not None:
        return _set(format(exact, f"z.{decimals}f"))
    return _set(value if isinstance(value, str) else str(exact) if exact else format(exact, "f"))


def figures(value: Any, count: int = 2) -> Markup:
    """To so many significant digits, with a power of ten if small or large."""
    exact = _decimal(value)
    rounded = Decimal(format(exact, f".{count - 1}e"))
    if not exact:
        return _set("0")
    return _set(format(rounded, "f" if -3 <= rounded.adjusted() < max(count, 4) else "e"))


def at_most(value: Any) -> Markup:
    """An error, rounded up to two digits."""
    return figures(Context(prec=2, rounding=ROUND_CEILING).plus(_decimal(value)))


def percent(value: Any, decimals: int | None = None) -> Markup:
    hundredths = _decimal(value).scaleb(2)
    return number(format(hundredths.normalize(), "f"), decimals) + "\u202f%"


def constant(expression: str) -> Markup:
    """A constant of a basis, which may be an expression such as 10^0.04."""
    with suppress(InvalidOperation):
        return number(Decimal(expression))
    text = str(escape(expression.replace("-", "−").replace("*", "×")))
    return Markup(re.sub(r"\^(?:\(([^()]*)\)|([\d.]+))", r"<sup>\1\2</sup>", text))


def grid(text: str) -> Markup:
    return escape(text.replace("-", "−"))


def _decimal(value: Any) -> Decimal:
    if isinstance(value, Fraction):
        return _WIDE.divide(value.numerator, value.denominator)
    return Decimal(str(value))


def _set(text: str) -> Markup:
    text = text.replace("E", "e").replace("e+", "e")
    decimals = len(text.partition("e")[0].partition(".")[2])
    short = decimals <= 14  # in a sentence, gaps would only confuse
    return Markup('<span class="n{}{}">{}</span>').format(" short" * short, " threes" * (decimals == 6), text)


FILTERS = {write.__name__: write for write in (number, figures, at_most, percent, constant, grid)}
