"""What the definitions of several papers assume of their keys and parameters."""

from collections.abc import Mapping
from typing import Any

from flint import fmpq

from prym.proof.domain import require
from prym.proof.mortality.laws import Law
from prym.proof.numbers import Rational, Real, constant, exact, real

_KEYS_OF_A_LAW = {"A", "B", "c", "s", "g", "first_age", "name", "source", "provenance"}


def makeham(mapping: Mapping[str, Any]) -> Law:
    """One Makeham law whose force rises. Any other key of the mapping would be passed over, so it is refused."""
    require(mapping.keys() <= _KEYS_OF_A_LAW, "the basis is one Makeham law, as it stands")
    rising = 0 < constant(mapping["g"]) < 1 if "g" in mapping else constant(mapping["B"]) > 0
    require(rising and constant(mapping["c"]) > 1, "B > 0 and c > 1")
    return Law(mapping)


def rate(interest: Real | Rational) -> Real:
    require(real(interest) > -1, "the rate of interest is above −1")
    return real(interest)


def years(value: Rational, name: str) -> fmpq:
    require(value >= 0, f"{name} is not negative")
    return exact(value)


def whole(value: Rational, name: str, least: int, most: int | None = None) -> int:
    span = f"from {least} on" if most is None else f"from {least} to {most}"
    within = least <= value and (most is None or value <= most)
    require(value.denominator == 1 and within, f"{name} is a whole number {span}")
    return int(value.numerator)
