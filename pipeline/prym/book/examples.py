"""The one case that the worked examples share, and the many over which the errors of a method are measured."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from prym.actuarial.mortality import bases
from prym.actuarial.mortality.laws import Makeham
from prym.actuarial.mortality.lives import JointLife
from prym.arithmetic.double import DOUBLE
from prym.tables.grid import Grid


@dataclass(frozen=True)
class Arguments:
    """What a basis, an age and a rate come to (Tauber 1929, eq. 36a). ξ and α may be arrays."""

    xi: Any
    alpha: Any
    log_c: float

    @property
    def log10_xi(self) -> Any:
        return np.log10(self.xi)

    @property
    def forces(self) -> Any:
        """μ + δ."""
        return (self.xi + self.alpha - 1) * self.log_c

    def endowment(self, years: Any) -> Any:
        tau = years * self.log_c
        return np.exp((1 - self.alpha) * tau - self.xi * np.expm1(tau))

    def later(self, years: Any) -> "Arguments":
        return Arguments(self.xi * np.exp(years * self.log_c), self.alpha, self.log_c)


def law(given: Any) -> Makeham:
    chosen = bases.basis(given)
    assert isinstance(chosen, Makeham)
    return chosen


def built_in_laws() -> list[Makeham]:
    """Those of the built-in bases that follow Makeham's law."""
    return [found for name in bases.BUILT_IN if (found := bases.basis(name).makeham())]


def constants(basis: Makeham) -> tuple[float, float, float]:
    """A, B and ln c."""
    A, B, log_c = map(float, basis.constants(DOUBLE))
    return A, B, log_c


def arguments(basis: Makeham, interest: Any, *ages: Any) -> Arguments:
    """Of one life, or of several jointly."""
    A, B, log_c = constants(basis)
    xi = sum(B * np.exp(log_c * age) / log_c for age in ages)
    return Arguments(xi, 1 + (len(ages) * A + np.log1p(interest)) / log_c, log_c)


@dataclass(frozen=True)
class Case:
    """A life, a partner and a term. The numbers may be arrays."""

    basis: Makeham
    interest: Any
    age: Any
    partner: Any
    term: Any

    @property
    def delta(self) -> Any:
        return np.log1p(self.interest)

    @property
    def single(self) -> Arguments:
        return arguments(self.basis, self.interest, self.age)

    @property
    def later(self) -> Arguments:
        return self.single.later(self.term)

    @property
    def joint(self) -> Arguments:
        return arguments(self.basis, self.interest, self.age, self.partner)

    @property
    def endowment(self) -> Any:
        return self.single.endowment(self.term)


def case() -> Case:
    return Case(law("sult"), interest=0.04, age=65, partner=60, term=10)


def whole_life(case: Case) -> Any:
    return case.basis.annuity(case.age, case.interest)


def temporary(case: Case) -> Any:
    return case.basis.annuity(case.age, case.interest, term=case.term)


def continuous_annuities(case: Case) -> dict[str, Any]:
    joint = JointLife(case.basis, case.basis).annuity((case.age, case.partner), case.interest)
    return {"whole": whole_life(case), "temporary": temporary(case), "joint": joint}


@dataclass(frozen=True)
class Trial:
    """Every built-in law at some ages, rates and terms. The partner is of the same age."""

    ages: str = "20(5)100"
    rates: str = "0.0000(0.0025)0.1000"
    terms: str = "10"

    def cases(self) -> list[Case]:
        ages, rates, terms = np.ix_(
            *(list(map(float, Grid.parse(text))) for text in (self.ages, self.rates, self.terms))
        )
        return [Case(basis, rates, ages, ages, terms) for basis in built_in_laws()]

    def errors(self, read: Iterable[Callable[[Case], Any]], true: Callable[[Case], Any]) -> list["Spread"]:
        """For each way to read a value."""
        truths = [(case, true(case)) for case in self.cases()]
        return [Spread.of(way(case) - value for case, value in truths) for way in read]

    def span(self, name: str) -> tuple[str, str]:
        """The least and the greatest of the ages, rates or terms."""
        keys = Grid.parse(getattr(self, name))
        return keys[0], keys[len(keys) - 1]


@dataclass(frozen=True)
class Spread:
    """Of the errors in a trial."""

    usual: float  # half of the errors are smaller
    worst: float
    share: float  # of the cases, those that the table reaches

    @classmethod
    def of(cls, errors: Iterable[np.ndarray]) -> "Spread":
        sizes = np.abs(np.concatenate([error.ravel() for error in errors]))
        known = sizes[np.isfinite(sizes)]
        if not known.size:
            return cls(math.nan, math.nan, 0)
        return cls(float(np.median(known)), float(known.max()), known.size / sizes.size)
