"""Checking a table against itself: what each of q, l, d, p and e says that q is, within its rounding."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from prym.errors import InputError
from prym.lifetables.offers import AgeSeries
from prym.lifetables.values import ByAge, by_age

_NOISE = 2e-7  # some publishers compute in single precision
_UNEVEN = 0.1  # how far from the middle of a year its deaths may lie on average, after the first year of life
_NAMED_AGES = 5


class RoundedRate(NamedTuple):
    q: float
    error: float


Rates = dict[int, RoundedRate]  # by age


@dataclass(frozen=True)
class Witness:
    """A column that stands beside the one that is read, and the q that follow from it."""

    column: ByAge
    rates: Rates
    per: int = 1
    curtate: bool = False  # an e that counts whole years only

    @property
    def kind(self) -> str:
        return self.column.series.kind


def witnesses(main: ByAge, beside: Iterable[AgeSeries]) -> list[Witness]:
    """Those with a fault of their own are passed over. An e comes twice, as complete and as curtate."""
    columns = {}
    for series in beside:
        with suppress(InputError):
            columns[series.kind] = by_age(series)
    lives = main if main.series.kind == "l" else columns.get("l")
    found = []
    for kind in "lqpde":
        if not (column := columns.get(kind)):
            continue
        if kind == "e":
            found += [Witness(column, _from_expectation(column, curtate), curtate=curtate) for curtate in (False, True)]
        elif kind == "d":
            found += [Witness(column, _from_deaths(column, lives))] if lives else []
        else:
            per = 1 if kind == "l" else unit_by_size(column)
            found.append(Witness(column, implied(column, per), per))
    return found


def unit_by_size(column: ByAge) -> int:
    """The unit that a heading states, if the values bear it; else the least power of ten that they do not pass."""
    largest = max(map(float, column.texts))
    least = int(10 ** math.ceil(math.log10(largest))) if largest > 1 else 1
    return least if column.series.kind == "p" else max(least, column.series.per or 1)


def implied(column: ByAge, per: int) -> Rates:
    """The q that follow from a column of q, l, p or m."""
    kind, numbers = column.series.kind, _floats(column, per)
    if kind == "l":
        return {
            age: RoundedRate(1 - later / now, (error + later_error) / (now - error))
            for age, ((now, error), (later, later_error)) in zip(column.ages, pairwise(numbers), strict=False)
            if now > error
        }
    rates = {
        age: RoundedRate(1 - value if kind == "p" else value, error)
        for age, (value, error) in zip(column.ages, numbers, strict=True)
    }
    return as_central(rates) if kind == "m" else rates


def as_central(rates: Rates) -> Rates:
    """The q that follow if `rates` are central death rates."""
    return {
        age: RoundedRate(m / (1 + m / 2), error + (_UNEVEN if age else 0.5) * m * m)
        for age, (m, error) in rates.items()
        if m >= 0
    }


def disagreements(rates: Rates, others: Rates) -> list[int]:
    """The ages at which they differ by more than their last places; some publishers cut digits off unrounded."""
    return [
        age
        for age, (q, error) in rates.items()
        if age in others and abs(q - others[age].q) > 2 * (error + others[age].error) + _NOISE
    ]


def ratio(rates: Rates, others: Rates) -> float | None:
    """How many times as large as the others they usually are, where both have digits enough to tell."""
    pairs = [(rate, others[age]) for age, rate in rates.items() if age in others]
    ratios = [a.q / b.q for a, b in pairs if a.q > 5 * a.error and b.q > 5 * b.error > 0]
    return median(ratios) if len(ratios) > 1 else None


def is_more_exact(witness: Witness, rates: Rates) -> bool:
    """Whether the witness agrees with `rates`, and has digits that they lack and that were not computed from them."""
    pairs = [(rate, witness.rates[age]) for age, rate in rates.items() if age in witness.rates]
    finer = [(own, other) for own, other in pairs if 3 * (other.error + _NOISE) < own.error]
    adds = any(abs(own.q - other.q) > other.error + _NOISE for own, other in finer)
    covers = min(witness.rates, default=math.inf) <= min(rates) and len(finer) > len(rates) / 3
    return adds and covers and len(disagreements(rates, witness.rates)) <= len(pairs) // 20


def closest(found: list[Witness], rates: Rates) -> list[Witness]:
    """One witness of each kind: of the two readings of e, the one that lies nearer to `rates`."""

    def distance(witness: Witness) -> float:
        return sum(abs(rates[age].q - other.q) for age, other in witness.rates.items() if age in rates)

    kinds = dict.fromkeys(witness.kind for witness in found)
    return [min((witness for witness in found if witness.kind == kind), key=distance) for kind in kinds]


def verdicts(kind: str, rates: Rates, found: list[Witness]) -> list[str]:
    """Sentences on which columns agree with the one that was read, and where the others do not."""
    agreeing, sentences = [], []
    for witness in found:
        if ages := disagreements(rates, witness.rates):
            worst = max(ages, key=lambda age: abs(rates[age].q - witness.rates[age].q) / (rates[age].q + 0.01))
            listed = ", ".join(map(str, ages[:_NAMED_AGES]))
            more = f" and {len(ages) - _NAMED_AGES} more" if len(ages) > _NAMED_AGES else ""
            sentences.append(
                f"Warning: {kind} and {witness.kind} disagree by more than their rounding at "
                f"{'ages' if ages[1:] else 'age'} {listed}{more}. At {worst}, q is {rates[worst].q:.5g} as read, "
                f"but {witness.rates[worst].q:.5g} by {witness.column.series.origin}."
            )
        elif rates.keys() & witness.rates.keys():
            agreeing.append(witness.kind)
    if agreeing:
        names = " and ".join(filter(None, [", ".join(agreeing[:-1]), agreeing[-1]]))
        sentences.insert(0, f"It agrees with the file's {names} within their rounding.")
    return sentences


def _floats(column: ByAge, per: int = 1) -> list[tuple[float, float]]:
    rows = zip(column.texts, column.roundings, column.divisors(per), strict=True)
    return [(float(text) / divisor, error / divisor) for text, error, divisor in rows]


def _from_deaths(deaths: ByAge, lives: ByAge) -> Rates:
    """The last d is left out, since it may count all who are left."""
    alive = dict(zip(lives.ages, _floats(lives), strict=True))
    return {
        age: RoundedRate(dying / alive[age][0], (error + alive[age][1]) / (alive[age][0] - alive[age][1]))
        for age, (dying, error) in zip(deaths.ages[:-1], _floats(deaths), strict=False)
        if age in alive and alive[age][0] > alive[age][1]
    }


def _from_expectation(column: ByAge, curtate: bool) -> Rates:
    """e(x) = p (1 + e(x+1)) in whole years; the complete expectation is half a year more."""
    half, rates = 0 if curtate else 0.5, {}
    for age, ((now, error), (later, later_error)) in zip(column.ages, pairwise(_floats(column)), strict=False):
        if age and later > 0:
            q = 1 - (now - half) / (1 + later - half)
            rates[age] = RoundedRate(q, (error + later_error + _UNEVEN * abs(q)) / (1 + later - half))
    return rates
