"""Mortality that is another basis, rated by a multiplier or by a shift of age."""

import math
from fractions import Fraction
from typing import Any

from prym.actuarial import limits
from prym.actuarial.limits import MAX_AGE
from prym.actuarial.mortality import cohorts
from prym.actuarial.mortality.cohorts import Rate
from prym.actuarial.mortality.curves import Curve
from prym.actuarial.mortality.interface import RADIX, Basis
from prym.actuarial.rates import decimal_text
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.expressions import as_text, exact_ratio

_MAX_DEPTH = 9
_MAX_DECIMALS = 40
_MAX_NAME = 900  # so that it can be read back with its additions
_MAX_SHIFT = 100
_INHERITED = ("end", "even_deaths", "from_law", "select_period", "generational", "files")


class Adjusted(Basis):
    """A basis that is made from another. Its mapping holds that one under `basis`."""

    base: Basis
    _depth: int

    def _adjust(self, base: Basis, words: str, **facts: Any) -> None:
        depth = getattr(base, "_depth", 0) + 1
        if depth > _MAX_DEPTH:
            raise InputError(f"a basis may be adjusted at most {_MAX_DEPTH} times over")
        self._describe(f"{base.name[:_MAX_NAME]} {words}" if base.name else "", "", base.first_age)
        vars(self).update({name: getattr(base, name) for name in _INHERITED}, base=base, _depth=depth, **facts)

    def selection_ages(self) -> range:
        return self.base.selection_ages()

    def check_age(self, age: Any, name: str) -> None:
        self.base.check_age(age, name)

    @property
    def provenance(self) -> list[dict[str, str]]:
        return self.base.provenance + super().provenance


class Rated(Adjusted):
    """A law's force of mortality, or a table's q, times `multiplier`."""

    KIND, KEYS = "rated", ("basis", "multiplier")
    _text: str
    _multiplier: Fraction

    def __init__(self, base: Basis, multiplier: float | str) -> None:
        text = as_text(multiplier)
        factor = short_decimal(text.removesuffix("%"), "multiplier") / (100 if text.endswith("%") else 1)
        if not 1 <= 100 * factor <= 100 * 50:
            raise InputError(
                f"multiplier must be from 0.01 to 50, not {text[:40]}; 150 % of the mortality is 1.5 or 150%"
            )
        check_rates_can_change(base, "multiplier")
        self._adjust(base, f"× {decimal_text(factor)}", _text=decimal_text(factor), _multiplier=factor)

    @classmethod
    def from_mapping(cls, mapping: dict[str, Any], **labels: Any) -> "Rated":
        return cls(mapping["basis"], mapping.get("multiplier", ""))

    def _mortality(self) -> dict[str, Any]:
        return {"kind": self.KIND, "basis": self.base.as_mapping(), "multiplier": self._text}

    def summary(self) -> str:
        if self.from_law:
            return f"{self.base.summary()} The force of mortality is multiplied by {self._text}."
        return f"{self.base.summary()} Each q below 1 is multiplied by {self._text}, up to at most 1."

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        if self.even_deaths:
            return cohorts.curve(ar, self, age, since, elapsed)
        return self.base.curve(ar, age, since, elapsed).raised(ar.number(self._multiplier))

    def rate(self, ar: Arithmetic, age: int, duration: int, year: int) -> Rate:
        if not self.even_deaths:
            return super().rate(ar, age, duration, year)
        rate, factor = self.base.rate(ar, age, duration, year), ar.number(self._multiplier)
        if not rate.p:
            return rate
        if not self.from_law:
            return scaled(ar, rate, factor)
        hazard = -factor * (ar.log1p(-rate.q) if rate.q < rate.p else ar.log(rate.p))
        return Rate(-ar.expm1(-hazard), ar.exp(-hazard))


class Shifted(Adjusted):
    """A life aged x has the mortality of one aged x + `years`."""

    KIND, KEYS = "shifted", ("basis", "age_shift")
    _text: str
    _years: Fraction

    def __init__(self, base: Basis, years: float | str) -> None:
        text = as_text(years)
        shift = short_decimal(text, "age_shift")
        if abs(shift) > _MAX_SHIFT:
            raise InputError(f"age_shift must be from -{_MAX_SHIFT} to {_MAX_SHIFT} years, not {text[:40]}")
        whole = shift.denominator == 1
        if base.select_period and base.even_deaths and not whole:
            raise InputError(
                f"age_shift must be whole on a select table, which has no rates between ages; not {text[:40]}"
            )
        first = max(math.ceil(base.first_age - shift), 0)
        if first > MAX_AGE or first + shift > (base._oldest() if base.from_law else base.last_age):
            raise InputError(f"age_shift {text} leaves no age from 0 to {MAX_AGE} at which somebody is alive")
        self._adjust(base, f"ages {float(shift):+g}", _text=decimal_text(shift), _years=shift, first_age=first)
        end = None if base.end is None else base.end - (int(shift) if whole else shift)
        vars(self).update(end=end, even_deaths=base.even_deaths and whole)

    @classmethod
    def from_mapping(cls, mapping: dict[str, Any], **labels: Any) -> "Shifted":
        return cls(mapping["basis"], mapping.get("age_shift", ""))

    def _mortality(self) -> dict[str, Any]:
        return {"kind": self.KIND, "basis": self.base.as_mapping(), "age_shift": self._text}

    def summary(self) -> str:
        sign = "−" if self._years < 0 else "+"
        return f"{self.base.summary()} A life aged x has the mortality of age x {sign} {self._text.lstrip('-')}."

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        return self.base.curve(ar, self._shifted(ar, age), since, elapsed)

    def rate(self, ar: Arithmetic, age: int, duration: int, year: int) -> Rate:
        if not self.even_deaths:
            return super().rate(ar, age, duration, year)
        return self.base.rate(ar, age + int(self._years), duration, year)

    def ultimate_living(self, ar: Arithmetic, age: Number) -> Number:
        if not self.generational:
            return super().ultimate_living(ar, age)
        first, now = (self.base.ultimate_living(ar, self._shifted(ar, x)) for x in (ar.number(self.first_age), age))
        return RADIX * now / first

    def _shifted(self, ar: Arithmetic, age: Number) -> Number:
        return ar.snap(age + ar.number(self._years), MAX_AGE)

    def selection_ages(self) -> range:
        ages, years = self.base.selection_ages(), int(self._years)
        return range(ages.start - years, ages.stop - years)

    def check_age(self, age: Any, name: str) -> None:
        limits.check_age(age, name)
        years = self._years if isinstance(age, Fraction | int) else float(self._years)
        self.base.check_age(age + years, f"{name} plus age_shift")

    def _oldest(self) -> int:
        return min(super()._oldest(), MAX_AGE, math.floor(MAX_AGE - self._years))


def scaled(ar: Arithmetic, rate: Rate, factor: Number) -> Rate:
    """q times `factor`, but at most 1."""
    if factor > 1 and ar.snap(factor * rate.q) >= 1:
        return cohorts.certain_death(ar)
    q = factor * rate.q
    return Rate(q, 1 - q if rate.q < rate.p else (1 - factor) + factor * rate.p)


def check_rates_can_change(base: Basis, key: str) -> None:
    if base.tabular and not base.even_deaths:
        raise InputError(f"{key} must come before an age_shift that is not whole: give both in one basis")


def short_decimal(text: str, name: str) -> Fraction:
    number = exact_ratio(text, name)
    if 10**_MAX_DECIMALS % number.denominator:
        raise InputError(f"{name} has more than {_MAX_DECIMALS} decimals")
    return number
