"""Woolhouse's formula for whole-life annuities, with its true remainder and Friedli's bounds (1918, appendix).

A `basis` is a `Makeham` law, or anything that `prym.basis` reads as one. Ages and rates broadcast.
"""

from collections.abc import Callable, Sequence
from typing import Any

from numpy.typing import ArrayLike

from prym.actuarial.arrays import broadcast, in_blocks, rates, reals
from prym.actuarial.contract import Contract
from prym.arithmetic.double import DOUBLE
from prym.papers.friedli import woolhouse_remainder
from prym.papers.friedli.sensitivities import makeham
from prym.papers.friedli.woolhouse_remainder import Approximation

__all__ = ["Approximation", "bounds", "continuous", "instalments"]


def continuous(basis: Any, age: ArrayLike, interest: ArrayLike, *, per_year: int = 1) -> Approximation:
    """The continuous annuity, estimated from the annuity-immediate paid `per_year` times (eq. 65 and 73)."""
    return Approximation(*_evaluate(woolhouse_remainder.continuous, basis, age, interest, per_year))


def instalments(basis: Any, age: ArrayLike, interest: ArrayLike, *, per_year: int) -> Approximation:
    """The annuity-immediate paid `per_year` times, estimated from the yearly one (eq. 74)."""
    return Approximation(*_evaluate(woolhouse_remainder.instalments, basis, age, interest, per_year))


def bounds(basis: Any, age: ArrayLike, interest: ArrayLike, *, per_year: int = 1) -> tuple[Any, ...]:
    """Friedli's bounds I, II and III on the remainder of `continuous`; infinite unless 0 < A + δ < ln c."""
    return tuple(_evaluate(woolhouse_remainder.bounds, basis, age, interest, per_year))


def _evaluate(formula: Callable[..., Sequence[Any]], basis: Any, age: Any, interest: Any, per_year: int) -> list[Any]:
    law = makeham(basis)
    ages, rate = broadcast(age=reals(age, "age"), interest=rates(interest))
    law.check(ages, Contract.of("annuity", timing="immediate", per_year=per_year))
    return in_blocks(lambda x, i: formula(DOUBLE, law, x, i, int(per_year)), 3, ages, rate)
