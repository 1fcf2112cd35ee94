"""Makeham's law fitted to a life table, on the law's exact one-year q."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from operator import mul
from typing import Any

import numpy as np

from prym.actuarial.mortality.laws import Makeham
from prym.actuarial.mortality.life_table import LifeTable
from prym.errors import InputError
from prym.lifetables import Reading
from prym.lifetables.regression import Floats, regress

__all__ = ["Fit", "fit"]

_USUAL_AGES = (30, 90)
_SHORT_RANGE = 20  # ages; over fewer, a change of c can be made up by A and B
_BAD_RESIDUAL = 0.05
_BAD_SHARE_LEFT_OUT = 0.15
_BAD_STRETCH = 5  # so many ages in a row are no misprints
_DIGITS = 8


@dataclass(frozen=True)
class Fit:
    """The law μ = A + B c^x, with constants of 8 digits, and how it meets the table over the fitted `ages`.

    `q_table`, `q_law` and `residuals` (q_table / q_law − 1) have an entry for each of these ages. The `outliers`
    were left out of the fit and of `rms_residual`.
    """

    A: float
    B: float
    c: float
    ages: tuple[int, int]
    q_table: tuple[float, ...]
    q_law: tuple[float, ...]
    outliers: tuple[int, ...]

    @cached_property
    def basis(self) -> Makeham:
        """The law itself, for its values and for s and g."""
        return Makeham(self.A, self.B, self.c)

    @property
    def residuals(self) -> tuple[float, ...]:
        return tuple(table / law - 1 for table, law in zip(self.q_table, self.q_law, strict=True))

    @property
    def rms_residual(self) -> float:
        used = [r for age, r in enumerate(self.residuals, self.ages[0]) if age not in self.outliers]
        return math.hypot(*used) / math.sqrt(len(used))

    @property
    def warnings(self) -> tuple[str, ...]:
        count = len(self.q_table)
        stretch = any({*range(age, age + _BAD_STRETCH)} <= {*self.outliers} for age in self.outliers)
        found = []
        if count < _SHORT_RANGE:
            found.append(
                f"The range is too short: {count} ages do not settle three constants. "
                f"Fit over at least {_SHORT_RANGE}, or use the law only within the range."
            )
        if self.rms_residual > _BAD_RESIDUAL:
            found.append(
                f"The law fits badly: the table's q is typically {100 * self.rms_residual:.1f} % from the law's. "
                "Try a narrower range of adult ages, or take values from the table itself."
            )
        elif len(self.outliers) > _BAD_SHARE_LEFT_OUT * count or stretch:
            found.append(
                f"The law fits badly over part of the range: {len(self.outliers)} of {count} ages are off it. "
                "Try a range without them."
            )
        return tuple(found)


def fit(first_age: int, q: Sequence[Fraction | float], ages: tuple[int, int] | None = None) -> Fit:
    """Fit the rates `q`, which start at `first_age`, over `ages`, both ends included: 30 to 90 unless given."""
    if not all(0 <= rate <= 1 for rate in q):
        raise InputError("every q must lie between 0 and 1")
    low, high = _range(first_age, q, ages)
    x = np.arange(low, high + 1)
    inside = slice(low - first_age, high + 1 - first_age)
    rates = np.array([float(rate) for rate in q[inside]])
    positive = rates > 1e-100
    if positive.sum() < 3:
        raise InputError(f"ages {low} to {high}: the range is too short; three constants need 3 ages with 0 < q < 1")
    hazard = -np.log1p(-rates[positive])
    rounding = np.array(_rounding_errors(q)[inside])[positive] / ((1 - rates[positive]) * hazard)
    middle = (low + high) // 2
    found = regress((x[positive] - middle).astype(float), hazard, rounding)
    if found is None or not (constants := _constants(found[0], middle)):
        raise InputError(
            f"ages {low} to {high}: mortality does not rise there as Makeham's law needs (B > 0, c > 1); "
            "fit over adult ages"
        )
    (A, B, c), used = constants, found[1]
    q_law = -np.expm1(-(A + B * c**x * (c - 1) / math.log(c)))
    outliers = np.setdiff1d(x, x[positive][used])
    return Fit(A, B, c, (low, high), tuple(rates.tolist()), tuple(q_law.tolist()), tuple(outliers.tolist()))


def fitted_law_settings(reading: Reading, interest: str, ages: tuple[int, int] | None = None) -> dict[str, Any]:
    """The settings of the table `fitted_law`, as a config holds them. `interest` is a decimal."""
    law = fit(reading.first_age, reading.q, ages)
    return {
        "basis": LifeTable(reading.first_age, reading.q, name=reading.name).as_mapping(),
        "law": {name: f"{getattr(law, name):.{_DIGITS}g}" for name in ("A", "B", "c")},
        "fitted": "{}(1){}".format(*law.ages),
        **({"left_out": ", ".join(map(str, law.outliers))} if law.outliers else {}),
        "interest": interest,
    }


def _constants(regressed: Floats, middle: int) -> tuple[float, float, float] | None:
    """A, B and c, from the force integrated over a year of age: A + B c^x (c − 1) / ln c = a + b e^(k (x − middle))."""
    a, log_b, k = regressed
    if not (1e-6 < k < 2 and -100 < log_b - k * middle < 5):  # else c is 1 to the digits kept, or the law is absurd
        return None
    c = _rounded(math.exp(k))
    return _rounded(a if a > 1e-15 else 0), _rounded(math.exp(log_b) / c**middle * math.log(c) / (c - 1)), c


def _rounded(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}")


def _range(first_age: int, q: Sequence[Fraction | float], ages: tuple[int, int] | None) -> tuple[int, int]:
    """The ages to fit. They stop short of a q of 1, which no law gives."""
    last = first_age + next((index for index, rate in enumerate(q) if float(rate) == 1), len(q)) - 1
    if ages is None:
        low, high = max(first_age, _USUAL_AGES[0]), min(last, _USUAL_AGES[1])
        if high - low + 1 >= _SHORT_RANGE:
            return low, high
        return max(first_age, min(low, last + 1 - _SHORT_RANGE)), min(last, max(high, first_age + _SHORT_RANGE - 1))
    low, high = ages
    if low > high:
        raise InputError(f"ages {low} to {high}: the range is reversed")
    if low < first_age or high >= first_age + len(q):
        raise InputError(f"ages {low} to {high}: the table has rates to fit only at ages {first_age} to {last}")
    return low, min(high, last)


def _rounding_errors(q: Sequence[Fraction | float]) -> list[float]:
    """The most that rounding can have moved each q: half of its last place, or what whole numbers of lives allow."""
    exact = [Fraction(str(rate)) if isinstance(rate, float) else Fraction(rate) for rate in q]
    if any(10**30 % rate.denominator for rate in exact):
        survival = list(accumulate((1 - rate for rate in exact[:-1]), mul, initial=Fraction(1)))
        radix = math.lcm(*(share.denominator for share in survival))
        return [float(1 / (radix * share)) if share else 0.0 for share in survival]
    decimals = [Context(prec=40).divide(Decimal(rate.numerator), rate.denominator) for rate in exact]
    places = max(-int(value.as_tuple().exponent) for value in decimals)
    digits = max(len(value.as_tuple().digits) for value in decimals)
    return [0.5 * 10.0 ** max(-places, value.adjusted() + 1 - digits) for value in decimals]
