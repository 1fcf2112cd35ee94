"""Lerch's Φ from the sum that defines it, his eq. 4."""

from flint import arb, ctx, fmpq

from prym.proof import Undecided
from prym.proof.mortality.laws import Part
from prym.proof.numbers import Real, ball, power, up_to

_SMALL = fmpq(1, 1024)
_POLE_BITS = 512


def is_zero(value: Real) -> bool:
    """Constants such as exp(0.1) can cancel without Arb's knowing: a ball about 0 of hundreds of bits counts as 0."""
    if value == 0 or value != 0:
        return bool(value == 0)
    if ctx.prec < _POLE_BITS:
        raise Undecided
    return True


def Phi(law: Part, rho: Real, age: int) -> arb | None:
    """Σ ρ^n (1 − g^(c^n)) over whole n < age; None at a pole.

    Once γc^n is tiny, each power of it in what is left is a geometric series in c^m ρ. Its closed form is the sum for
    cρ > 1, and the analytic continuation otherwise.
    """
    total, z, weight = arb(0), law.xi(age), ball(power(rho, age))
    while not z < _SMALL:
        z, weight = z / law.c, weight / rho
        total -= weight * (-z).expm1()
    rest, term, ratio, m = arb(0), arb(-1), rho, 0
    while True:
        m += 1
        term, ratio = term * -z / m, ratio * law.c
        if ratio > 2 and abs(term) < z * _negligible():
            # From here on the terms alternate and fall, so what is left lies between 0 and the next of them.
            return total + weight * (rest + up_to(term / (ratio - 1)))
        if is_zero(ratio - 1):
            return None
        rest += term / (ratio - 1)


def _negligible() -> fmpq:
    return fmpq(1, 2**ctx.prec)
