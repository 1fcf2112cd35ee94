"""What is paid and when, as one value that the library, the commands, the formulas and the proof share."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple

from prym.actuarial.limits import MAX_PER_YEAR, MAX_YEARS, check_rate, require
from prym.errors import InputError

TIMINGS = ("continuous", "due", "immediate")
SPANS = ("term", "premium_term", "deferred", "guarantee", "duration", "years")
NUMBERS = (*SPANS, "growth")
CONTINUOUS = 0  # the number of periods in a year when payment is continuous
COLUMNS = ("l", "d", "D", "N", "S", "C", "M", "R")


class Quantity(NamedTuple):
    """The arguments that follow the age."""

    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()  # these may be given by position too
    named: tuple[str, ...] = ()
    one_life: bool = False

    @property
    def placed(self) -> tuple[str, ...]:
        return (*self.required, *self.optional)

    @property
    def keywords(self) -> tuple[str, ...]:
        return (*self.placed, *self.named, "since_selection")


_PAYMENTS = ("term", "deferred", "timing", "per_year", "increasing")
_POLICY = ("term", "premium_term", "timing", "per_year", "endowment")
QUANTITIES = {
    "annuity": Quantity(("interest",), named=(*_PAYMENTS, "guarantee", "growth")),
    "insurance": Quantity(("interest",), named=(*_PAYMENTS, "endowment")),
    "pure_endowment": Quantity(("interest", "term")),
    "premium": Quantity(("interest",), named=_POLICY),
    "reserve": Quantity(("interest", "duration"), named=_POLICY),
    "expectation": Quantity(named=("term", "curtate")),
    "survival": Quantity(optional=("years",)),
    "q": Quantity(optional=("years",)),
    "force": Quantity(),
    **{name: Quantity(() if name in ("l", "d") else ("interest",), one_life=True) for name in COLUMNS},
}


@dataclass(frozen=True)
class Contract:
    """docs/annuities.md defines each field. Its numbers are of any one kind, and None stands for "not given"."""

    quantity: str
    term: Any = None
    premium_term: Any = None
    deferred: Any = None
    guarantee: Any = None
    duration: Any = None
    years: Any = None
    growth: Any = None
    timing: str = "continuous"
    per_year: int = 1
    increasing: bool | str = False
    endowment: bool = False
    curtate: bool = False

    @classmethod
    def of(cls, quantity: str, **terms: Any) -> "Contract":
        """The contract, checked. Whatever comes from a user goes through here."""
        takes = QUANTITIES[quantity]
        keywords = takes.keywords
        for name in terms:
            if name not in keywords:
                raise InputError(f"{name} does not go with the {quantity}")
        for name in takes.required:
            if name != "interest" and terms.get(name) is None:
                raise InputError(f"the {quantity.replace('_', ' ')} needs a {name}")
        contract = cls(quantity, **terms)
        contract._check_numbers()
        contract._check_payments()
        contract._check_policy()
        return contract

    @property
    def periods(self) -> int:
        """The periods of payment in a year, or CONTINUOUS."""
        return CONTINUOUS if self.timing == "continuous" else self.per_year

    @property
    def paying_term(self) -> Any:
        """The years of premiums."""
        return self.term if self.premium_term is None else self.premium_term

    def numbers(self) -> dict[str, Any]:
        return {name: number for name in NUMBERS if (number := getattr(self, name)) is not None}

    def converted(self, convert: Callable[[Any], Any]) -> "Contract":
        """The same contract in another kind of number."""
        return self.with_numbers({name: convert(number) for name, number in self.numbers().items()})

    def with_numbers(self, numbers: dict[str, Any]) -> "Contract":
        return Contract(**vars(self) | numbers) if numbers else self

    def _check_numbers(self) -> None:
        for name, number in self.numbers().items():
            if name == "growth":
                check_rate(number, name)
                continue
            short = number <= MAX_YEARS
            if name in ("term", "premium_term") and self.quantity != "pure_endowment":
                short = short | (number == math.inf)
            require((number >= 0) & short, number, f"{name} must be from 0 to {MAX_YEARS} years, not {{}}")

    def _check_payments(self) -> None:
        count = self.per_year
        if self.timing not in TIMINGS:
            raise InputError(f"timing must be continuous, due or immediate, not {self.timing!r}")
        if not isinstance(count, int | Integral) or not 1 <= int(count) <= MAX_PER_YEAR:
            raise InputError(f"the payments per year must be a whole number from 1 to {MAX_PER_YEAR}, not {count!r}")
        if count != 1 and self.timing == "continuous":
            raise InputError(f"{count} payments a year need the timing due or immediate; it is continuous unless given")
        if self.increasing not in (False, True, "yearly"):
            raise InputError(f"increasing must be False, True or 'yearly', not {self.increasing!r}")

    def _check_policy(self) -> None:
        term = math.inf if self.term is None else self.term
        if self.endowment:
            require(term < math.inf, term, "an endowment needs a term")
        if self.quantity not in ("premium", "reserve"):
            return
        if self.timing == "immediate":
            raise InputError("premiums are paid in advance or continuously: the timing must be due or continuous")
        require(term > 0, term, "term must be above 0 for there to be a premium")
        if (paying := self.premium_term) is not None:
            require((paying > 0) & (paying <= term), paying, "premium_term must be above 0 and within the term, not {}")
        if self.duration is not None:
            require(self.duration <= term, self.duration, "duration {} is past the end of the term")
