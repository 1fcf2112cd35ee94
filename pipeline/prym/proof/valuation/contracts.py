"""The value of a contract on one life or two, enclosed from the definitions in docs/annuities.md."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from flint import fmpq

from prym.actuarial.contract import COLUMNS, CONTINUOUS, QUANTITIES, SPANS, Contract
from prym.digits import Digits
from prym.proof import Undecided, rounding
from prym.proof.domain import require
from prym.proof.mortality.bases import basis
from prym.proof.mortality.interface import ONE, ZERO, Mortality
from prym.proof.numbers import Rational, Real, exact, power, real
from prym.proof.valuation.statuses import Failing, Life
from prym.proof.valuation.streams import Divergent, Flow

__all__ = ["Life", "enclose", "rounded", "yearly_sum"]

_MAX_BITS = 2**11


def enclose(
    contract: Contract, lives: Sequence[Life], interest: Real | Rational | None = None, last_survivor: bool = False
) -> Real | None:
    """None if the value is infinite. Interest and growth may be balls; ages and spans are rational."""
    contract = contract.converted(real)
    _check(contract, len(lives))
    v = ONE if interest is None else 1 / _factor(interest, "interest")
    try:
        return _DEFINITIONS[contract.quantity](_Valuer(Failing(lives, last_survivor), v), contract)
    except Divergent:
        return None


def rounded(
    contract: Contract,
    lives: Sequence[tuple[Mapping[str, Any], Fraction, Fraction]],
    interest: Fraction | None,
    last_survivor: bool,
    digits: Digits,
) -> str:
    """The proved digits, on lives given by stored basis, age and years since selection. May raise Undecided."""

    def attempt() -> str:
        made = [Life(basis(mapping), age, since) for mapping, age, since in lives]
        return rounding.text(enclose(contract, made, interest, last_survivor), digits)

    return rounding.climb(attempt, digits.count, _MAX_BITS)


def yearly_sum(
    mortality: Mortality, age: Rational, interest: Rational, order: int = 0, term: int | None = None
) -> Real | None:
    """Σ C(k + order, order) v^k kp over 0 ≤ k < term; None if it diverges."""
    stream = Flow(ZERO, None if term is None else fmpq(term), 1, order=order)
    try:
        return Failing([Life(mortality, age)]).value(stream, 1 / _factor(interest, "interest"))
    except Divergent:
        return None


def _factor(rate: Real | Rational, name: str) -> Real:
    factor = 1 + real(rate)
    if not factor > 0:
        require(not factor <= 0, f"the rate of {name} is above −1")
        raise Undecided
    return factor


def _check(contract: Contract, lives: int) -> None:
    for name in SPANS:
        if (years := getattr(contract, name)) is not None:
            require(isinstance(years, fmpq) and years >= 0, f"{name} is a rational number, and not negative")
    require(lives == 1 or (lives == 2 and not QUANTITIES[contract.quantity].one_life), "the lives suit the quantity")
    require(contract.per_year >= 1, "there is at least one payment a year")
    term, paying = contract.term, contract.paying_term
    require(term is not None or not contract.endowment, "an endowment has a term")
    if contract.quantity in ("premium", "reserve"):
        require(contract.timing != "immediate", "premiums are paid in advance or continuously")
        require(
            paying is None or (paying > 0 and (term is None or paying <= term)), "premiums are paid within the term"
        )
        require(term is None or (contract.duration or 0) <= term, "the duration is within the term")


class _Valuer(NamedTuple):
    status: Failing
    v: Real

    def survival(self, contract: Contract) -> Real:
        return self.status.alive(ONE if contract.years is None else contract.years)

    def q(self, contract: Contract) -> Real:
        return self.status.dead(ONE if contract.years is None else contract.years)

    def force(self, contract: Contract) -> Real:
        return self.status.force()

    def expectation(self, contract: Contract) -> Real:
        years = Contract("annuity", term=contract.term, timing="immediate" if contract.curtate else "continuous")
        return _Valuer(self.status, ONE).annuity(years)

    def pure_endowment(self, contract: Contract) -> Real:
        return power(self.v, contract.term) * self.status.alive(contract.term)

    def annuity(self, contract: Contract) -> Real:
        term, certain = contract.term, contract.guarantee
        if not certain:
            return self.status.value(_payments(contract, term), self.v)
        guaranteed = _payments(contract, certain if term is None else min(certain, term))
        worth = self.status.alive(contract.deferred or ZERO) * self.status.certain(guaranteed, self.v)
        whole = _payments(contract, term)
        if whole.end is not None and whole.end == guaranteed.end:
            return worth
        return worth + (self.status.value(whole, self.v) - self.status.value(guaranteed, self.v))

    def insurance(self, contract: Contract) -> Real:
        return self._cover(_stream(contract, contract.term)._replace(on_death=True), contract.endowment)

    def premium(self, contract: Contract) -> Real:
        income = self.status.value(_stream(contract, contract.paying_term), self.v)
        if (
            contract.periods == CONTINUOUS
            and self._pays_as_it_goes(contract, None)
            and self.status.has_constant_force()
        ):
            return self.status.force()
        return self.insurance(contract) / income

    def reserve(self, contract: Contract) -> Real:
        duration, m, premium = contract.duration, contract.periods, self.premium(contract)
        later = _Valuer(self.status.later(duration), self.v)
        if duration == 0 or self._starts_afresh(contract):
            return ZERO
        wait = ZERO if m == CONTINUOUS else fmpq((duration * m).ceil(), m) - duration  # until the next period begins
        left, paying = (None if years is None else years - duration for years in (contract.term, contract.paying_term))
        if contract.endowment and (left == wait or self.v == 1):  # dead or alive, 1 is paid, and is worth the same
            cover = power(self.v, left)
        elif left is not None and left <= wait:
            cover = power(self.v, wait) * later.status.dead(left)
            cover += power(self.v, left) * later.status.alive(left) if contract.endowment else 0
        else:
            cover = later._cover(Flow(wait, left, m, on_death=True), contract.endowment)
            cover += power(self.v, wait) * later.status.dead(wait)
        income = later.status.value(Flow(wait, paying, m), self.v)
        return cover if income == 0 else cover - income * premium

    def column(self, contract: Contract) -> Real:
        """A sum of sums counts the term of year k just k + 1 times."""
        ((mortality, age, since),), name = self.status.lives, contract.quantity
        living = mortality.lives(age, since)
        if name == "l" or exact(age) == mortality.end:
            return living
        if name == "d":
            return living * self.status.dead(ONE)
        D = power(self.v, age) * living
        if name in ("D", "C"):
            return D if name == "D" else D * self.v * self.status.dead(ONE)
        stream = Flow(ZERO, None, 1, on_death=name in ("M", "R"), order=int(name in ("S", "R")))
        return D * self.status.value(stream, self.v)

    def _cover(self, stream: Flow, endowment: bool) -> Real:
        """Where the benefit is sure and its value does not depend on the time of death, that may be a tie."""
        status, v, (start, end, m) = self.status, self.v, stream[:3]
        if v == 1 and (endowment or end is None) and not (stream.increasing or stream.order):
            return status.alive(start)
        if not endowment or end is None:
            return status.value(stream, v)
        if m != CONTINUOUS and (end - start) * m == 1:
            return power(v, end) * status.alive(start) / (m if stream.increasing else 1)
        term = end - start  # the amount last reached
        rising = (term if m == CONTINUOUS else fmpq((term * m).ceil(), m)) if stream.increasing else 1
        amount = term.ceil() if stream.order else rising
        return status.value(stream, v) + amount * power(v, end) * status.alive(end)

    def _starts_afresh(self, contract: Contract) -> bool:
        """Whether the policy is at `duration` as good as a new one, so that its reserve is 0."""
        if not self._pays_as_it_goes(contract, contract.duration):
            return False
        status, term = self.status, contract.term
        if status.last_survivor:  # once one life has died, the other's cover costs more
            return term is None and status.repeats(None)
        whole_years = term is not None and term.q == 1 and contract.duration.q == 1
        return status.repeats(term if whole_years else None)

    def _pays_as_it_goes(self, contract: Contract, duration: fmpq | None) -> bool:
        """Whether each period of cover, and nothing else, has its premium, and `duration` ends such a period."""
        whole = all(years is None or (years * contract.periods).q == 1 for years in (contract.term, duration))
        return whole and contract.paying_term == contract.term and not contract.endowment


def _stream(contract: Contract, term: fmpq | None) -> Flow:
    start, yearly = contract.deferred or ZERO, contract.increasing == "yearly"
    growth = ONE if contract.growth is None else _factor(contract.growth, "growth")
    rising = bool(contract.increasing) and not yearly
    return Flow(start, None if term is None else start + term, contract.periods, False, rising, int(yearly), growth)


def _payments(contract: Contract, term: fmpq | None) -> Flow:
    """Those of an annuity's first `term` years. The stream ends with the period of its last payment."""
    stream, m = _stream(contract, term), contract.periods
    if m == CONTINUOUS:
        return stream
    late = contract.timing == "immediate"  # at the end of each whole period within the term
    start = stream.start + fmpq(int(late), m)
    if term is None:
        return stream._replace(start=start)
    return stream._replace(start=start, end=start + fmpq((term * m).floor() if late else (term * m).ceil(), m))


_DEFINITIONS: dict[str, Callable[[_Valuer, Contract], Real]] = {
    "annuity": _Valuer.annuity,
    "insurance": _Valuer.insurance,
    "pure_endowment": _Valuer.pure_endowment,
    "premium": _Valuer.premium,
    "reserve": _Valuer.reserve,
    "expectation": _Valuer.expectation,
    "survival": _Valuer.survival,
    "q": _Valuer.q,
    "force": _Valuer.force,
    **dict.fromkeys(COLUMNS, _Valuer.column),
}
