"""Two independent lives, each on its own basis. Their age is a pair."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from prym.actuarial.contract import QUANTITIES, Contract
from prym.actuarial.mortality.curves import Curve, Either, both
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.status import Status
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError


@dataclass(frozen=True)
class _Pair(Status):
    first: Basis
    second: Basis

    def __post_init__(self) -> None:
        if not (isinstance(self.first, Basis) and isinstance(self.second, Basis)):
            raise InputError("each of the two lives needs a basis, such as prym.basis('sult')")

    @property
    def select_period(self) -> int:  # type: ignore[override]
        return max(self.first.select_period, self.second.select_period)

    def _numbers(self, age: Any, since: Any, reals: Callable[[Any, str], Any]) -> dict[str, Any]:
        numbers: dict[str, Any] = {}
        for name, given in (("age", age), ("since_selection", since if isinstance(since, list) else _both(since))):
            if not (isinstance(given, tuple | list) and len(given) == 2):
                raise InputError(f"the {name} of two lives is a pair, such as (65, 62) or (ages, ages - 3)")
            numbers |= {name: reals(given[0], name), f"the second {name}": reals(given[1], f"the second {name}")}
        return numbers

    def _lives(self, numbers: dict[str, Any]) -> tuple[Any, Any]:
        since = numbers["since_selection"], numbers["the second since_selection"]
        return (numbers["age"], numbers["the second age"]), since

    def _check_lives(self, age: Any, since: Any, contract: Contract) -> None:
        if QUANTITIES[contract.quantity].one_life:
            raise InputError(f"{contract.quantity} is for one life")
        lives = zip(("first", "second"), (self.first, self.second), age, _both(since), strict=True)
        for which, basis, x, years in lives:
            basis.check_life(x, years, f"the {which} age")
            if contract.duration is not None:
                basis.check_age(x + contract.duration, f"the {which} age plus duration")

    def _curves(self, ar: Arithmetic, age: Number, since: Number, elapsed: Number) -> tuple[Curve, Curve]:
        first, second = _both(since)
        return self.first.curve(ar, age[0], first, elapsed), self.second.curve(ar, age[1], second, elapsed)


class JointLife(_Pair):
    """Lasts until the first death."""

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        return both(*self._curves(ar, age, since, elapsed))


class LastSurvivor(_Pair):
    """Lasts until the second death."""

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        return Either(*self._curves(ar, age, since, elapsed))


def _both(since: Any) -> tuple[Any, Any]:
    return since if isinstance(since, tuple) else (since, since)
