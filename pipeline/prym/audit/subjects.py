"""What a table claims to give: one of prym's functions, or a user's formula."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from prym.digits import Digits
from prym.errors import InputError
from prym.formulas.tree import Name, valuations_in
from prym.proof import Undecided, functions
from prym.proof.domain import OutsideDomain

_XI = ("xi", "ξ", "x", "z")
_TWO = {"xi": _XI, "alpha": ("alpha", "α", "a")}
_ONE = {"x": ("x", "xi", "ξ", "z")}
FUNCTIONS: dict[str, Mapping[str, tuple[str, ...]]] = {"phi": _TWO, "Q": _TWO, "E1": _ONE, "Ei": _ONE, "li": _ONE}
LOG10_NAMES = tuple(log + name for log in ("log10", "lg") for name in (*_XI, ""))  # of a function's first argument
_PER_CENT = re.compile("%|per ?cent", re.IGNORECASE)


@dataclass(frozen=True)
class Subject:
    name: str  # of the function, or the text of the formula
    arguments: Mapping[str, tuple[str, ...]]  # the name of each, and the headings that mean it
    # The proved digits, or "" where there is no finite value. The flag says that the first argument is a logarithm.
    rounded: Callable[[tuple[Fraction, ...], Digits, bool], str]
    is_formula: bool = False

    @property
    def value_name(self) -> str:
        return "the value" if self.is_formula else self.name

    @property
    def logarithms(self) -> tuple[str, ...]:
        """The headings that mean the common logarithm of the first argument."""
        return () if self.is_formula else LOG10_NAMES

    def is_in_per_cent(self, name: str, heading: str) -> bool:
        """Whether the argument's heading says so, and the formula does not divide it by 100 itself."""
        scaled = rf"\b{name} */ *\d+00\b|\b{name} *\* *0?\.01\b|\.01 *\* *{name}\b"
        return self.is_formula and bool(_PER_CENT.search(heading)) and not re.search(scaled, self.name)


def function(name: str) -> Subject:
    return Subject(name, FUNCTIONS[name], lambda *question: functions.rounded(name, *question))


def formula(text: str, config: Path | None) -> Subject:
    from prym.proof.formulas.values import rounded
    from prym.tables.free_formulas import computed, free_formula

    parsed = free_formula(text, config)
    if not parsed.names:
        raise InputError("the formula has no free name that a column could give; prym value --formula gives its value")

    calls = valuations_in(parsed.tree)
    rates = [name for name in parsed.names if any(("interest", Name(name)) in call.numbers for call in calls)]

    def digits_at(arguments: tuple[Fraction, ...], digits: Digits, log10: bool) -> str:
        named = dict(zip(parsed.names, arguments, strict=True))
        if rate := next((name for name in rates if named[name] > 1), None):
            raise InputError(f"{rate} is above 100 %; if it is in per cent, write {rate}/100 in the formula")
        try:
            return rounded(parsed, named, digits)
        except (Undecided, OutsideDomain):
            computed(parsed, named, digits)  # it names the cause and the place of a mistake, which the proof cannot
            raise

    return Subject(text, {name: (name.casefold(),) for name in parsed.names}, digits_at, is_formula=True)
