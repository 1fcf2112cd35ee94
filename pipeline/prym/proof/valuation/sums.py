"""The present value of payments at equal steps: the plain sum of every term, with a bounded tail."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import count, pairwise
from operator import mul
from typing import NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_poly

from prym.proof import Undecided
from prym.proof.mortality import cutoff
from prym.proof.mortality.interface import ONE, ZERO, Survivor
from prym.proof.numbers import Real, ball, power, up_to
from prym.proof.valuation.streams import Flow, Group, Tail, all_alive, last_moment

_MAX_TERMS = 2**20
_BLOCK_TERMS = 512
_BLOCK_YEARS = 32  # of a sum that may be cut off


class _Block(NamedTuple):
    """Some whole years of a sum, whatever the rate: Σ c_k v^(first + k/per_year)."""

    first: fmpq
    terms: arb_poly | fmpq_poly
    tail: Tail | None  # what follows, if the sum may be cut off here


def total(group: Group, stream: Flow, v: Real) -> Real:
    if not cutoff.keeps_rationals():
        v = ball(v)
    step = power(v, fmpq(1, stream.per_year)) if stream.per_year > 1 else v
    so_far = ZERO
    for first, terms, tail in _series(group, stream):
        if terms.degree() < 1:  # one payment stays rational though a step does not
            so_far += power(v, first) * terms[0] if terms.degree() == 0 else 0
        else:
            so_far += power(v, first) * (arb_poly(terms) if isinstance(step, arb) else terms)(step)
        # An exact sum goes on to its end, since it may be a tie.
        if tail and isinstance(so_far, arb) and (rest := tail.if_negligible(ball(v), so_far)) is not None:
            return so_far + up_to(rest)
    return so_far


class _Series:
    """The blocks of one sum, each worked out when it is first needed."""

    def __init__(self, group: Group, stream: Flow) -> None:
        self._group, self._stream, self._blocks = group, stream, list[_Block]()
        end, m = last_moment(group, stream), stream.per_year
        self._count = None if end is None else max(int(((end - stream.start) * m).ceil()), 0)
        self._years = max(_BLOCK_TERMS // m, 1)
        if all(life.end is None for life in group):
            self._years = min(self._years, _BLOCK_YEARS)

    def __iter__(self) -> Iterator[_Block]:
        size = self._years * self._stream.per_year
        for index in count():
            if self._count is not None and index * size >= self._count:
                return
            if index * size > _MAX_TERMS:
                raise Undecided
            if index == len(self._blocks):
                self._blocks.append(self._block(index * self._years, size))
            yield self._blocks[index]

    def _block(self, year: int, size: int) -> _Block:
        group, stream, m = self._group, self._stream, self._stream.per_year
        is_last = self._count is not None and year * m + size >= self._count
        size = size if self._count is None else min(size, self._count - year * m)
        start = stream.start + year
        chances = _alive_at(group[0], start, m, size + 1) if group else [ONE] * (size + 1)
        for life in group[1:]:
            chances = list(map(mul, chances, _alive_at(life, start, m, size + 1)))
        if stream.on_death:
            if stream.end is not None and stream.end < start + fmpq(size, m):  # the last period is a broken one
                chances = [*chances[:-1], all_alive(group, stream.end)]
            terms = [now - then for now, then in pairwise(chances)]
        else:
            terms = chances[:-1]
        if stream.increasing:
            terms = [term * (year + fmpq(k + 1, m)) for k, term in enumerate(terms)]
        if stream.order or not stream.growth == 1:  # noqa: SIM201
            factors = [stream.yearly_factor(year + later) for later in range(-(-size // m))]
            terms = [term * factors[k // m] for k, term in enumerate(terms)]
        idle = next((k for k, term in enumerate(terms) if not term == 0), 0)  # noqa: SIM201
        rational = all(isinstance(term, fmpq) for term in terms)
        polynomial = (fmpq_poly if rational else arb_poly)(terms[idle:]) * (ONE if stream.on_death else fmpq(1, m))
        tail = None if is_last else Tail(group, stream, start + self._years)
        return _Block(start + fmpq(idle + stream.on_death, m), polynomial, tail)


# A table asks for the same lives at each of its rates. The more terms a year, the fewer sums are kept.
_yearly, _monthly, _frequent = (lru_cache(size)(_Series) for size in (2**14, 512, 4))


def _series(group: Group, stream: Flow) -> _Series:
    if isinstance(stream.growth, arb):  # a ball is no key
        return _Series(group, stream)
    return (_yearly if stream.per_year == 1 else _monthly if stream.per_year <= 12 else _frequent)(group, stream)


@lru_cache(512)
def _alive_at(life: Survivor, start: fmpq, per_year: int, count: int) -> list[Real]:
    return life.alive_at(start, per_year, count)
