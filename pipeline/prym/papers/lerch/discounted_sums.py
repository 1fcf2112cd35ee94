"""Lerch's sums of discounted numbers, in mpmath at its working precision."""

from functools import lru_cache
from typing import NamedTuple

from mpmath import mp, mpc, mpf

from prym.actuarial.mortality.interface import Basis
from prym.actuarial.mortality.laws import Makeham
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError

# Eq. 7 cancels 2γc^a/ln 2 bits. Beyond this γc^a, Lerch's own advice serves: sum directly, and take Φ from eq. 6.
_SERIES_LIMIT = 64


class Decomposition(NamedTuple):
    """Φ and K are NaN at their poles. K includes χ."""

    D: Number
    S: Number
    Phi: Number
    K: Number
    chi: Number
    annuity_due: Number


def check_law(basis: Basis) -> Makeham:
    law: Makeham | None = basis.makeham()
    if law is None or law.B < 1e-12 or law.c < 1.02 or abs(law.A) > 1:
        raise InputError("basis: Lerch's sums need one Makeham law, with |A| ≤ 1, B ≥ 1e-12 and c ≥ 1.02")
    return law


def sums(ar: Arithmetic, law: Makeham, age: Number, interest: Number) -> Decomposition:
    """Lerch 1906, eqs. 6, 7, 9 and 10."""
    A, B, h = map(mpf, law.constants(ar))
    age = mpf(age)
    k, z = -(A + mp.log1p(mpf(interest))) / h, B / h * mp.exp(h * age)  # ρ = c^k, z = γc^a
    nearest = max(0, int(mp.nint(-k)))
    # c^m ρ = 1 but for rounding. From here on h, k and z count as exact, so that the poles cancel to the last bit.
    pole = nearest if abs(k + nearest) < mp.ldexp(1 + nearest, 16 - ar.bits) else None
    k = k if pole is None else mpf(-pole)
    series = z <= _SERIES_LIMIT
    lost = int(3 * z) * series + max(0, -mp.mag(h * (k + nearest or 1)))
    with mp.workprec(64 * ((ar.bits + lost) // 64 + 2)):  # in steps, so that the ages share their gamma functions
        # All three are divided by ρ^a, and leave out a term that has a pole.
        geometric = 0 if pole == 0 else -1 / mp.expm1(k * h)
        chi = _chi(k, h, z, ar.bits)
        K = chi - (mp.gamma(k) * z**-k / h if pole is None else _joined_poles(pole, h, z))
        if series:
            Phi = _alternating(k, h, z, pole)
            due = mp.exp(z) * (geometric + Phi - K)
        else:
            due = _plain_annuity(k, h, z)
            Phi = mp.exp(-z) * due + K - geometric
        scale = mp.exp(k * h * age)
        D = scale * mp.exp(-z)
        return Decomposition(
            D, D * due, mp.nan if pole else scale * Phi, scale * K if pole is None else mp.nan, scale * chi, due
        )


def estimate(ar: Arithmetic, law: Makeham, age: Number, interest: Number) -> Number:
    """Lerch's estimate of ä − ā for life: the Euler–Maclaurin formula up to the third derivative."""
    A, B, h = law.constants(ar)
    rising = B * ar.exp(h * age)
    m = A + ar.log1p(interest) + rising
    return (6 + m) / 12 - (m**3 - 3 * m * rising * h + rising * h * h) / 720


def _alternating(k: Number, h: Number, z: Number, pole: int | None) -> Number:
    total, term, m = mpf(0), mpf(-1), 0
    c, product, negligible = mp.exp(h), mp.exp(k * h), mp.eps * min(z, 1)
    while m <= z or abs(term) > negligible:
        m += 1
        term *= -z / m
        product *= c
        if m != pole:
            total += term / (product - 1)
    return total


def _joined_poles(m: int, h: Number, z: Number) -> Number:
    """The limit of Γ(k) z^−k / h + (−z)^m / (m! (1 − c^(m+k))) as k → −m."""
    return (-z) ** m / mp.factorial(m) * (mpf(1) / 2 + (mp.digamma(m + 1) - mp.log(z)) / h)


def _chi(k: Number, h: Number, z: Number, bits: int) -> Number:
    """The terms n and −n are conjugate, and fall in size with n."""
    total, n, negligible = mpf(0), 0, mp.eps
    while True:
        n += 1
        exponent = mpc(k, 2 * n * mp.pi / h)
        term = _gamma(exponent, mp.prec) * z**-exponent
        total -= 2 * term.real / h
        if n == 1:  # χ is printed by itself, too
            negligible = min(negligible, mp.ldexp(abs(term), -bits))
        elif abs(term) < negligible:
            return total


@lru_cache(maxsize=4096)
def _gamma(argument: Number, bits: int) -> Number:
    return mp.gamma(argument)


def _plain_annuity(k: Number, h: Number, z: Number) -> Number:
    total, term, n = mpf(0), mpf(1), 0
    while term > mp.eps * total:
        total, n = total + term, n + 1
        term = mp.exp(k * h * n - z * mp.expm1(h * n))
    return total
