"""A basis from the mapping that a table stores, and the finite sums that laws and life tables have in common."""

from collections.abc import Mapping
from typing import TypeAlias

from flint import fmpq

from prym.proof.mortality.laws import Law
from prym.proof.mortality.life_tables import LifeTable
from prym.proof.numbers import Rational, Real, discount, exact, power

Basis: TypeAlias = Law | LifeTable


def basis(mapping: Mapping) -> Basis:
    """The basis at the working precision: make it inside `define`, and use it at no other."""
    return LifeTable(mapping) if "q" in mapping else Law(mapping)


def pure_endowment(life: Basis, age: Rational, interest: Rational, term: Rational) -> Real:
    return power(discount(interest), term) * life.survival(age, term)


def annuity_due(life: Basis, age: Rational, interest: Rational, term: int | None = None) -> Real | None:
    """Σ v^k kp over the first `term` years, or for life."""
    if term is None:
        return life.yearly_sum([age], interest)
    return sum((pure_endowment(life, age, interest, year) for year in range(term)), fmpq(0))


def annuity_immediate(life: Basis, age: Rational, interest: Rational) -> Real | None:
    """Σ v^k kp over k ≥ 1."""
    first = pure_endowment(life, age, interest, 1)
    return first if first == 0 else times(first, life.yearly_sum([exact(age) + 1], interest))


def times(factor: Real, value: Real | None) -> Real | None:
    return None if value is None else factor * value
