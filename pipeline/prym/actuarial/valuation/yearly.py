"""Values at every whole age of one basis, by recurrence from the oldest age down. For single precise numbers only."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from prym.actuarial.contract import CONTINUOUS, Contract
from prym.actuarial.mortality.cohorts import Rate
from prym.actuarial.mortality.curves import Curve
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.mortality.life_table import LifeTable
from prym.actuarial.mortality.lives import JointLife
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number

_LAST_YEAR, _SAFE_YEAR = LifeTable(0, [1]), LifeTable(0, [0, 1])


class _State(NamedTuple):
    """A life `year` years after it was `age`, at which it had been selected `duration` years before."""

    age: int
    duration: int = 0
    year: int = 0


class Temporary(NamedTuple):
    annuity: Number
    endowment: Number  # the value of 1 on surviving the term


class Yearly:
    """Each value is worked out once. Ages are ints, of lives just selected; `partner` is a second life's age."""

    def __init__(self, ar: Arithmetic, basis: Basis) -> None:
        self._ar, self._basis, self._last_age = ar, basis, basis.last_age
        self.living = cache(lambda age: basis.living(ar, ar.number(age)))
        self._rate = cache(lambda state: basis.rate(ar, *state))
        self._whole_life, self._first_year = cache(self._recur), cache(self._value_first_year)
        self._in_one_year = cache(
            lambda table, contract, interest: values.value(ar, table, ar.number(0), interest, _for_a_year(ar, contract))
        )

    def has_age(self, age: int) -> bool:
        basis = self._basis
        return basis.end is None or (age < basis.end and (not basis.select_period or age in basis.selection_ages()))

    def whole_life(self, contract: Contract, age: int, interest: Number, partner: int | None = None) -> Number:
        """An annuity that is due or continuous; or an insurance at the end of the year of the first death."""
        states = (_State(age),) if partner is None else (_State(age), _State(partner))
        return self._whole_life(contract, states, interest)

    def temporary(self, contract: Contract, age: int, interest: Number, years: int) -> list[Temporary]:
        """For the terms of 0, 1, …, `years` years."""
        state, v, terms = _State(age), 1 / (1 + interest), [Temporary(self._ar.number(0), self._ar.number(1))]
        while len(terms) <= years and terms[-1].endowment:
            annuity, endowment = terms[-1]
            paid = self._first_year(contract, (state,), interest)
            terms.append(Temporary(annuity + endowment * paid, endowment * v * self._rate(state).p))
            state = self._next(state)
        return terms + terms[-1:] * (years + 1 - len(terms))

    def _next(self, state: _State) -> _State:
        """Lives that have the same future are in the same state, and share the work."""
        if self._basis.generational:
            return state._replace(year=state.year + 1)
        return _State(state.age + 1, min(state.duration + 1, self._basis.select_period))

    def _recur(self, contract: Contract, states: tuple[_State, ...], interest: Number) -> Number:
        """This year's payments, and next year's value if alive."""
        basis = self._basis
        if not basis.tabular:
            by_phi = contract.periods == CONTINUOUS and states[0].duration == basis.select_period
            if by_phi or max(states).age > self._last_age:
                return self._directly(contract, states, interest)
        if contract.increasing:
            now = self._whole_life(replace(contract, increasing=False), states, interest)
        else:
            now = self._first_year(contract, states, interest)
        if not (p := self._joint_rate(states).p):
            return now
        return now + p * self._whole_life(contract, tuple(map(self._next, states)), interest) / (1 + interest)

    def _value_first_year(self, contract: Contract, states: tuple[_State, ...], interest: Number) -> Number:
        if contract.periods == 1:
            insured = contract.quantity == "insurance"
            return self._joint_rate(states).q / (1 + interest) if insured else self._ar.number(1)
        if not self._basis.even_deaths:
            return self._directly(_for_a_year(self._ar, contract), states, interest)
        # Those who die fade out evenly, as all do in a table's last year. The others stay all year.
        q, p = self._rate(*states)
        fading, staying = (self._in_one_year(table, contract, interest) for table in (_LAST_YEAR, _SAFE_YEAR))
        return q * fading + p * staying

    def _joint_rate(self, states: tuple[_State, ...]) -> Rate:
        q, p = self._rate(states[0])
        for other in map(self._rate, states[1:]):
            q, p = q + p * other.q, p * other.p
        return Rate(q, p)

    def _directly(self, contract: Contract, states: tuple[_State, ...], interest: Number) -> Number:
        ar, basis, (first, *others) = self._ar, self._basis, states
        if not others:
            life = _Later(basis, ar.number(first.year))
            return values.value(ar, life, ar.number(first.age), interest, contract, first.duration)
        ages, durations = tuple(ar.number(state.age) for state in states), tuple(state.duration for state in states)
        return values.value(ar, JointLife(basis, basis), ages, interest, contract, durations)


class _Later(NamedTuple):
    """The lives of a basis, some years on."""

    basis: Basis
    years: Number

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve:
        return self.basis.curve(ar, age, since, self.years + elapsed)


def _for_a_year(ar: Arithmetic, contract: Contract) -> Contract:
    return replace(contract, term=ar.number(1))
