"""The one case that the worked examples share, and the cases over which a table's reach is measured."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from prym.actuarial.mortality import bases
from prym.actuarial.mortality.laws import Makeham
from prym.actuarial.mortality.lives import JointLife
from prym.arithmetic.double import DOUBLE
from prym.book.printed import NotPrinted
from prym.tables.grid import Grid

AGES, RATES = Grid.parse("20(5)100"), Grid.parse("0.00(0.01)0.10")


@dataclass(frozen=True)
class Entry:
    """What a basis, an age and a rate come to (Tauber 1929, eq. 36a)."""

    xi: float
    alpha: float
    log_c: float

    @property
    def log10_xi(self) -> float:
        return math.log10(self.xi)

    def endowment(self, tau: float) -> float:
        """The pure endowment for τ/ln c years."""
        return math.exp((1 - self.alpha) * tau - self.xi * math.expm1(tau))

    def later(self, tau: float) -> "Entry":
        return Entry(self.xi * math.exp(tau), self.alpha, self.log_c)


def law(given: Any) -> Makeham:
    chosen = bases.basis(given)
    assert isinstance(chosen, Makeham)
    return chosen


def entry(basis: Makeham, interest: float, *ages: float) -> Entry:
    A, B, log_c = map(float, basis.constants(DOUBLE))
    xi = sum(B * math.exp(log_c * age) / log_c for age in ages)
    return Entry(xi, 1 + (len(ages) * A + math.log1p(interest)) / log_c, log_c)


def case() -> dict[str, Any]:
    """A life of 65 and a partner of 60 on the SULT at 4 %, with a term of 10 years; and the true annuities."""
    basis, interest, age, partner, term = law("sult"), 0.04, 65, 60, 10
    single = entry(basis, interest, age)
    tau = term * single.log_c
    return {
        "basis": basis.as_mapping(),
        "interest": interest,
        "delta": math.log1p(interest),
        "age": age,
        "partner": partner,
        "term": term,
        "tau": tau,
        "endowment": single.endowment(tau),
        "single": single,
        "later": single.later(tau),
        "joint": entry(basis, interest, age, partner),
        "true": {
            "whole": basis.annuity(age, interest),
            "temporary": basis.annuity(age, interest, term=term),
            "joint": JointLife(basis, basis).annuity((age, partner), interest),
        },
    }


def reach(annuity: Callable[[Entry], float], term: float | None = None) -> dict[str, Any]:
    """The worst error of `annuity` on every built-in basis at AGES and RATES, and how many of those it can read."""
    errors, cases = [], list(product(map(float, AGES), map(float, RATES)))
    for basis in map(law, bases.BUILT_IN):
        for (age, interest), true in zip(cases, basis.annuity(*np.array(cases).T, term=term), strict=True):
            try:
                errors.append(abs(annuity(entry(basis, interest, age)) - true))
            except NotPrinted:
                continue
    share = len(errors) / (len(cases) * len(bases.BUILT_IN))
    return {"worst": max(errors, default=0), "share": share, "ages": AGES.text, "rates": RATES.text}
