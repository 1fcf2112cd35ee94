"""The single life that stands for several joint lives on one Makeham law (Tauber 1929, §3)."""

from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

from prym.actuarial import limits
from prym.actuarial.mortality.laws import Makeham
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.lifetables import bases

__all__ = ["EquivalentLife", "equivalent_life"]

_MAX_LIVES = 20


class EquivalentLife(NamedTuple):
    """One life of `age`, at the rate `interest`; or as many lives as before, all of `equal_age`, at the old rate."""

    age: Any
    interest: Any
    equal_age: Any


def equivalent_life(basis: Any, ages: Sequence[Any], interest: Any) -> EquivalentLife:
    """What has the same annuities, of any term and timing, as the joint life of `ages`. Each age may be an array."""
    import numpy as np

    from prym.actuarial.arrays import broadcast, rates, reals
    from prym.arithmetic.double import DOUBLE

    law = bases.basis(basis).makeham()
    if law is None or not law.B:
        raise InputError("basis: an equivalent life needs one Makeham law, with B above 0")
    if not isinstance(ages, tuple | list) or not 2 <= len(ages) <= _MAX_LIVES:
        raise InputError(f"ages must be a tuple of 2 to {_MAX_LIVES} ages, such as (65, 62) or (ages, ages - 3)")
    numbers = {f"age {number}": reals(age, "age") for number, age in enumerate(ages, 1)}
    rate = rates(interest)
    for name, age in numbers.items():
        limits.check_age(age, name)
    *each, rate = broadcast(**numbers, interest=rate)
    single, equal = equivalent_ages(DOUBLE, law, each)
    return EquivalentLife(single, np.expm1(np.log1p(rate) + (len(ages) - 1) * law.A), equal)


def equivalent_ages(ar: Arithmetic, law: Makeham, ages: Sequence[Number]) -> tuple[Number, Number]:
    """The ages w at which c^w is the sum, and the mean, of the c^x."""
    log_c, oldest = law.constants(ar)[2], reduce(ar.maximum, ages)
    excess = sum(ar.expm1((age - oldest) * log_c) for age in ages) / len(ages)
    equal = oldest + ar.log1p(excess) / log_c
    return equal + ar.log(ar.number(len(ages))) / log_c, equal
