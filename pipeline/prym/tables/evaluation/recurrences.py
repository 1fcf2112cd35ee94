"""Precise values at whole ages by recurrence, so that the rows of a long-digit table share their work."""

from dataclasses import replace
from fractions import Fraction

from prym.actuarial.contract import Contract
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.valuation.yearly import Yearly
from prym.arithmetic import Arithmetic, Number

_ANNUITY_DUE, _INSURANCE = Contract("annuity", timing="due"), Contract("insurance", timing="due")
_COLUMNS = {
    "N": _ANNUITY_DUE,
    "M": _INSURANCE,
    "S": replace(_ANNUITY_DUE, increasing=True),
    "R": replace(_INSURANCE, increasing=True),
}
_MOST_FREQUENT = 12  # payments a year; more are summed sooner without a recurrence
_CALLS = 2000  # after so many, all that is kept is dropped; one call may keep a value for every age


class Recurrences:
    """For one basis in one arithmetic. Only positive terms are added, so nothing cancels."""

    def __init__(self, ar: Arithmetic, basis: Basis) -> None:
        self._ar, self._basis, self._calls = ar, basis, 0

    def value(self, contract: Contract, ages: tuple[Fraction, ...], interest: Fraction | None) -> Number | None:
        """On one life just selected, or on two until the first death. None if there is no recurrence for it."""
        if contract.per_year > _MOST_FREQUENT:
            return None
        if self._calls % _CALLS == 0:
            self._yearly = Yearly(self._ar, self._basis)
        self._calls += 1
        if not all(age.denominator == 1 and self._yearly.has_age(int(age)) for age in ages):
            return None
        rate, (age, *partner) = self._ar.number(interest or 0), map(int, ages)
        if partner:
            yearly = contract in (_ANNUITY_DUE, _INSURANCE)
            return self._yearly.whole_life(contract, age, rate, *partner) if yearly else None
        return self._on_one_life(contract, age, rate)

    def _on_one_life(self, contract: Contract, age: int, rate: Number) -> Number | None:
        yearly, term = self._yearly, contract.term
        if contract.quantity in _COLUMNS:
            return (
                self._ar.discount(rate, age)
                * yearly.living(age)
                * yearly.whole_life(_COLUMNS[contract.quantity], age, rate)
            )
        if contract == Contract("premium", timing="due"):
            return yearly.whole_life(_INSURANCE, age, rate) / yearly.whole_life(_ANNUITY_DUE, age, rate)
        if contract == Contract("expectation"):
            contract = Contract("annuity")
        level = Contract("annuity", timing=contract.timing, per_year=contract.per_year)
        if contract in _COLUMNS.values() or (contract == level and contract.timing != "immediate"):
            return yearly.whole_life(contract, age, rate)
        if contract.timing == "due" and contract == replace(level, term=term) and term.denominator == 1:
            return yearly.temporary(level, age, rate, int(term))[-1].annuity
        return None
