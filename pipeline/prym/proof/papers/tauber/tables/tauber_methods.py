"""The classical expansions of φ from their generating functions and recurrences, against φ itself."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly

from prym.proof.domain import require
from prym.proof.functions import phi
from prym.proof.numbers import Real, exact, up_to
from prym.proof.papers.assumptions import whole
from prym.proof.papers.tauber.relative_error import EXTRA_BITS, OFFSETS, X, as_printed, matching, quotient
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    true, trapezoids = lru_cache(1024)(phi), lru_cache(1024)(_trapezoids)

    @lru_cache(64)
    def constants(alpha: fmpq) -> list[fmpq]:
        found = matching(alpha, OFFSETS["offsets"])[0]
        return as_printed(found, whole(Fraction(parameters["constants_digits"]), "the number of digits", 1))

    def tauber(x: fmpq, alpha: fmpq, n: int) -> Real | None:
        top, bottom = quotient(alpha, *constants(alpha))
        return top(x) / bottom(x) if n == 3 else None

    methods: dict[str, Callable[[fmpq, fmpq, int], Real | None]] = {
        "tauber": tauber,
        "power_series": _power_series,
        "van_der_belt": _van_der_belt,
        "asymptotic": lambda x, alpha, n: sum(_derivatives(x, alpha, n)) / x,
        "legendre": _convergent,
        "nielsen_even": lambda x, alpha, n: _convergent(x, alpha, 2 * n),
        "nielsen_odd": lambda x, alpha, n: _convergent(x, alpha, 2 * n - 1),
        "schloemilch": _schloemilch,
        "lerch_semiconvergent": lambda x, alpha, n: (
            (trapezoids(x, alpha, ctx.prec * 7 // 10) + _euler_maclaurin(x, alpha, n)) / x
        ),
        "lerch_differences": _newton,
    }

    def row(alpha: Fraction, terms: Fraction, method: str, x: Fraction) -> Row:
        require(1 <= alpha <= 2 and x >= 1, "1 ≤ α ≤ 2 and x ≥ 1")
        with ctx.workprec(ctx.prec + EXTRA_BITS):
            value = methods[method](exact(x), exact(alpha), whole(terms, "the number of terms", 1))
            return {"relative_error": None if value is None else value / true(x, alpha) - 1}

    return row


def _power_series(x: fmpq, alpha: fmpq, n: int) -> Real:
    k = 1 - alpha
    terms = sum((-x) ** m / math.factorial(m) / (k + m) for m in range(n) if k + m != 0)
    if alpha.q != 1:
        return arb(x).exp() * (arb(k).gamma() * arb(x) ** -k - terms)
    pole = int(-k.p)
    harmonic = sum(fmpq(1, j + 1) for j in range(pole))
    return arb(x).exp() * ((-x) ** pole / math.factorial(pole) * (harmonic - arb.const_euler() - arb(x).log()) - terms)


def _van_der_belt(x: fmpq, alpha: fmpq, n: int) -> Real | None:
    k, z = arb(1 - alpha), arb(x)
    if alpha.q == 1:
        return None
    return k.gamma() * (z.exp() * z**-k - sum(z**m * (k + m + 1).rgamma() for m in range(n)))


def _derivatives(x: fmpq, alpha: fmpq, count: int) -> list[fmpq]:
    """Those of (1 + t/x)^−α at t = 0."""
    return [math.prod((-(alpha + j) / x for j in range(m)), start=fmpq(1)) for m in range(count)]


def _convergent(x: fmpq, alpha: fmpq, n: int) -> fmpq:
    """Of Legendre's fraction, by the forward recurrence. Nielsen's two fractions are its even and its odd part."""
    before, now = (fmpq(0), fmpq(1)), (fmpq(1), x)
    for m in range(2, n + 1):
        a, b = (fmpq(m // 2), x) if m % 2 else (alpha + m // 2 - 1, fmpq(1))
        before, now = now, (b * now[0] + a * before[0], b * now[1] + a * before[1])
    return now[0] / now[1]


def _schloemilch(x: fmpq, alpha: fmpq, n: int) -> fmpq:
    """Σ b_m z^m/m! = (1 − ln(1−z))^−α, by the binomial series."""
    logarithm = fmpq_poly([0, *(fmpq(1, m) for m in range(1, n))])
    series = fmpq_poly([])
    for j, derivative in reversed(list(enumerate(_derivatives(fmpq(1), alpha, n)))):
        series = (series * logarithm).truncate(n) + derivative / math.factorial(j)
    return sum(series[m] * math.factorial(m) / math.prod(x + j for j in range(m + 1)) for m in range(n))


def _trapezoids(x: fmpq, alpha: fmpq, count: int) -> arb:
    """f(0)/2 + f(1) + f(2) + … for f(t) = e^−t (1 + t/x)^−α, from `count` terms and the bound f(t) ≤ e^−t."""
    terms = arb_poly([arb(1 + m / x) ** arb(-alpha) for m in range(count)])
    return terms(arb(-1).exp()) - fmpq(1, 2) + up_to(2 * arb(-count).exp())


def _euler_maclaurin(x: fmpq, alpha: fmpq, n: int) -> fmpq:
    """Σ B_2r f^(2r−1)(0)/(2r)!, from the Taylor series of the same f."""
    power = fmpq_poly([value / math.factorial(m) for m, value in enumerate(_derivatives(x, alpha, 2 * n))])
    taylor = power * fmpq_poly([fmpq((-1) ** m, math.factorial(m)) for m in range(2 * n)])
    return sum(fmpq.bernoulli(2 * r) / (2 * r) * taylor[2 * r - 1] for r in range(1, n + 1))


def _newton(x: fmpq, alpha: fmpq, n: int) -> arb:
    """∫ e^−t p(t) dt / x, for the polynomial p that meets (1 + t/x)^−α at t = 0, 1, …, n − 1."""
    total = arb(0)
    for node in range(n):
        others = ((X - j) / (node - j) for j in range(n) if j != node)
        lagrange = math.prod(others, start=fmpq_poly([1]))
        total += arb(1 + node / x) ** arb(-alpha) * sum(lagrange[m] * math.factorial(m) for m in range(n))
    return total / x
