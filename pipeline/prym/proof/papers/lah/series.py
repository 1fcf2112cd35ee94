"""Lah's sums as power series in the change of rate, expanded term by term from the plain sums."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Any

from flint import arb_series, fmpq, fmpq_series

from prym.proof import Undecided
from prym.proof.domain import require
from prym.proof.mortality import bases
from prym.proof.mortality.interface import Mortality
from prym.proof.numbers import Rational, Real, discount, exact
from prym.proof.papers.assumptions import years
from prym.proof.valuation.contracts import yearly_sum


class Expansion:
    """The sums of one life about one rate. If they diverge it is false, and has nothing to give."""

    def __init__(self, life: Mortality, age: Rational, interest: Rational) -> None:
        self.interest, self._v = exact(interest), discount(interest)
        self._first = self._v * life.survival(age, 1)
        require(is_positive(self._first), "someone lives to the first payment")
        # These follow the life from its own age: under select or improving mortality, one a year older is another.
        self._from_now: Callable[[int], Any] = lru_cache(None)(lambda n: yearly_sum(life, age, interest, n))

    def __bool__(self) -> bool:
        return self._from_now(0) is not None

    def sum(self, n: int) -> Real:
        """Σ C(n − 1 + t, n) v^t tp over t ≥ 1; for n = −1, only the first term."""
        if n < 0:
            return self._first
        return self._from_now(n) - (self._from_now(n - 1) if n else 1)  # Pascal's rule

    def poukka(self, n: int, terms: int) -> list[Real]:
        below, middle, above = self._series((n - 1, n, n + 1), terms)
        return _coefficients(above * below / (middle * middle), terms)

    def reciprocal(self, terms: int) -> list[Real]:
        (annuity,) = self._series((0,), terms)
        return _coefficients(1 / annuity, terms)

    def _series(self, orders: Sequence[int], terms: int) -> list[Any]:
        rows = [[self._coefficient(n, m) for m in range(terms)] for n in orders]
        if not all(row[0] > 0 and row[0] * row[0] > 0 for row in rows):
            raise Undecided
        rational = all(isinstance(term, fmpq) for row in rows for term in row)
        return [(fmpq_series if rational else arb_series)(row, prec=terms) for row in rows]

    def _coefficient(self, n: int, m: int) -> Real:
        """That of Δ^m in the sum n. By the binomial series, (1 + i + Δ)^−t has (−v)^m C(m − 1 + t, m) v^t there."""
        if n < 0:
            return (-self._v) ** m * self._first
        # The weight of v^t tp is a polynomial in t, which Newton's backward differences write as plain sums.
        weights = [_rising(-back, n) * _rising(-back, m) for back in range(n + m + 1)]
        total = fmpq(0)
        for order in range(n + m + 1):
            if weights[0]:
                total += weights[0] * self.sum(order)
            weights = [now - before for now, before in pairwise(weights)]
        return (-self._v) ** m * total


def expansions(parameters: Mapping[str, Any]) -> Callable[[Fraction | str], Expansion]:
    """A function from a rate to the Expansion about it."""
    life, age = bases.basis(parameters["basis"]), years(Fraction(parameters["age"]), "the age")
    return lru_cache(256)(lambda interest: Expansion(life, age, Fraction(interest)))


def polynomial(coefficients: Sequence[Real], at: Any) -> Any:
    value = 0
    for coefficient in reversed(coefficients):
        value = value * at + coefficient
    return value


def is_positive(value: Real) -> bool:
    if not (value > 0 or value <= 0):
        raise Undecided
    return bool(value > 0)


def _rising(t: int, n: int) -> int:
    """C(n − 1 + t, n) as a polynomial in t."""
    return math.prod(range(t, t + n)) // math.factorial(n)


def _coefficients(series: Any, terms: int) -> list[Real]:
    return [*series.coeffs(), *[fmpq(0)] * terms][:terms]
