"""Level whole-life values on two lives, quickly, for the tables that pair every age with every other.

The joint annuity Σ v^t tpx tpy is the product of a row that belongs to the first life and the rate, and a column that
belongs to the second life. So a table of n² couples works out only 2n of them. The rest follows from that annuity.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, repeat
from operator import mul
from typing import NamedTuple, TypeAlias

from flint import arb, arb_mat, fmpq

from prym.formulas.tree import Valuation
from prym.proof.mortality.interface import ZERO, Mixture, Mortality
from prym.proof.numbers import ball, discount, power, up_to
from prym.proof.valuation.streams import Flow, Tail

_STEP = 16  # years; rows have few lengths, so that a column serves many
_MAX_YEARS = 320
_KEPT = 2**14  # rows and columns of yearly terms; a row of 128 takes 6 kB

_Key: TypeAlias = tuple[int, ...]  # fractions as numerators and denominators, which are far quicker to hash


def suits(node: Valuation) -> bool:
    choices = dict(node.choices)
    level = {name for name, _ in node.numbers} <= {"interest", "per_year"} and choices.keys() == {"timing"}
    return (
        len(node.lives) == 2
        and node.quantity in ("annuity", "insurance")
        and level
        and "continuous" not in choices.values()
    )


class _Row(NamedTuple):
    years: int
    terms: arb_mat  # v^t tpx for the payments of those years
    rest: arb  # holds all later ones, whatever chances multiply them


class Couples:
    """The values of one call that `suits`, at one precision and with `per_year` payments."""

    def __init__(self, node: Valuation, first: Mortality, second: Mortality, per_year: int) -> None:
        self._node, self._lives, self._per_year = node, (first, second), per_year
        self._late = ("timing", "immediate") in node.choices
        self._row = lru_cache(_KEPT // per_year)(self._new_row)
        self._column = lru_cache(_KEPT // per_year)(self._new_column)
        self._single, self._step = lru_cache(2**16)(self._new_single), lru_cache(4096)(self._new_step)

    def value(self, first: _Key, second: _Key, interest: _Key) -> arb | None:
        """A life is its age and its years since selection. None leaves the value to the general way."""
        if (row := self._row(0, first, interest)) is None:
            return None
        payments = (row.terms * self._column(1, second, row.years))[0, 0] + row.rest
        if self._node.last_survivor:
            singles = self._single(0, first, interest), self._single(1, second, interest)
            if singles[0] is None or singles[1] is None:
                return None
            payments = singles[0] + singles[1] - payments
        if self._node.quantity == "insurance":  # summed by parts: A = 1 − d ä
            return 1 - (1 - self._step(interest)) * payments
        return (payments - self._late) / self._per_year

    def _new_step(self, interest: _Key) -> arb:
        return ball(power(discount(fmpq(*interest)), fmpq(1, self._per_year)))

    def _new_single(self, which: int, life: _Key, interest: _Key) -> arb | None:
        row = self._row(which, life, interest)
        return None if row is None else sum(row.terms.entries(), row.rest)

    def _new_row(self, which: int, life: _Key, interest: _Key) -> _Row | None:
        v, mixture = ball(discount(fmpq(*interest))), self._mixture(which, life)
        for years in range(_STEP, _MAX_YEARS, _STEP):
            if (rest := self._rest(mixture, v, years)) is not None:
                chances = self._column(which, life, years).entries()
                discounts = accumulate(repeat(self._step(interest)), mul, initial=arb(1))
                return _Row(years, arb_mat(1, len(chances), list(map(mul, chances, discounts))), up_to(rest))
        return None

    def _rest(self, mixture: Mixture, v: arb, years: int) -> arb | None:
        """A bound on the terms after `years`, if it is negligible beside the first term, which is 1."""
        stream, total = Flow(ZERO, None, self._per_year), arb(0)
        for share, survivor in mixture:
            if survivor.end is not None:
                bound = arb(0) if survivor.end <= years else None
            else:
                bound = Tail((survivor,), stream, fmpq(years)).if_negligible(v, arb(1))
            if bound is None:
                return None
            total += abs(share) * bound * self._per_year
        return total

    def _new_column(self, which: int, life: _Key, years: int) -> arb_mat:
        count = years * self._per_year
        parts = [
            arb_mat(count, 1, each.alive_at(ZERO, self._per_year, count)) * share
            for share, each in self._mixture(which, life)
        ]
        return sum(parts[1:], parts[0])

    def _mixture(self, which: int, life: Sequence[int]) -> Mixture:
        return self._lives[which].life(fmpq(*life[:2]), fmpq(*life[2:]))
