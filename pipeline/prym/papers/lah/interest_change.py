"""Lah's approximations to an annuity-immediate at a new rate, from the sums at the base rate (Lah 1953).

They take single numbers, and return None where the formula breaks down.
"""

from prym.arithmetic import Arithmetic, Number
from prym.papers.lah import cubic_integral
from prym.papers.lah.poukka import HigherSums, partial_sum
from prym.papers.lah.quartic_integral import quartic_integral


def guettinger(
    ar: Arithmetic, base: HigherSums, interest: Number, improvements: int, increasing: bool
) -> Number | None:
    """Eqs. 34, 36, 41 and, in doubles only, 43; for the increasing annuity, eqs. 46 and 48 and their like."""
    n, change = 1 + increasing, interest - base.interest
    A = (1 + base.interest) * base.higher[n - 1] / (n * base.higher[n])  # eqs. 21 and 31
    # The denominator A + ∫(h_n − 1), with A and the length of the way divided out.
    terms = [(h - (m == 1)) * change**m / (m * A) for m, h in enumerate(base.h(n, improvements), 1)]
    integral = quartic_integral(*terms) if improvements == 3 else cubic_integral.integral(ar, *terms)
    if integral is None:
        return None
    value = base.higher[n - 1] * ar.exp(-integral * change / A)
    return value * (1 + interest) / (1 + base.interest) if increasing else value


def reciprocal_series(base: HigherSums, interest: Number, order: int, increasing: bool) -> Number | None:
    """Eq. 53 up to Δ^order; for the increasing annuity, eq. 55 with the same terms of k_0."""
    change = interest - base.interest
    if (reciprocal := partial_sum(base.reciprocal(order), change)) <= 0:
        return None
    if not increasing:
        return 1 / reciprocal
    return partial_sum(base.k(0, order - 1), change) * (1 + interest) / (base.p * reciprocal) / reciprocal
