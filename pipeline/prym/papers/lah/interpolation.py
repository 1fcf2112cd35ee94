"""An annuity between two rates at which it is known (Lah 1953, eqs. 50 and 51). The functions take single numbers."""

from dataclasses import dataclass

from prym.arithmetic import Arithmetic, Number
from prym.papers.lah.poukka import HigherSums, partial_sum


@dataclass(frozen=True)
class Means:
    """Three interpolations of one annuity. The harmonic one is None where its reciprocal is not above 0."""

    linear: Number
    geometric: Number
    harmonic: Number | None


def means(ar: Arithmetic, base: HigherSums, second: HigherSums, interest: Number, increasing: bool = False) -> Means:
    """Of the increasing annuity it is Ia·v that is interpolated, which is minus the derivative of a by the rate."""
    first, last = (
        known.higher[1] * (1 + interest) / (1 + known.interest) if increasing else known.higher[0]
        for known in (base, second)
    )
    return means_of(ar, first, last, (interest - base.interest) / (second.interest - base.interest))


def means_of(ar: Arithmetic, first: Number, last: Number, share: Number) -> Means:
    """At that `share` of the way from the `first` value to the `last`."""
    reciprocal = (1 - share) / first + share / last
    return Means(
        linear=(1 - share) * first + share * last,
        geometric=first * ar.exp(share * ar.log(last / first)),
        harmonic=1 / reciprocal if reciprocal > 0 else None,
    )


def h_at(base: HigherSums, interest: Number, n: int, order: int) -> Number:
    """h_n at the new rate, from its series up to Δ^order."""
    return partial_sum(base.h(n, order), interest - base.interest)


def blended(found: Means, h: Number) -> Number | None:
    """Eq. 50. `h` is h_1 = 2 k_1, or h_2 for the increasing annuity."""
    return None if found.harmonic is None else found.linear + h / 2 * (found.harmonic - found.linear)


def refined(found: Means, h: Number, next_h: Number) -> Number | None:
    """Eq. 51, with the second pair and the weight f_2 that docs/lah.md derives; the paper gives only the form.

    Its f_2 is a quotient by 2 − h, and m_12 − m_34 a multiple of that. Cancelled, it has no 0/0 under a constant force.
    """
    if found.harmonic is None:
        return None
    second_pair = found.geometric + (h - 1) * (found.harmonic - found.geometric)
    curvature = (found.linear + found.harmonic) / 2 - found.geometric
    return second_pair + (h * h * (3 - next_h) - 4 * h + 2) * curvature
