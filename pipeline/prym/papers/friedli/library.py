"""How continuous annuities and reserves answer to the constants of Makeham's law (Friedli 1918, part II).

A `basis` is a `Makeham` law, or anything that `prym.basis` reads as one. The other arguments broadcast.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from prym.actuarial import limits
from prym.actuarial.arrays import broadcast, in_blocks, rates, reals
from prym.actuarial.contract import Contract
from prym.arithmetic.double import DOUBLE
from prym.errors import InputError
from prym.papers.friedli import s_integral
from prym.papers.friedli.sensitivities import Sensitivities, makeham, of_annuity, of_reserve

__all__ = ["S", "Sensitivities", "annuity_sensitivities", "relative_variation", "reserve_sensitivities"]


def S(lam: ArrayLike, k: ArrayLike) -> Any:
    """S(λ,k) = ∫_λ^∞ e^(−u) u^(k−1) ln(u/λ) du, for λ > 0 and |k| ≤ 50 (eq. 30)."""
    xi, order = broadcast(lam=reals(lam, "lam"), k=reals(k, "k"))
    limits.require((xi >= 1e-300) & (xi < math.inf), xi, "lam must be finite and at least 1e-300, not {}")
    limits.require(abs(order) <= 50, order, "k must be from -50 to 50, not {}")
    return in_blocks(lambda *block: [s_integral.S(DOUBLE, *block)], 1, xi, order)[0]


def annuity_sensitivities(
    basis: Any, age: ArrayLike, interest: ArrayLike, *, term: ArrayLike | None = None
) -> Sensitivities:
    """The continuous annuity, for life or for `term` years, and its derivatives (eq. 24, 25, 29c, 42 and 43)."""
    law = makeham(basis)
    x, rate, years = broadcast(age=reals(age, "age"), interest=rates(interest), term=_term(term))
    law.check(x, Contract.of("annuity", term=years))
    return _finite(lambda x, i, n: of_annuity(DOUBLE, law, x, i, None if term is None else n), x, rate, years)


def reserve_sensitivities(
    basis: Any, age: ArrayLike, interest: ArrayLike, duration: ArrayLike, *, term: ArrayLike | None = None
) -> Sensitivities:
    """The reserve after `duration` years of a whole-life insurance, or of an endowment of `term`, and its derivatives.

    Premiums are continuous, and move with the basis. `age` is the age at entry.
    """
    law = makeham(basis)
    x, rate, elapsed, years = broadcast(
        age=reals(age, "age"), interest=rates(interest), duration=reals(duration, "duration"), term=_term(term)
    )
    law.check(x, Contract.of("reserve", term=years, duration=elapsed))

    def reserve(x: np.ndarray, i: np.ndarray, t: np.ndarray, n: np.ndarray) -> Sensitivities:
        at_entry = of_annuity(DOUBLE, law, x, i, None if term is None else n)
        later = of_annuity(DOUBLE, law, x + t, i, None if term is None else n - t)
        return of_reserve(at_entry, later)

    return _finite(reserve, x, rate, elapsed, years)


def relative_variation(sensitivities: Sensitivities, **steps: ArrayLike) -> Any:
    """The change of a value, as a share of it and to first order, for steps such as `g=0.001` (eq. 44b and 45).

    NaN where the value is 0.
    """
    names = Sensitivities._fields[1:]
    if not isinstance(sensitivities, Sensitivities):
        raise InputError("the first argument must come from annuity_sensitivities or reserve_sensitivities")
    if not steps or steps.keys() - set(names):
        raise InputError(f"give a step in one or more of {', '.join(names)}; this has {', '.join(steps) or 'none'}")
    value, *sizes = broadcast(value=sensitivities.value, **{name: reals(step, name) for name, step in steps.items()})
    change = sum(size * getattr(sensitivities, name) for name, size in zip(steps, sizes, strict=True))
    return (change / np.where(value == 0, np.nan, value))[()]


def _term(term: ArrayLike | None) -> Any:
    return math.inf if term is None else reals(term, "term")


def _finite(formula: Callable[..., Sensitivities], *arrays: np.ndarray) -> Sensitivities:
    results = in_blocks(formula, len(Sensitivities._fields), *arrays)
    if not np.isfinite(results).all():
        raise InputError("under this basis and rate the value or a derivative is too large for a double")
    return Sensitivities(*results)
