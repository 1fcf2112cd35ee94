"""The recipes of the opening page: from the continuous annuity to the values that a reader wants."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from prym.actuarial.mortality.lives import JointLife
from prym.book import lagrange
from prym.book.examples import Arguments, Case, Spread, Trial
from prym.book.printed import Printed
from prym.book.reader import Reader
from prym.special.prym_function import phi

Continuous: TypeAlias = Callable[[Arguments], Any]  # a way to find the continuous annuity
_TRIAL = Trial(ages="20(5)90")


def follow(case: Case, continuous: Continuous) -> dict[str, Any]:
    single, whole = case.single, continuous(case.single)
    yearly = _due(whole, single, 1)
    deferred = case.endowment * _due(continuous(case.later), case.later, 1)
    insurance = 1 - yearly * case.interest / (1 + case.interest)
    return {
        "continuous": whole,
        "yearly": yearly,
        "monthly": _due(whole, single, 12),
        "temporary": yearly - deferred,
        "deferred": deferred,
        "joint": _due(continuous(case.joint), case.joint, 1),
        "insurance": insurance,
        "premium": insurance / yearly,
    }


def _due(continuous: Any, at: Arguments, per_year: int) -> Any:
    return continuous + 1 / (2 * per_year) + at.forces / (12 * per_year**2)


def true_values(case: Case) -> dict[str, Any]:
    """What `follow` aims at, from the sums themselves."""
    basis, age, interest = case.basis, case.age, case.interest
    return {
        "continuous": basis.annuity(age, interest),
        "yearly": basis.annuity(age, interest, timing="due"),
        "monthly": basis.annuity(age, interest, timing="due", per_year=12),
        "temporary": basis.annuity(age, interest, timing="due", term=case.term),
        "deferred": basis.annuity(age, interest, timing="due", deferred=case.term),
        "joint": JointLife(basis, basis).annuity((age, case.partner), interest, timing="due"),
        "insurance": basis.insurance(age, interest, timing="due"),
        "premium": basis.premium(age, interest, timing="due"),
    }


def from_table(universal: Printed, points: int) -> Continuous:
    """An α above the table is read at α - 1, and stepped up (Tauber 1929, eq. 11a)."""
    reader = Reader(universal, "phi", points)

    def continuous(at: Arguments) -> Any:
        above = at.alpha > reader.last(1)
        read = reader.values(at.log10_xi, at.alpha - above)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(above, (1 - at.xi * read) / (at.alpha - 1), read) / at.log_c

    return continuous


@dataclass(frozen=True)
class Measured:
    """The errors of the recipes, by their names."""

    trial: Trial
    by_points: dict[int, dict[str, Spread]]
    alone: dict[str, Spread]  # with the exact φ


def measure(universal: Printed) -> Measured:
    truths = [(case, true_values(case)) for case in _TRIAL.cases()]

    def errors(continuous: Continuous) -> dict[str, Spread]:
        pairs = [(follow(case, continuous), true) for case, true in truths]
        return {name: Spread.of(read[name] - true[name] for read, true in pairs) for name in pairs[0][0]}

    by_points = {points: errors(from_table(universal, points)) for points in lagrange.POINTS}
    return Measured(_TRIAL, by_points, errors(lambda at: phi(at.xi, at.alpha) / at.log_c))
