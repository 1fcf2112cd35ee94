"""Tauber's sums of Makeham laws."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any

from prym.actuarial.mortality.curves import Curve, MakehamCurve, Shape
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.mortality.keys import known_keys
from prym.actuarial.mortality.laws import FORMS, Constant, Makeham, read_constant
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.expressions import as_text

_MAX_PARTS = 20


class Superposed(Basis):
    """l = Σ k s^x g^(c^x) over pairs (k, Makeham law), as in Tauber 1929, eq. 36."""

    KIND, KEYS = "superposed", ("parts",)
    parts: tuple[tuple[str, Makeham], ...]

    def __init__(
        self, parts: Iterable[tuple[Constant, Makeham]], *, name: str = "", source: str = "", first_age: int = 0
    ) -> None:
        self._describe(name, source, first_age)
        pairs = list(parts)
        if not all(
            isinstance(pair, tuple | list) and len(pair) == 2 and isinstance(pair[1], Makeham) for pair in pairs
        ):
            raise InputError("each part of a superposed law is a pair (k, Makeham law)")
        if not 1 <= len(pairs) <= _MAX_PARTS:
            raise InputError(f"a superposed law has from 1 to {_MAX_PARTS} parts, not {len(pairs)}")
        for number, (k, _) in enumerate(pairs, 1):
            if not 1e-100 <= float(read_constant(f"part {number}: k", k)) <= 1e100:
                raise InputError(f"part {number}: k must be positive, from 1e-100 to 1e100, not {as_text(k)}")
        vars(self)["parts"] = tuple((as_text(k), law) for k, law in pairs)

    @classmethod
    def from_mapping(cls, mapping: dict[str, Any], **labels: Any) -> "Superposed":
        if not isinstance(mapping.get("parts"), list | tuple):
            raise InputError(f"parts must be a list, each with k and {FORMS}")
        return cls((_part(part, number) for number, part in enumerate(mapping["parts"], 1)), **labels)

    def makeham_parts(self) -> tuple[tuple[str, Makeham], ...]:
        return self.parts

    def summary(self) -> str:
        parts = (", ".join(f"{name} = {text}" for name, text in part.items()) for part in self._mortality()["parts"])
        return f"Superposed Makeham laws, l = Σ k s^x g^(c^x), with {'; '.join(parts)}."

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        age = age + elapsed
        curves = [law.curve(ar, age) for _, law in self.parts]
        # Relative to the largest, since every l may underflow at a high age.
        exponents = [-curve.A * age - curve.xi for curve in curves]
        top = reduce(ar.maximum, exponents)
        weights = [ar.constant(k) * ar.exp(each - top) for (k, _), each in zip(self.parts, exponents, strict=True)]
        for curve, weight in zip(curves, weights, strict=True):
            curve.share = weight / sum(weights)
        return _Mixture(ar, curves) if curves[1:] else curves[0]

    def _mortality(self) -> dict[str, Any]:
        return {"parts": [{"k": k, **law._mortality()} for k, law in self.parts]}

    def __repr__(self) -> str:
        return f"Superposed({list(self.parts)})"


def _part(given: Any, number: int) -> tuple[Any, Makeham]:
    try:
        if not isinstance(given, Mapping):
            raise InputError(f"expected k and {FORMS}")
        constants = known_keys(given, ("k", *Makeham.KEYS))
        if "k" not in constants:
            raise InputError("its weight k is missing")
        return constants.pop("k"), Makeham.from_mapping(constants)
    except InputError as error:
        raise InputError(f"part {number}: {error}") from None


@dataclass(slots=True)
class _Mixture(Curve):
    ar: Arithmetic
    parts: list[MakehamCurve]

    def alive(self, t: Number) -> Number:
        return sum(part.alive(t) for part in self.parts)

    def dies(self, t: Number, years: Number) -> Number:
        return sum(part.dies(t, years) for part in self.parts)

    def density(self, t: Number) -> Number:
        return sum(part.density(t) for part in self.parts)

    def later(self, t: Number) -> Curve:
        return _Mixture(self.ar, [part.later(t) for part in self.parts])

    def horizon(self, delta: float, nats: float) -> float:
        return max(part.horizon(delta, nats) for part in self.parts)

    def raised(self, multiplier: Number) -> Curve:
        return _Raised(self.ar, self.parts, multiplier)

    def terms(self) -> list[tuple[int, Curve]]:
        return [(1, part) for part in self.parts]

    def leaves(self) -> list[Curve]:
        return list(self.parts)


@dataclass(slots=True)
class _Raised(Curve):
    """A mixture's chance of survival to the power `multiplier`. It is worked in logarithms, lest it underflow first."""

    ar: Arithmetic
    parts: list[MakehamCurve]
    multiplier: Number
    share: Number = 1

    def _at(self, t: Number) -> tuple[Number, list[Number]]:
        """The logarithm of the mixture's chance, and each part's share of the survivors."""
        ar = self.ar
        logarithms = [ar.log(part.share) - part.hazard(0, t) for part in self.parts]
        top = reduce(ar.maximum, logarithms)
        weights = [ar.exp(each - top) for each in logarithms]
        total = sum(weights)
        return top + ar.log(total), [weight / total for weight in weights]

    def alive(self, t: Number) -> Number:
        return self.share * self.ar.exp(self.multiplier * self._at(t)[0])

    def dies(self, t: Number, years: Number) -> Number:
        ar, (now, shares) = self.ar, self._at(t)
        q = sum(share * -ar.expm1(-part.hazard(t, years)) for share, part in zip(shares, self.parts, strict=True))
        fall = ar.where(2 * q < 1, ar.log1p(-ar.minimum(q, 0.5)), self._at(t + years)[0] - now)
        return self.alive(t) * -ar.expm1(self.multiplier * fall)

    def density(self, t: Number) -> Number:
        force = sum(share * part.force(t) for share, part in zip(self._at(t)[1], self.parts, strict=True))
        return self.alive(t) * self.multiplier * force

    def later(self, t: Number) -> Curve:
        share = self.alive(t)
        t = self.ar.where(share > 0, t, 0)
        parts = [part.aged(t, weight) for weight, part in zip(self._at(t)[1], self.parts, strict=True)]
        return _Raised(self.ar, parts, self.multiplier, share)

    def horizon(self, delta: float, nats: float) -> float:
        return max(part.raised(self.multiplier).horizon(delta, nats) for part in self.parts)

    def shape(self) -> Shape:
        # Where one part overtakes another the power has a branch point, at a distance of π over their gap in force.
        steady = [float(part.A) for part in self.parts]
        gap = max(steady) - min(steady) + 20 * max(float(part.log_c) for part in self.parts)
        return Shape(max(float(self.multiplier), 1) * sum(part.shape().force for part in self.parts), gap)

    def raised(self, multiplier: Number) -> Curve:
        return _Raised(self.ar, self.parts, self.multiplier * multiplier)
