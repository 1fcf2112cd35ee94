"""The methods of bases as exact forms, reduced to annuities and chances of survival where a textbook identity does it.

So A + d ä − 1 is proved to be 0 on a law too, where neither value is a fraction.
"""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq

from prym.actuarial.contract import COLUMNS
from prym.formulas.tree import Literal, Valuation
from prym.proof import Undecided
from prym.proof.domain import OutsideDomain
from prym.proof.formulas.algebra import Form, constant, exp, log, opaque
from prym.proof.formulas.identities import power
from prym.proof.formulas.valuations import LifeValues
from prym.proof.mortality.interface import RADIX, Mortality
from prym.proof.numbers import ball, exact, fraction
from prym.proof.valuation.statuses import Failing, Life

_ZERO, _ONE = constant(0), constant(1)
_DEFAULTS = {"timing": "continuous", "per_year": _ONE, "years": _ONE, "deferred": _ZERO, "guarantee": _ZERO}
_DEFAULTS |= {"growth": _ZERO, "increasing": False, "endowment": False, "curtate": False}
_LINEAR = ("annuity", "insurance", "pure_endowment", "expectation", "survival", "q")  # in the chance of survival
_LEVEL = {"interest", "term", "timing", "per_year", "endowment"}
_MAX_PAYMENTS = 120  # that are written out one by one

Anchors: TypeAlias = dict[Hashable, Fraction]  # the age at which each annuity was first met


class _Infinite(Exception):
    """A value that an identity needs diverges."""


class _Life(NamedTuple):
    basis: str
    age: Fraction
    since: Fraction


def apply(valuations: LifeValues, node: Valuation, operands: Sequence[Form], anchors: Anchors | None) -> Form | None:
    """None stands for an infinite value. With `anchors`, an annuity is written by the same one at another age."""
    ages, since, named = node.sorted_out(operands)
    each = tuple(map(_Life, node.lives, map(_fraction, ages), map(_fraction, since)))
    try:
        return _Lives(valuations, each, node.last_survivor, anchors).form(node.quantity, **named, **dict(node.choices))
    except _Infinite:
        return None


def _fraction(years: Form) -> Fraction:
    if (number := years.rational()) is None:
        raise Undecided
    return number


def _whole(*numbers: Form | None) -> bool:
    return all(number is None or _fraction(number).denominator == 1 for number in numbers)


@dataclass(frozen=True)
class _Lives:
    valuations: LifeValues
    each: tuple[_Life, ...]
    last_survivor: bool
    anchors: Anchors | None

    def form(self, quantity: str, **keywords: Any) -> Form:
        given = {key: value for key, value in keywords.items() if value is not None and value != _DEFAULTS.get(key)}
        value = self._enclosure(quantity, given)
        if value is None:
            raise _Infinite
        if isinstance(value, fmpq):
            return constant(value)
        lives = self if quantity in COLUMNS else self._plainest()
        try:
            reduced = lives._reduced(quantity, dict(given))
        except (_Infinite, OutsideDomain, Undecided):  # it needs a value that does not exist, or too long a form
            reduced = None
        if reduced is None:
            return opaque(quantity, (lives.each, self.last_survivor, frozenset(given.items())), value)
        if not ball(reduced.enclosure()).overlaps(value):  # an identity is held against the definition, too
            raise Undecided
        return reduced

    def _enclosure(self, quantity: str, given: Mapping[str, Any]) -> Any:
        names, ages, since = zip(*self.each, strict=True)
        numbers = {key: value for key, value in given.items() if isinstance(value, Form)}
        choices = tuple((key, value) for key, value in given.items() if key not in numbers)
        blank = Literal(Fraction(0))  # only the values of the operands count
        blanks = (blank,) * len(names)
        node = Valuation(
            quantity, names, self.last_survivor, blanks, blanks, tuple((key, blank) for key in numbers), choices
        )
        operands = [*map(exact, (*ages, *since)), *(form.enclosure() for form in numbers.values())]
        return self.valuations.value(node, operands)

    def _reduced(self, quantity: str, given: dict[str, Any]) -> Form | None:
        interest, term = given.get("interest", _ZERO), given.get("term")
        if quantity in COLUMNS:
            return self._column(quantity, interest)
        if self.last_survivor and quantity in _LINEAR:
            groups = (self.each[:1], self.each[1:], self.each)
            first, second, both = (replace(self, each=each, last_survivor=False) for each in groups)
            return first.form(quantity, **given) + second.form(quantity, **given) - both.form(quantity, **given)
        match quantity:
            case "q":
                return _ONE - self.form("survival", **given)
            case "pure_endowment":
                return power(_ONE + interest, -given["term"]) * self.form("survival", years=term)
            case "expectation":
                timing = "immediate" if given.get("curtate") else "continuous"
                return self.form("annuity", interest=_ZERO, term=term, timing=timing)
            case "premium":
                paying = given.pop("premium_term", term)
                return self.form("insurance", **given) / self.form(
                    "annuity", **given | {"term": paying, "endowment": None}
                )
            case "reserve":
                return self._reserve(given.pop("duration"), given)
            case "survival":
                return self._survival(given.get("years", _ONE))
            case "annuity" | "insurance" if "deferred" in given:
                return self._later(given.pop("deferred"), quantity, given)
            case "annuity" if "growth" in given:
                return self._growing(_ONE + given.pop("growth"), given)
            case "annuity" if "guarantee" in given:
                return self._guaranteed(given.pop("guarantee"), given)
            case "annuity" | "insurance" if given.keys() <= _LEVEL:
                return self._from_annuity_due(quantity, given)
        return None

    def _column(self, name: str, interest: Form) -> Form | None:
        ((_, age, since),), (mortality,) = self.each, self._mortalities()
        match name:
            case "l" if not mortality.generational:  # a select life's runs into the ultimate l
                first, period = fraction(mortality.first_age), Fraction(mortality.select_period)
                left = max(period - since, Fraction(0))
                youngest = replace(self, each=(self.each[0]._replace(age=first, since=period),))
                ultimate = constant(RADIX) * youngest.form("survival", years=constant(age + left - first))
                return ultimate / self.form("survival", years=constant(left))
            case "d":
                return self.form("l") * self.form("q")
            case "D":
                return power(_ONE + interest, constant(-age)) * self.form("l")
            case "C":
                return self.form("D", interest=interest) * self.form("q") / (_ONE + interest)
            case "N" | "S" | "M" | "R":
                quantity = "annuity" if name in "NS" else "insurance"
                paid = self.form(quantity, interest=interest, timing="due", increasing=name in "SR")
                return self.form("D", interest=interest) * paid
        return None

    def _reserve(self, duration: Form, given: dict[str, Any]) -> Form | None:
        """The benefit less the premiums, from the end of a period."""
        if self._generational() or ("timing" in given and not _whole(duration * given.get("per_year", _ONE))):
            return None
        premium, later, term = self.form("premium", **given), self._aged(_fraction(duration)), given.get("term")
        left, paying = (
            None if years is None else constant(max(_fraction(years - duration), Fraction(0)))
            for years in (term, given.pop("premium_term", term))
        )
        income = later.form("annuity", **given | {"term": paying, "endowment": None})
        return later.form("insurance", **given | {"term": left}) - premium * income

    def _growing(self, factor: Form, given: Mapping[str, Any]) -> Form | None:
        """On yearly payments, growth acts as a lower rate of interest."""
        if "timing" not in given or "per_year" in given:
            return None
        level = self.form("annuity", **{**given, "interest": (_ONE + given["interest"]) / factor - _ONE})
        return level / factor if given["timing"] == "immediate" else level

    def _guaranteed(self, years: Form, given: Mapping[str, Any]) -> Form | None:
        """An annuity certain takes the place of the first years."""
        interest, m, timing = given["interest"], given.get("per_year", _ONE), given.get("timing")
        years = min(years, given.get("term", years), key=_fraction)
        if "increasing" in given or (timing and not _whole(years * m)):
            return None
        certain = (_ONE - power(_ONE + interest, -years)) / _nominal(interest, timing, m) if interest.terms else years
        return certain + self.form("annuity", **given) - self.form("annuity", **{**given, "term": years})

    def _from_annuity_due(self, quantity: str, given: Mapping[str, Any]) -> Form | None:
        """a = ä − (1 − E)/m and A = 1 − d ä − E, with E the pure endowment at the end of a term of whole periods."""
        interest, term, m = given["interest"], given.get("term"), given.get("per_year", _ONE)
        timing = "due" if "timing" in given else None
        if timing and term is not None and not _whole(term * m):
            return None
        left = _ZERO if term is None else self.form("pure_endowment", interest=interest, term=term)
        if quantity == "insurance" or given.get("timing") == "immediate":
            annuity = self.form("annuity", interest=interest, term=term, per_year=m, timing=timing)
            if quantity == "annuity":
                return annuity - (_ONE - left) / m
            return _ONE - _nominal(interest, timing, m) * annuity - (_ZERO if given.get("endowment") else left)
        if (timing, m) != ("due", _ONE) and interest.terms and self._deaths_are_even() and _whole(term):
            yearly = self.form("insurance", interest=interest, term=term, timing="due")
            insurance = yearly * interest / _nominal(interest, timing and "immediate", m)
            return (_ONE - insurance - left) / _nominal(interest, timing, m)
        if term is not None:  # the whole, less what follows the term
            for_life = {**given, "term": None}
            return self.form(quantity, **for_life) - self.form(quantity, **for_life, deferred=term)
        if self._force_is_constant():  # a geometric series
            return _ONE / _nominal((_ONE + interest) / self.form("survival") - _ONE, timing, m)
        return self._from_anchor(given) if timing and not self._generational() else None

    def _from_anchor(self, given: Mapping[str, Any]) -> Form | None:
        """An annuity-due for life is its payments of some years, and the same annuity at the age then reached."""
        if self.anchors is None:
            return None
        age, m = self.each[0].age, int(_fraction(given.get("per_year", _ONE)))
        lives = zip(self.each, self._mortalities(), strict=True)
        years = max(math.ceil(mortality.select_period - life.since) for life, mortality in lives)
        if years <= 0:
            alike = (self._aged(-Fraction(math.floor(age))).each, frozenset(given.items()))
            years = int(self.anchors.setdefault(alike, age) - age)
        if not 0 < abs(years) * m <= _MAX_PAYMENTS:
            return None
        younger = self._aged(Fraction(min(years, 0)))
        *payments, last = (
            younger.form("pure_endowment", interest=given["interest"], term=constant(Fraction(k, m)))
            for k in range(abs(years) * m + 1)
        )
        paid, other = sum(payments, _ZERO) / constant(m), self._aged(Fraction(years)).form("annuity", **given)
        if years > 0:
            return paid + last * other
        return (other - paid) / last if last.terms else None

    def _survival(self, years: Form) -> Form | None:
        """Each life's chance, as a quotient of chances from birth, or from selection."""
        if self.each[1:]:
            return math.prod(
                (replace(self, each=(life,)).form("survival", years=years) for life in self.each), start=_ONE
            )
        ((_, age, since),), (mortality,) = self.each, self._mortalities()
        if mortality.generational:
            return None
        if self._force_is_constant():
            year = self._enclosure("survival", {})
            force = -log(constant(year)) if isinstance(year, fmpq) else self._aged(-age).form("force")
            return exp(-force * years)
        if 0 < (left := mortality.select_period - since) < _fraction(years):
            afterwards = self._aged(left).form("survival", years=years - constant(left))
            return self.form("survival", years=constant(left)) * afterwards
        if not (lived := since if left > 0 else age):
            return None
        start = self._aged(-lived)
        before = start.form("survival", years=constant(lived))
        return start.form("survival", years=constant(lived) + years) / before if before.terms else None

    def _later(self, years: Form, quantity: str, given: Mapping[str, Any]) -> Form | None:
        """The value now of a contract that begins in so many years."""
        if self._generational():
            return None
        endowment = self.form("pure_endowment", interest=given["interest"], term=years)
        return endowment * self._aged(_fraction(years)).form(quantity, **given)

    def _aged(self, years: Fraction) -> "_Lives":
        """A life on ultimate rates stays on them, also where `years` is negative."""
        each = (
            _Life(name, age + years, since + years if since < mortality.select_period else since)
            for (name, age, since), mortality in zip(self.each, self._mortalities(), strict=True)
        )
        return replace(self, each=tuple(each))

    def _plainest(self) -> "_Lives":
        return replace(self, each=tuple(sorted(_Life(*self.valuations.plainest(*life)) for life in self.each)))

    def _mortalities(self) -> list[Mortality]:
        return [self.valuations.mortality(life.basis) for life in self.each]

    def _generational(self) -> bool:
        """If so, a life that has grown older is unlike one who is of that age now."""
        return any(mortality.generational for mortality in self._mortalities())

    def _deaths_are_even(self) -> bool:
        """Over each year from now, for one life."""
        return len(self.each) == 1 and self._mortalities()[0].even_deaths and self.each[0].age.denominator == 1

    def _force_is_constant(self) -> bool:
        lives = [Life(self.valuations.mortality(name), age, since) for name, age, since in self.each]
        return Failing(lives).has_constant_force()


def _nominal(interest: Form, timing: str | None, m: Form) -> Form:
    """The rate d^(m) if payment is due, i^(m) if immediate, and δ if continuous."""
    if timing is None:
        return log(_ONE + interest)
    side = -_ONE if timing == "due" else _ONE
    return side * m * (power(_ONE + interest, side / m) - _ONE)
