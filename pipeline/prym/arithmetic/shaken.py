"""An arithmetic whose functions err on purpose, which shows how far rounding errors can move a formula's value.

Two plain runs can agree and both be wrong, since a term that is lost beside a huge one is lost at either precision.
"""

import random
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import cycle

from mpmath import mp, mpf

from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.precise import Precise

_NOISE_BITS = 16  # so many that two errors all but never cancel
# Each function, and the first argument at which it is exact.
_FUNCTIONS = {"exp": 0, "expm1": 0, "log": 1, "log1p": 0, "sqrt": 0, "atan": 0, "power": 1, "phi": None}


@contextmanager
def shaken_at(bits: int) -> Iterator[Arithmetic]:
    """Like `working_at`, but with further bits, which in every function's value are noise."""
    with mp.workprec(bits + _NOISE_BITS):
        yield _Shaken(bits)  # type: ignore[misc]


class _Shaken(Precise):
    def __init__(self, bits: int) -> None:
        super().__init__(bits)
        steady, factors = Precise(bits), cycle(_factors(bits))
        vars(self)["constant"] = steady.constant
        vars(self).update({name: _shake(getattr(steady, name), at, factors) for name, at in _FUNCTIONS.items()})


def _shake(function: Callable[..., Number], exact_at: int | None, factors: Iterator[Number]) -> Callable[..., Number]:
    def shaken(first: Number, *others: Number) -> Number:
        value = function(first, *others)
        return value if first == exact_at else value * next(factors)

    return shaken


@cache
def _factors(bits: int) -> list[Number]:
    """All differ, so that a function never errs alike in two neighbouring calls."""
    most = 2 ** (_NOISE_BITS - 1)
    return [
        1 + mp.ldexp(mpf(error), 1 - bits - _NOISE_BITS) for error in random.Random(0).sample(range(-most, most), 101)
    ]
