"""A select law, as in Dickson, Hardy and Waters: s years after selection, μ is factor^(period − s) times Makeham's."""

from dataclasses import dataclass, replace
from typing import Any

from prym.actuarial.mortality.curves import Curve, MakehamCurve, Shape
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.mortality.laws import Makeham
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.expressions import as_text, exact_decimal, whole_number
from prym.wording import counted

_MAX_PERIOD = 50


class SelectLaw(Basis):
    KIND, KEYS = "select_law", (*Makeham.KEYS, "select_period", "select_factor")
    _ultimate: Makeham
    _factor: str

    def __init__(self, ultimate: Makeham, period: int | str, factor: float | str) -> None:
        self._describe(ultimate.name, ultimate.source, ultimate.first_age)
        if not ultimate.B:
            raise InputError("a select law needs B above 0")
        if not 1 <= 10 * exact_decimal(as_text(factor), "select_factor") <= 9.99:
            raise InputError(f"select_factor must be from 0.1 to 0.999, not {as_text(factor)[:40]}")
        years = whole_number(str(period), "select_period", 1, _MAX_PERIOD)
        vars(self).update(_ultimate=ultimate, _factor=as_text(factor), select_period=years)

    @classmethod
    def from_mapping(cls, mapping: dict[str, Any], **labels: Any) -> "SelectLaw":
        period, factor = mapping.pop("select_period", None), mapping.pop("select_factor", None)
        if period is None or factor is None:
            raise InputError("a select law needs both select_period and select_factor")
        return cls(Makeham.from_mapping(mapping, **labels), period, factor)

    def _mortality(self) -> dict[str, Any]:
        select = {"select_period": str(self.select_period), "select_factor": self._factor}
        return {"kind": self.KIND, **self._ultimate._mortality(), **select}

    def summary(self) -> str:
        period = self.select_period
        return (
            f"{self._ultimate.summary()} For {counted(period, 'year')} after selection, the force of mortality "
            f"at duration s is {self._factor}^({period} − s) times that."
        )

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        ultimate, left = self._ultimate.curve(ar, age + elapsed), self.select_period - since - elapsed
        if not isinstance(left, int) and ar.on_arrays:
            ultimate.xi = ultimate.xi + 0 * left  # for its shape
        if not ar.any(left > 0):
            return ultimate
        return _SelectCurve(ultimate, ar.maximum(left, 0) + ar.number(0), -ar.constant(f"ln({self._factor})"))


@dataclass(slots=True)
class _SelectCurve(Curve):
    """The force at time t is that of `ultimate`, times e^(−fade·(left − t)) while t is below `left`."""

    ultimate: MakehamCurve
    left: Number
    fade: Number
    share: Number = 1

    def _hazard(self, t: Number, years: Number) -> Number:
        law, fade, ar = self.ultimate, self.fade, self.ultimate.ar
        start = ar.minimum(t, self.left)
        select, steeper = ar.minimum(years, self.left - start), fade + law.log_c
        steady = law.A * ar.expm1(fade * select) / fade
        rising = law.xi * law.log_c * ar.exp(law.log_c * start) * ar.expm1(steeper * select) / steeper
        return ar.exp(fade * (start - self.left)) * (steady + rising) + law.hazard(t + select, years - select)

    def alive(self, t: Number) -> Number:
        return self.share * self.ultimate.ar.exp(-self._hazard(0, t))

    def dies(self, t: Number, years: Number) -> Number:
        return self.alive(t) * -self.ultimate.ar.expm1(-self._hazard(t, years))

    def density(self, t: Number) -> Number:
        ar = self.ultimate.ar
        return self.alive(t) * self.ultimate.force(t) * ar.exp(-self.fade * ar.maximum(self.left - t, 0))

    def later(self, t: Number) -> Curve:
        ar = self.ultimate.ar
        share = self.alive(t)
        older = self.ultimate.aged(ar.where(share > 0, t, 0))
        return _SelectCurve(older, ar.maximum(self.left - t, ar.number(0)), self.fade, share)

    def horizon(self, delta: float, nats: float) -> float:
        left = self.ultimate.ar.largest(self.left)
        return left + self.ultimate.horizon(delta, nats + left * max(-delta, 0))

    def shape(self) -> Shape:
        ar, ultimate = self.ultimate.ar, self.ultimate.shape()
        corner = self.left - ar.floor(self.left)
        return Shape(ultimate.force, ultimate.growth, ar.largest(self.left), corner, float(self.fade))

    def raised(self, multiplier: Number) -> Curve:
        return replace(self, ultimate=self.ultimate.raised(multiplier))
