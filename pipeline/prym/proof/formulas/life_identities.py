"""The methods of bases as exact forms, reduced to annuities and chances of survival where a textbook identity does it.

So A + d ä − 1 is proved to be 0 on a law too, where neither value is a fraction.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from flint import fmpq

from prym.formulas.tree import Literal, Valuation
from prym.proof import Undecided
from prym.proof.domain import OutsideDomain
from prym.proof.formulas.algebra import Form, constant, log, opaque
from prym.proof.formulas.identities import power
from prym.proof.formulas.valuations import LifeValues
from prym.proof.mortality.interface import RADIX
from prym.proof.numbers import ball

_ZERO, _ONE = constant(0), constant(1)
_DEFAULTS = {"timing": "continuous", "per_year": _ONE, "years": _ONE, "deferred": _ZERO, "guarantee": _ZERO}
_DEFAULTS |= {"growth": _ZERO, "increasing": False, "endowment": False, "curtate": False}
_LINEAR = ("annuity", "insurance", "pure_endowment", "expectation", "survival", "q")  # in the chance of survival
_LEVEL = {"interest", "term", "timing", "per_year", "endowment"}


class _Infinite(Exception):
    """A value that an identity needs diverges."""


def apply(valuations: LifeValues, node: Valuation, operands: Sequence[Form]) -> Form | None:
    """None stands for an infinite value."""
    ages, since, named = node.sorted_out(operands)
    lives = _Lives(valuations, tuple(zip(node.lives, ages, since, strict=True)), node.last_survivor)
    try:
        return lives.form(node.quantity, **named, **dict(node.choices))
    except _Infinite:
        return None


@dataclass(frozen=True)
class _Lives:
    valuations: LifeValues
    each: tuple[tuple[str, Form, Form], ...]  # basis, age and years since selection
    last_survivor: bool

    def form(self, quantity: str, **keywords: Any) -> Form:
        given = {key: value for key, value in keywords.items() if value is not None and value != _DEFAULTS.get(key)}
        value = self._enclosure(quantity, given)
        if value is None:
            raise _Infinite
        if isinstance(value, fmpq):
            return constant(value)
        try:
            reduced = self._reduced(quantity, dict(given))
        except (_Infinite, OutsideDomain):  # the identity needs a value that does not exist
            reduced = None
        if reduced is None:
            lives = tuple(sorted(self.each, key=hash))
            return opaque(quantity, (lives, self.last_survivor, frozenset(given.items())), value)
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
        return self.valuations.value(node, [form.enclosure() for form in (*ages, *since, *numbers.values())])

    def _reduced(self, quantity: str, given: dict[str, Any]) -> Form | None:
        interest, term = given.get("interest", _ZERO), given.get("term")
        if self.last_survivor and quantity in _LINEAR:
            first, second, both = (replace(self, each=each, last_survivor=False) for each in self._groups())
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
            case "survival":
                return self._survival(given.get("years", _ONE))
            case "l" if self._age_alone_counts():
                start = constant(self.valuations.mortality(self.each[0][0]).first_age)
                return constant(RADIX) * self._aged(start - self.each[0][1]).form(
                    "survival", years=self.each[0][1] - start
                )
            case "d":
                return self.form("l") * self.form("q")
            case "D":
                return power(_ONE + interest, -self.each[0][1]) * self.form("l")
            case "N" | "M":
                paid = self.form("annuity" if quantity == "N" else "insurance", interest=interest, timing="due")
                return self.form("D", interest=interest) * paid
            case "annuity" | "insurance" if "deferred" in given and given.keys() <= {*_LEVEL, "deferred"}:
                return self._later(given.pop("deferred"), quantity, given)
            case "annuity" | "insurance" if given.keys() <= _LEVEL:
                return self._from_annuity_due(quantity, given)
        return None

    def _from_annuity_due(self, quantity: str, given: Mapping[str, Any]) -> Form | None:
        """a = ä − (1 − E)/m and A = 1 − d ä − E, with E the pure endowment at the end of a term of whole periods."""
        interest, term, m = given["interest"], given.get("term"), given.get("per_year", _ONE)
        discrete = "timing" in given
        if discrete and term is not None and ((term * m).rational() or Fraction(1, 2)).denominator != 1:
            return None
        if quantity == "annuity" and given.get("timing") != "immediate":  # a term is the whole, less what follows it
            for_life = {**given, "term": None}
            rest = None if term is None else self._later(term, quantity, for_life)
            return None if rest is None else self.form(quantity, **for_life) - rest
        annuity = self.form("annuity", interest=interest, term=term, per_year=m, timing="due" if discrete else None)
        left = (
            _ZERO
            if term is None or given.get("endowment")
            else self.form("pure_endowment", interest=interest, term=term)
        )
        if quantity == "annuity":
            return annuity - (_ONE - left) / m
        discount = m * (_ONE - power(_ONE + interest, -_ONE / m)) if discrete else log(_ONE + interest)
        return _ONE - discount * annuity - left

    def _survival(self, years: Form) -> Form | None:
        """Each life's chance, as a quotient of chances from birth."""
        if self.each[1:]:
            return math.prod(
                (replace(self, each=(life,)).form("survival", years=years) for life in self.each), start=_ONE
            )
        age = self.each[0][1]
        if age == _ZERO or not self._age_alone_counts():
            return None
        newborn = self._aged(-age)
        return newborn.form("survival", years=age + years) / newborn.form("survival", years=age)

    def _later(self, years: Form, quantity: str, given: Mapping[str, Any]) -> Form | None:
        """The value now of a contract that begins in so many years."""
        if not self._age_alone_counts():
            return None
        endowment = self.form("pure_endowment", interest=given["interest"], term=years)
        return endowment * self._aged(years).form(quantity, **given)

    def _aged(self, years: Form) -> "_Lives":
        return replace(self, each=tuple((name, age + years, since) for name, age, since in self.each))

    def _age_alone_counts(self) -> bool:
        """Whether a life that has grown older is like any other of that age."""
        mortalities = [self.valuations.mortality(name) for name, _, _ in self.each]
        return not any(each.select_period or each.generational for each in mortalities)

    def _groups(self) -> list[tuple[tuple[str, Form, Form], ...]]:
        return [self.each[:1], self.each[1:], self.each]
