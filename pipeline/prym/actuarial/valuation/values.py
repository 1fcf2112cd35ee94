"""The value of a contract on a life or a pair of lives, in any arithmetic.

Numbers are those of `ar`, and the age of a pair is a pair. Nothing is checked here: `Contract.of` and `Status.check`
do that. In doubles a value may be NaN or infinite where only a step on the way is out of range.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Protocol

from prym.actuarial.contract import COLUMNS, CONTINUOUS, Contract
from prym.actuarial.limits import MAX_AGE
from prym.actuarial.mortality.curves import Curve, Fallen
from prym.actuarial.valuation.streams import Infinite as Infinite
from prym.actuarial.valuation.streams import Stream, present_value
from prym.arithmetic import Arithmetic, Number

_NATS_OF_A_DOUBLE = 800
_LARGEST_COVER = 1000  # beyond it, doubles keep too few digits of a reserve


class Lives(Protocol):
    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> Curve: ...


def value(
    ar: Arithmetic, status: Lives, age: Number, interest: Number, contract: Contract, since_selection: Number = 0
) -> Number:
    """`interest` may be None for a quantity that takes none."""
    return _FORMULAS[contract.quantity](_Case(ar, status, age, since_selection, interest), contract)


# Short ways to the values that tables ask for most, on lives just selected.


def annuity(ar: Arithmetic, status: Lives, age: Number, interest: Number, **terms: Any) -> Number:
    return value(ar, status, age, interest, Contract("annuity", **terms))


def pure_endowment(ar: Arithmetic, status: Lives, age: Number, interest: Number, term: Number) -> Number:
    return ar.discount(interest, term) * survival(ar, status, age, term)


def survival(ar: Arithmetic, status: Lives, age: Number, years: Number = 1) -> Number:
    return status.curve(ar, age).alive(years)


def q(ar: Arithmetic, status: Lives, age: Number, years: Number = 1) -> Number:
    return status.curve(ar, age).dies(0, years)


def force(ar: Arithmetic, status: Lives, age: Number) -> Number:
    return status.curve(ar, age).density(0)


@dataclass(slots=True)
class _Case:
    """Lives and a rate of interest, on which contracts are valued."""

    ar: Arithmetic
    status: Any
    age: Number
    since: Number
    interest: Number

    def survival(self, contract: Contract) -> Number:
        return self._curve().alive(1 if contract.years is None else contract.years)

    def q(self, contract: Contract) -> Number:
        return self._curve().dies(0, 1 if contract.years is None else contract.years)

    def force(self, contract: Contract) -> Number:
        return self._curve().density(0)

    def expectation(self, contract: Contract) -> Number:
        years = Contract("annuity", term=contract.term, timing="immediate" if contract.curtate else "continuous")
        return replace(self, interest=self.ar.number(0)).annuity(years)

    def pure_endowment(self, contract: Contract) -> Number:
        return self._endowment(self._curve(), contract.term)

    def annuity(self, contract: Contract) -> Number:
        ar, curve, wait = self.ar, self._curve(), contract.deferred
        stream = Stream(contract.periods, contract.increasing, growth=contract.growth)
        # An annuity-immediate is an annuity-due that starts one period later, and has no broken period.
        late = contract.timing == "immediate"
        lead = ar.number(1) / contract.per_year if late else ar.number(0)
        first = (lead if wait is None else lead + wait) if late else wait

        def payments(years: Number | None) -> Number | None:
            length = self._periods(years, stream.per_year)
            return ar.floor(length) if late and length is not None else length

        total = self._deferred(curve, first, payments(contract.term), stream)
        if contract.guarantee is None:
            return total
        certain = contract.guarantee if contract.term is None else ar.minimum(contract.guarantee, contract.term)
        fallen = Fallen(curve if wait is None else curve.later(wait), lead)
        to_heirs = present_value(ar, fallen, self.interest, payments(certain), stream)
        return total + (to_heirs if first is None else self._discounted(first, to_heirs, curve))

    def insurance(self, contract: Contract) -> Number:
        ar, curve, term, wait = self.ar, self._curve(), contract.term, contract.deferred
        stream = Stream(contract.periods, contract.increasing, on_death=True)
        cover = self._deferred(curve, wait, self._periods(term, stream.per_year), stream)
        if not contract.endowment or term is None:
            return cover
        amount: Number = 1
        if contract.increasing:  # the amount last reached
            steps = 1 if contract.increasing == "yearly" else stream.per_year
            amount = term if steps == CONTINUOUS else ar.ceil(self._periods(term, steps)) / steps
        end = term if wait is None else wait + term
        return cover + amount * self._endowment(curve, end)

    def premium(self, contract: Contract) -> Number:
        m = contract.periods
        income = self._deferred(self._curve(), None, self._periods(contract.paying_term, m), Stream(m))
        return self.ar.doubt(self.insurance(contract) / income, income == math.inf)

    def reserve(self, contract: Contract) -> Number:
        """The prospective net reserve, just before any premium that falls due at `duration`."""
        ar, m, duration = self.ar, contract.periods, contract.duration
        curve = self._curve(duration)
        elapsed = self._periods(duration, m)
        begun = elapsed if m == CONTINUOUS else ar.ceil(elapsed)
        wait = None if m == CONTINUOUS else (begun - elapsed) / m  # until the next period begins

        def left(years: Number | None) -> Number | None:
            return None if years is None else ar.maximum(self._periods(years, m) - begun, ar.number(0))

        to_run = math.inf if contract.term is None else ar.maximum(contract.term - duration, ar.number(0))
        cover = self._deferred(curve, wait, left(contract.term), Stream(m, on_death=True))
        if wait is not None:
            cover = cover + ar.discount(self.interest, wait) * curve.dies(0, ar.minimum(wait, to_run))
        if contract.endowment:
            cover = cover + self._endowment(curve, to_run)
        income = self._deferred(curve, wait, left(contract.paying_term), Stream(m)) * self.premium(contract)
        reserve = cover - income
        if ar.on_arrays:  # under a constant force the two are equal but for rounding, and doubles cannot look closer
            reserve = ar.where(abs(reserve) <= 2.0**-47 * cover, 0, reserve)
        return ar.where(duration == 0, 0, ar.doubt(reserve, cover > _LARGEST_COVER))

    def column(self, contract: Contract) -> Number:
        """l, d or a commutation column, of one life."""
        ar, basis, name = self.ar, self.status, contract.quantity
        if basis.end is not None and ar.any(past := self.age >= ar.number(basis.end)):
            inside = replace(self, age=self.age - past, since=self.since + past * basis.select_period)
            return ar.where(past, 0, inside.column(contract))
        number = basis.living(ar, self.age, self.since)
        if name in ("d", "C"):
            number = number * self._curve().dies(0, 1)
        if name in ("l", "d"):
            return number
        number = self._discounted(self.age + (name == "C"), number)
        if name in ("N", "S"):
            return number * self.annuity(Contract("annuity", timing="due", increasing=name == "S"))
        if name in ("M", "R"):
            return number * self.insurance(Contract("insurance", timing="due", increasing=name == "R"))
        return number

    def _curve(self, elapsed: Number = 0) -> Curve:
        return self.status.curve(self.ar, self.age, self.since, elapsed)

    def _periods(self, years: Number | None, per_year: int) -> Number:
        if per_year == CONTINUOUS or years is None:
            return years
        # A term such as 65 − 64.9166… carries the rounding of an age, which must not add or drop a payment.
        return self.ar.snap(years * per_year, MAX_AGE * per_year)

    def _deferred(self, curve: Curve, wait: Number | None, length: Number | None, stream: Stream) -> Number:
        if wait is None:
            return present_value(self.ar, curve, self.interest, length, stream)
        return self._discounted(wait, present_value(self.ar, curve.later(wait), self.interest, length, stream), curve)

    def _endowment(self, curve: Curve, years: Number) -> Number:
        return self._discounted(years, curve.alive(years), curve)

    def _discounted(self, years: Number, amount: Number, curve: Curve | None = None) -> Number:
        """In doubles, negative interest could bring back into range an amount that has underflowed with `curve`."""
        ar = self.ar
        factor = ar.discount(self.interest, years)
        if ar.on_arrays and ar.any(lost := (factor > 1e10) & (amount < 1e-290)):
            matters = curve is None or years < curve.horizon(-2 * math.log(2), _NATS_OF_A_DOUBLE)
            amount = ar.doubt(amount, lost & matters)
        return factor * amount


_FORMULAS: dict[str, Callable[[_Case, Contract], Number]] = {
    "annuity": _Case.annuity,
    "insurance": _Case.insurance,
    "pure_endowment": _Case.pure_endowment,
    "premium": _Case.premium,
    "reserve": _Case.reserve,
    "expectation": _Case.expectation,
    "survival": _Case.survival,
    "q": _Case.q,
    "force": _Case.force,
    **dict.fromkeys(COLUMNS, _Case.column),
}
