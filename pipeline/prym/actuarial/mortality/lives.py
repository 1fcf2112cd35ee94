"""Two independent lives, each on its own basis. Their age is a pair."""

from dataclasses import dataclass
from typing import Any

from prym.actuarial.mortality.curves import Curve, Either, both
from prym.actuarial.status import Basis, Status
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError


@dataclass(frozen=True)
class _Pair(Status):
    first: Basis
    second: Basis

    def __post_init__(self) -> None:
        if not (isinstance(self.first, Basis) and isinstance(self.second, Basis)):
            raise InputError("each of the two lives needs a basis, such as prym.basis('sult')")

    def _ages(self, age: Any) -> tuple[Any, ...]:
        if not isinstance(age, tuple | list) or len(age) != 2:
            raise InputError("the age of two lives is a pair, such as (65, 62) or (ages, ages - 3)")
        return tuple(age)

    def _check_age(self, age: Any, name: str) -> None:
        self.first._check_age(age[0], f"the first {name}")
        self.second._check_age(age[1], f"the second {name}")

    def _curves(self, ar: Arithmetic, age: Number) -> tuple[Curve, Curve]:
        return self.first._curve(ar, age[0]), self.second._curve(ar, age[1])


class JointLife(_Pair):
    """Lasts until the first death."""

    def _curve(self, ar: Arithmetic, age: Number) -> Curve:
        return both(*self._curves(ar, age))


class LastSurvivor(_Pair):
    """Lasts until the second death."""

    def _curve(self, ar: Arithmetic, age: Number) -> Curve:
        return Either(*self._curves(ar, age))
