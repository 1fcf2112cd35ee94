"""How a life, or a pair of lives, dies out from now on. No method subtracts two nearly equal probabilities."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from prym.arithmetic import Arithmetic, Number

# Nobody outlives a growth of e^230 in the force of mortality, and stopping there keeps doubles finite.
_MAX_GROWTH = 230


class Shape(NamedTuple):
    """What a rule of quadrature has to know of a curve. The floats are the largest over all ages."""

    force: float = 0  # of mortality, now
    growth: float = 0  # of the force: the logarithm of its yearly factor
    rough_years: float = 0  # for so long the density may jump, at whole years from now and at `corner` after each
    corner: Number = 0
    early_growth: float = 0  # what adds to `growth` in those years


class Curve:
    """Times are in years from now. After `later`, and in a mixture, `alive(0)` is below 1."""

    def alive(self, t: Number) -> Number:
        raise NotImplementedError

    def dies(self, t: Number, years: Number) -> Number:
        """alive(t) − alive(t + years)."""
        raise NotImplementedError

    def density(self, t: Number) -> Number:
        """−d alive/dt."""
        raise NotImplementedError

    def later(self, t: Number) -> "Curve":
        """The same curve with its clock started at `t`."""
        raise NotImplementedError

    def horizon(self, delta: float, nats: float) -> float:
        """A time by which e^(−δt) alive(t) has fallen for good to e^−nats of its start."""
        raise NotImplementedError

    def shape(self) -> Shape:
        """Asked of each of the `leaves`."""
        raise NotImplementedError

    def raised(self, multiplier: Number) -> "Curve":
        """The curve with its force of mortality multiplied. Asked of a law's curve, before `later`."""
        raise NotImplementedError

    def law(self) -> "MakehamCurve | None":
        """The curve as one Makeham law, if it is one. Values then have closed forms."""
        return None

    def terms(self) -> list[tuple[int, "Curve"]]:
        """Signs and simpler curves that add up to this one."""
        return [(1, self)]

    def leaves(self) -> list["Curve"]:
        """The curves of single laws and tables that this one is made of."""
        return [self]


@dataclass(slots=True)
class MakehamCurve(Curve):
    """alive(t) = share · exp(−A t − ξ (c^t − 1)). A constant force has ξ = ln c = 0."""

    ar: Arithmetic
    A: Number
    xi: Number
    log_c: Number
    share: Number = 1

    def _growth(self, t: Number) -> Number:
        exponent = t * self.log_c
        return self.ar.minimum(exponent, _MAX_GROWTH) if self.ar.any(exponent > _MAX_GROWTH) else exponent

    def alive(self, t: Number) -> Number:
        exponent = self.xi * -self.ar.expm1(self._growth(t))
        exponent -= self.A * t
        chance = self.ar.exp(exponent)
        return chance if isinstance(self.share, int) else self.share * chance

    def hazard(self, t: Number, years: Number) -> Number:
        """The integral of the force over `years` from `t`."""
        return self.A * years + self.xi * self.ar.exp(self._growth(t)) * self.ar.expm1(self._growth(years))

    def force(self, t: Number) -> Number:
        return self.A + self.xi * self.log_c * self.ar.exp(self._growth(t))

    def dies(self, t: Number, years: Number) -> Number:
        return self.alive(t) * -self.ar.expm1(-self.hazard(t, years))

    def density(self, t: Number) -> Number:
        return self.alive(t) * self.force(t)

    def aged(self, t: Number, share: Number = 1) -> "MakehamCurve":
        return MakehamCurve(self.ar, self.A, self.xi * self.ar.exp(self._growth(t)), self.log_c, share)

    def later(self, t: Number) -> "MakehamCurve":
        share = self.alive(t)
        return self.aged(self.ar.where(share > 0, t, 0), share)

    def shape(self) -> Shape:
        return Shape(abs(float(self.A)) + self.ar.largest(self.xi * self.log_c), float(self.log_c))

    def raised(self, multiplier: Number) -> "MakehamCurve":
        return MakehamCurve(self.ar, multiplier * self.A, multiplier * self.xi, self.log_c)

    def law(self) -> "MakehamCurve":
        return self

    def horizon(self, delta: float, nats: float) -> float:
        slope, log_c = float(self.A) + delta, float(self.log_c)
        by_slope = nats / slope if slope > 0 else math.inf
        if not log_c:
            return by_slope
        xi = -self.ar.largest(-self.xi)
        years = math.log1p(nats / xi) / log_c
        while slope < 0 and slope * years + xi * math.expm1(min(years * log_c, 700)) < nats:
            years *= 1.05
        return min(years, by_slope)


class TableColumns(NamedTuple):
    """By years since the table's first age; all are 0 from `length` on."""

    length: int
    living: Callable[[Number], Number]
    living_rest: Callable[[Number], Number]  # what the rounding of `living` lost
    deaths: Callable[[Number], Number]


@dataclass(slots=True)
class TableCurve(Curve):
    """A life table with deaths spread evenly over each year of age, `row` + `offset` years past its first age."""

    ar: Arithmetic
    columns: TableColumns
    row: Number
    offset: Number
    scale: Number = 1

    def _place(self, t: Number) -> tuple[Number, Number]:
        years = self.ar.snap(self.offset + t)
        whole = self.ar.floor(years)
        return self.row + whole, years - whole

    def alive(self, t: Number) -> Number:
        row, part = self._place(t)
        return (self.columns.living(row + 1) + (1 - part) * self.columns.deaths(row)) / self.scale

    def dies(self, t: Number, years: Number) -> Number:
        ar, (_, living, living_rest, deaths) = self.ar, self.columns
        row, part = self._place(t)
        this_year = ar.minimum(years, 1 - part)
        whole = ar.floor(years - this_year)
        first, last = row + 1, row + 1 + whole
        total = this_year * deaths(row) + (years - this_year - whole) * deaths(last)
        if ar.any(whole > 0):
            total = total + ((living(first) - living(last)) + (living_rest(first) - living_rest(last)))
        return total / self.scale

    def density(self, t: Number) -> Number:
        return self.columns.deaths(self._place(t)[0]) / self.scale

    def later(self, t: Number) -> "TableCurve":
        row, offset = self._place(t)
        return replace(self, row=row, offset=offset)

    def horizon(self, delta: float, nats: float) -> float:
        return max(self.columns.length + self.ar.largest(-self.row), 0)

    def shape(self) -> Shape:
        return Shape(rough_years=math.inf, corner=self.ar.where(self.offset > 0, 1 - self.offset, 0))


def both(x: Curve, y: Curve) -> Curve:
    """Alive while two independent lives are. Makeham laws with one c make another: add the A's and the ξ's."""
    a, b = x.law(), y.law()
    if a and b and min(a.log_c, b.log_c) in (0, max(a.log_c, b.log_c)):
        return MakehamCurve(a.ar, a.A + b.A, a.xi + b.xi, max(a.log_c, b.log_c), a.share * b.share)
    return _Both(x, y)


@dataclass(slots=True)
class _Both(Curve):
    x: Curve
    y: Curve

    def alive(self, t: Number) -> Number:
        return self.x.alive(t) * self.y.alive(t)

    def dies(self, t: Number, years: Number) -> Number:
        return self.x.dies(t, years) * self.y.alive(t) + self.x.alive(t + years) * self.y.dies(t, years)

    def density(self, t: Number) -> Number:
        return self.x.density(t) * self.y.alive(t) + self.x.alive(t) * self.y.density(t)

    def later(self, t: Number) -> Curve:
        return _Both(self.x.later(t), self.y.later(t))

    def horizon(self, delta: float, nats: float) -> float:
        return min(self.x.horizon(delta, nats), self.y.horizon(delta, nats))

    def terms(self) -> list[tuple[int, Curve]]:
        return [(1, both(x, y)) for x in self.x.leaves() for y in self.y.leaves()]

    def leaves(self) -> list[Curve]:
        return self.x.leaves() + self.y.leaves()


@dataclass(slots=True)
class Either(Curve):
    """Alive while one of two independent lives is; each has died before now with the given chance."""

    x: Curve
    y: Curve
    x_dead: Number = 0
    y_dead: Number = 0

    def _dead(self, t: Number) -> tuple[Number, Number]:
        return self.x_dead + self.x.dies(0, t), self.y_dead + self.y.dies(0, t)

    def alive(self, t: Number) -> Number:
        return self.x.alive(t) + (self.x_dead + self.x.dies(0, t)) * self.y.alive(t)

    def dies(self, t: Number, years: Number) -> Number:
        (x_dead, y_dead), y_dies = self._dead(t), self.y.dies(t, years)
        return self.x.dies(t, years) * (y_dead + y_dies) + x_dead * y_dies

    def density(self, t: Number) -> Number:
        x_dead, y_dead = self._dead(t)
        return self.x.density(t) * y_dead + x_dead * self.y.density(t)

    def later(self, t: Number) -> Curve:
        return Either(self.x.later(t), self.y.later(t), *self._dead(t))

    def horizon(self, delta: float, nats: float) -> float:
        return max(self.x.horizon(delta, nats), self.y.horizon(delta, nats))

    def terms(self) -> list[tuple[int, Curve]]:
        return self.x.terms() + self.y.terms() + [(-1, term) for _, term in both(self.x, self.y).terms()]

    def leaves(self) -> list[Curve]:
        return self.x.leaves() + self.y.leaves()


@dataclass(slots=True)
class Fallen(Curve):
    """Its `alive(t)` is the chance that `curve` fails within `lead` + t years: then a guarantee pays in its stead."""

    curve: Curve
    lead: Number

    def alive(self, t: Number) -> Number:
        return self.curve.dies(0, self.lead + t)

    def horizon(self, delta: float, nats: float) -> float:
        return math.inf

    def leaves(self) -> list[Curve]:
        return self.curve.later(self.lead).leaves()
