"""The methods of bases in a formula, as enclosures and as exact forms."""

import json
from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

from flint import arb, ctx, fmpq

from prym.actuarial.contract import Contract
from prym.errors import InputError
from prym.formulas.tree import Valuation
from prym.proof import Undecided
from prym.proof.domain import OutsideDomain
from prym.proof.formulas import couples, same_lives
from prym.proof.mortality import cutoff
from prym.proof.mortality.bases import basis
from prym.proof.mortality.interface import Mortality
from prym.proof.numbers import Real, fraction
from prym.proof.valuation.contracts import Life, enclose

_REMEMBERED = 2**14  # values of one call


class LifeValues:
    """It keeps each basis at each precision, since a basis keeps the sums that rows share."""

    def __init__(self, bases: Mapping[str, Mapping[str, Any]]) -> None:
        self._stored = dict(bases)
        self._basis = lru_cache(8 * len(bases))(lambda name, bits: basis(self._stored[name]))
        self.call = lru_cache(256)(self._call)

    def mortality(self, name: str) -> Mortality:
        return self._basis(name, ctx.prec)

    def plainest(self, name: str, age: Fraction, since: Fraction) -> tuple[str, Fraction, Fraction]:
        """The life as all with the same future are written. The text of its basis serves as the name."""
        plain, age, since = same_lives.plainest(self._stored[name], age, since)
        name = json.dumps(plain, sort_keys=True)
        self._stored.setdefault(name, plain)
        return name, age, since

    def _call(self, node: Valuation) -> Callable[[Sequence[Real]], Real | None]:
        """A function from the operands of `node` to its value. It remembers, as an axis may not matter to a call."""
        known: dict[Hashable, Real | None] = {}
        quick = lru_cache(32)(partial(self._couples, node)) if couples.suits(node) else None

        def value(operands: Sequence[Any]) -> Real | None:
            if arb in map(type, operands):
                return self.value(node, operands)
            key = tuple([int(part) for operand in operands for part in (operand.p, operand.q)])
            if quick and not cutoff.keeps_rationals():  # ages, years since selection, interest, and perhaps per_year
                found = quick(key[10:], ctx.prec).value(key[:2] + key[4:6], key[2:4] + key[6:8], key[8:10])
                if found is not None:
                    return found
            if (key := (ctx.prec, *key)) not in known:
                if len(known) == _REMEMBERED:
                    known.clear()
                known[key] = self.value(node, operands)
            return known[key]

        return value

    def _couples(self, node: Valuation, per_year: tuple[int, ...], bits: int) -> couples.Couples:
        numbers = (("per_year", Fraction(*per_year)),) if per_year else ()
        first, second = (self._basis(name, bits) for name in node.lives)
        return couples.Couples(node, first, second, _contract(node.quantity, numbers, node.choices).per_year)

    def value(self, node: Valuation, operands: Sequence[Real]) -> Real | None:
        ages, since, named = node.sorted_out(operands)
        interest = named.pop("interest", None)
        if not all(isinstance(number, fmpq) for number in (*ages, *since, *named.values())):
            raise Undecided  # only the rate may be a ball, and a higher precision may give a fraction
        lives = [Life(self.mortality(name), *times) for name, *times in zip(node.lives, ages, since, strict=True)]
        numbers = tuple((keyword, fraction(number)) for keyword, number in named.items())
        return enclose(_contract(node.quantity, numbers, node.choices), lives, interest, node.last_survivor)


@lru_cache(4096)
def _contract(quantity: str, numbers: tuple[tuple[str, Any], ...], choices: tuple[tuple[str, Any], ...]) -> Contract:
    keywords = dict(numbers + choices)
    if "per_year" in keywords and keywords["per_year"].denominator == 1:
        keywords["per_year"] = int(keywords["per_year"])
    try:
        return Contract.of(quantity, **keywords)
    except InputError as error:
        raise OutsideDomain(f"the contract is sound ({error})") from None
