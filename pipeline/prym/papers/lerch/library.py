"""Lerch's sums of discounted numbers and his estimate of ä − ā, for floats and arrays."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from mpmath import mp
from numpy.typing import ArrayLike

from prym.actuarial.arrays import common_shape, evaluate, rates, reals
from prym.actuarial.contract import Contract
from prym.actuarial.mortality.laws import Makeham
from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.precise import working_at
from prym.errors import InputError
from prym.lifetables import bases
from prym.papers.lerch import discounted_sums

__all__ = ["Sums", "annuity_due", "due_minus_continuous", "sums"]

_BITS = 128  # holds the 17 digits by which a double can miss a pole, and 17 more


class Sums(NamedTuple):
    """S = ρ^a/(1−ρ) + Phi − K (Lerch 1906, eq. 6). Phi and K are NaN at their poles, where S is still right."""

    S: Any
    Phi: Any
    K: Any


def sums(basis: Any, age: ArrayLike, interest: ArrayLike) -> Sums:
    """S = Σ ρ^n g^(c^n) over n = age, age + 1, …, with ρ = s/(1 + interest), and its two parts."""
    law = _law(basis)
    known: dict[tuple[Number, Number], discounted_sums.Decomposition] = {}

    def part(name: str) -> Any:
        def value(ar: Arithmetic, age: Number, interest: Number) -> Number:
            if (age, interest) not in known:
                known[age, interest] = discounted_sums.sums(ar, law, age, interest)
            return getattr(known[age, interest], name)

        return _each(value, law, age, interest=interest)

    return Sums(*map(part, Sums._fields))


def annuity_due(basis: Any, age: ArrayLike, interest: ArrayLike, term: ArrayLike | None = None) -> Any:
    """The yearly annuity-due from S_a, or for a whole number of years from S_a − S_b."""
    law = _law(basis)

    def value(ar: Arithmetic, age: Number, interest: Number, term: Number = np.inf) -> Number:
        now = discounted_sums.sums(ar, law, age, interest)
        if term == np.inf:
            return now.annuity_due
        if term != int(term):
            raise InputError(f"term must be a whole number of years, not {float(term):.15g}")
        # At a rate far below 0 the later years outweigh the term, and their bits cancel.
        with working_at(_BITS + int(mp.mag(now.annuity_due))) as finer:
            first, last = (discounted_sums.sums(finer, law, age + years, interest) for years in (0, term))
            return (first.S - last.S) / first.D

    return _each(value, law, age, interest=interest, **({} if term is None else {"term": term}))


def due_minus_continuous(basis: Any, age: ArrayLike, interest: ArrayLike) -> Any:
    """Lerch's estimate of ä − ā for life. Its error grows as the fifth power of μ + δ."""
    return _checked(discounted_sums.estimate, _law(basis), age, interest=interest)


def _law(basis: Any) -> Makeham:
    return discounted_sums.check_law(bases.basis(basis))


def _each(function: Callable[..., Number], law: Makeham, age: Any, **arguments: Any) -> Any:
    """`function` in mpmath at each point, after the checks of every annuity. A float counts as its shortest decimal."""

    def formula(_: Arithmetic, __: Makeham, age: Number, **checked: Number) -> Any:
        with working_at(_BITS) as ar:

            def one(*point: float) -> float:
                return float(function(ar, *(x if x == np.inf else ar.number(Fraction(str(x))) for x in point)))

            return np.vectorize(one, otypes=[float])(age, *checked.values())

    return _checked(formula, law, age, **arguments)


def _checked(formula: Callable[..., Number], law: Makeham, age: Any, interest: Any, **terms: Any) -> Any:
    terms = {name: reals(given, name) for name, given in terms.items()}
    numbers = {"age": reals(age, "age"), "interest": rates(interest), **terms}
    shape = common_shape(numbers)
    law.check(numbers["age"], Contract.of("annuity", **terms))
    return evaluate(lambda ar, part: formula(ar, law, **part), numbers, shape)
