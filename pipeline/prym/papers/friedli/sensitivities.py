"""Derivatives of continuous annuities and reserves by the constants of Makeham's law (Friedli 1918, part II).

His eq. 24, 25 and 42 subtract nearly equal numbers at low mortality. They are written here with the annuity at the
force of interest δ − ln c, which Tauber's recurrence (1929, eq. 11a) turns into his forms.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from prym.actuarial.mortality.laws import Makeham
from prym.actuarial.valuation.values import annuity, pure_endowment
from prym.arithmetic import Arithmetic, Number
from prym.errors import InputError
from prym.lifetables import bases
from prym.papers.friedli.s_integral import chi

_MAX_ALPHA = 49  # within the range of φ in doubles, at α and at α − 1


class Sensitivities(NamedTuple):
    """A value, and its derivative by each of the others. `c` holds s and g fixed, `c_with_B` holds A and B fixed."""

    value: Number
    g: Number
    s: Number
    c: Number
    delta: Number
    age: Number
    A: Number
    B: Number
    c_with_B: Number


class _Annuities(NamedTuple):
    """Continuous annuities that pay at the rates 1, t, c^t and t c^t."""

    level: Number
    increasing: Number
    growing: Number
    growing_increasing: Number


ForLife = Callable[[Arithmetic, Makeham, Number, Number], _Annuities]


def makeham(basis: Any) -> Makeham:
    law: Makeham | None = bases.basis(basis).makeham()
    if law is None:
        raise InputError(
            "Friedli's formulas need one Makeham law, not a life table, a sum of laws, or select or improving mortality"
        )
    if not law.B:
        raise InputError("Friedli's formulas need B above 0: under a constant force g is 1 and c has no meaning")
    return law


def for_life(ar: Arithmetic, law: Makeham, age: Number, interest: Number) -> _Annuities:
    A, B, log_c = law.constants(ar)
    xi, alpha = B / log_c * ar.exp(age * log_c), 1 + (A + ar.log1p(interest)) / log_c
    if ar.any(abs(alpha) > _MAX_ALPHA):
        return _by_quadrature(ar, law, age, interest, None)
    return _Annuities(
        ar.phi(xi, alpha) / log_c,
        chi(ar, xi, alpha) / log_c**2,  # eq. 29c
        ar.phi(xi, alpha - 1) / log_c,
        chi(ar, xi, alpha - 1) / log_c**2,
    )


def of_annuity(
    ar: Arithmetic, law: Makeham, age: Number, interest: Number, term: Number | None, whole: ForLife = for_life
) -> Sensitivities:
    """A table passes as `whole` a `for_life` that remembers its ages."""
    A, B, log_c = law.constants(ar)
    paid = whole(ar, law, age, interest) if term is None else _temporary(ar, law, age, interest, term, whole)
    # The annuity of c^t − 1. Where c^t hardly grows, the difference cancels and the trapezoidal rule in δ is better.
    by_trapezoid = log_c * (paid.increasing + paid.growing_increasing) / 2
    excess = ar.where(by_trapezoid * 2 ** (ar.bits // 3) < paid.level, by_trapezoid, paid.growing - paid.level)
    c, c_x = ar.exp(log_c), ar.exp(age * log_c)
    by_c = -B / (c * log_c) * c_x * (age * excess + paid.growing_increasing)  # eq. 42
    return Sensitivities(
        value=paid.level,
        g=c_x * excess * ar.exp(B / log_c),  # eq. 24
        s=paid.increasing * ar.exp(A),
        c=by_c,
        delta=-paid.increasing,  # eq. 43
        age=-B * c_x * excess,  # eq. 25
        A=-paid.increasing,
        B=-c_x * excess / log_c,
        c_with_B=by_c + B * c_x * excess / (c * log_c**2),
    )


def of_reserve(at_entry: Sensitivities, later: Sensitivities) -> Sensitivities:
    """1 − later/at_entry, from the two annuities (eq. 53 and 56; the sign of each derivative is his rule 47)."""
    ratio = later.value / at_entry.value
    slopes = ((ratio * first - second) / at_entry.value for first, second in zip(at_entry[1:], later[1:], strict=True))
    return Sensitivities(1 - ratio, *slopes)


def _temporary(ar: Arithmetic, law: Makeham, age: Number, interest: Number, term: Number, whole: ForLife) -> _Annuities:
    """Eq. 28 and its derivatives, or quadrature where their two parts would cancel."""
    years = ar.where(term == math.inf, 0, term)
    endowment = ar.where(term == math.inf, 0, pure_endowment(ar, law, age, interest, years))
    years = ar.where(endowment > 0, years, 0)  # an age that nobody reaches may be out of a double's range
    grown = endowment * ar.exp(years * law.constants(ar)[2])
    now, then = whole(ar, law, age, interest), whole(ar, law, age + years, interest)
    closed = _Annuities(
        now.level - endowment * then.level,
        now.increasing - endowment * (then.increasing + years * then.level),
        now.growing - grown * then.growing,
        now.growing_increasing - grown * (then.growing_increasing + years * then.growing),
    )
    # The last of the four weighs the late years most, so it cancels most. An overflow compares false.
    sound = closed.growing_increasing * 2 ** (ar.bits // 8) > now.growing_increasing
    if not ar.any(ar.where(sound, 0, 1) > 0):
        return closed
    direct = _by_quadrature(ar, law, age, interest, ar.where(sound, 0, term))
    return _Annuities(*(ar.where(sound, *pair) for pair in zip(closed, direct, strict=True)))


def _by_quadrature(ar: Arithmetic, law: Makeham, age: Number, interest: Number, term: Number | None) -> _Annuities:
    lowered = ar.expm1(ar.log1p(interest) - law.constants(ar)[2])
    return _Annuities(
        *(
            annuity(ar, law, age, rate, term=term, increasing=increasing)
            for rate in (interest, lowered)
            for increasing in (False, True)
        )
    )
