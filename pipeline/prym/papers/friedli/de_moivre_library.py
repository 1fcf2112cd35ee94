"""Reserves of an endowment with continuous premiums under de Moivre's law (Friedli 1918, part I).

The law is l(x+t) = l(x)·(1 − force·t), where `force` is the force of mortality at entry, from 0 to 1/term.
Times are in years, and every argument broadcasts.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from prym.actuarial.arrays import broadcast, in_blocks, rates, reals
from prym.actuarial.limits import require
from prym.arithmetic.double import DOUBLE
from prym.papers.friedli import de_moivre_reserves

__all__ = [
    "LeastReserve",
    "crossing",
    "force_from_h",
    "h_from_force",
    "least_reserve",
    "pole",
    "reserve",
    "reserve_by_delta",
]


class LeastReserve(NamedTuple):
    force: Any
    reserve: Any


def reserve(force: ArrayLike, term: ArrayLike, duration: ArrayLike, interest: ArrayLike = 0) -> Any:
    """The reserve for a sum of 1 after `duration` years (eq. 6 and 22)."""
    _, delta, scaled, t = _in_units_of_the_term(term, interest, force=force, duration=duration)
    return in_blocks(lambda *block: [de_moivre_reserves.reserve(DOUBLE, *block)], 1, scaled, delta, t)[0]


def reserve_by_delta(force: ArrayLike, term: ArrayLike, duration: ArrayLike, interest: ArrayLike = 0) -> Any:
    """The derivative of the reserve by the force of interest δ (§6). Divide by 1 + i for that by the rate."""
    years, delta, scaled, t = _in_units_of_the_term(term, interest, force=force, duration=duration)
    return (
        years * in_blocks(lambda *block: [de_moivre_reserves.reserve_by_delta(DOUBLE, *block)], 1, scaled, delta, t)[0]
    )


def h_from_force(force: ArrayLike, term: ArrayLike) -> Any:
    """Friedli's h = 1/force − term, the years by which the longest life outlasts the term (§8); infinite for 0."""
    years, _, scaled = _in_units_of_the_term(term, 0, force=force)
    with np.errstate(divide="ignore", over="ignore"):
        return (years * (1 - scaled) / abs(scaled))[()]


def force_from_h(h: ArrayLike, term: ArrayLike) -> Any:
    """The force 1/(term + h) that the other functions take, for h from 0 to infinity."""
    beyond, years = broadcast(h=reals(h, "h"), term=_in_units_of_the_term(term, 0)[0])
    require(beyond >= 0, beyond, "h must be at least 0, not {}")
    return (1 / (years + beyond))[()]


def least_reserve(term: ArrayLike, duration: ArrayLike, interest: ArrayLike = 0) -> LeastReserve:
    """The force that makes the reserve least, and that reserve: a point of the limit curve (eq. 10a, 12 and 24)."""

    def least(years: np.ndarray, delta: np.ndarray, t: np.ndarray) -> tuple[Any, Any]:
        force = de_moivre_reserves.force_of_least_reserve(DOUBLE, delta, t)
        return force / years, de_moivre_reserves.reserve(DOUBLE, force, delta, t)

    return LeastReserve(*in_blocks(least, 2, *_in_units_of_the_term(term, interest, duration=duration)))


def pole(term: ArrayLike, interest: ArrayLike = 0) -> Any:
    """The force λ_II, above 1/term, at which the formula of the reserve is infinite. Its other pole is 1/duration."""
    years, delta = _in_units_of_the_term(term, interest)
    return (de_moivre_reserves.pole(DOUBLE, delta) / years)[()]


def crossing(force: ArrayLike, other_force: ArrayLike, term: ArrayLike, interest: ArrayLike = 0) -> Any:
    """The duration inside the term at which the reserves under two forces are equal (eq. 28), or NaN if none is."""
    years, delta, first, second = _in_units_of_the_term(term, interest, force=force, other_force=other_force)
    require(delta >= 0, np.expm1(delta / years), "interest must be at least 0, not {}: below, curves can cross twice")
    (t,) = in_blocks(lambda *block: [de_moivre_reserves.crossing(DOUBLE, *block)], 1, first, second, delta)
    return np.where(t > 0, t * years, np.nan)[()]


def _in_units_of_the_term(term: ArrayLike, interest: ArrayLike, **others: ArrayLike) -> list[Any]:
    """The term in years; then the force of interest and the `others` (forces, or the duration), checked and scaled."""
    numbers = {name: reals(value, name) for name, value in others.items()}
    years, rate, *rest = broadcast(term=reals(term, "term"), interest=rates(interest), **numbers)
    require((years > 0) & (years <= 200), years, "term must be above 0 and at most 200 years, not {}")
    scaled = [years, years * np.log1p(rate)]
    for name, value in zip(others, rest, strict=True):
        with np.errstate(over="ignore"):
            share, most = (value / years, "the term") if name == "duration" else (value * years, "1/term")
        # The product of 1/term and term may round to just above 1.
        require((share >= 0) & (share <= 1 + 1e-15), value, f"{name} must be from 0 to {most}, not {{}}")
        scaled.append(np.minimum(share, 1))
    return scaled
