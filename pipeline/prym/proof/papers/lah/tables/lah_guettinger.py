"""Güttinger's formula and its improvements from their defining integral (Lah 1953, eq. 28), by Arb's quadrature."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from flint import acb, acb_poly, ctx, fmpq

from prym.proof import Undecided
from prym.proof.numbers import Real
from prym.proof.papers.lah.series import Expansion, expansions, is_positive
from prym.tables.model import Parameters, Row, RowFunction

_WILD = 1000  # a larger relative error is not printed


def define(parameters: Parameters) -> RowFunction:
    about = expansions(parameters)
    base = about(parameters["base_interest"])
    denominators = {n: _denominator(base, n) for n in (1, 2) if base}

    def row(annuity: str, interest: Fraction) -> Row:
        n, true = {"level": 1, "increasing": 2}[annuity], about(interest)
        cells: dict[str, Real | None] = dict.fromkeys(f"error_{m}" for m in range(3))
        cells["exact"] = true.sum(n - 1) if true else None
        if base and true:
            start = base.sum(n - 1) * ((1 + true.interest) / (1 + base.interest)) ** (n - 1)
            for m in range(3):
                if (integral := _integral(denominators[n][: m + 2], true.interest - base.interest)) is not None:
                    error = start * (-integral).exp() - true.sum(n - 1)
                    cells[f"error_{m}"] = None if is_positive(error - _WILD * true.sum(n - 1)) else error
        return cells

    return row


def _denominator(base: Expansion, n: int) -> list[Real]:
    """A_n + ∫(h_n − 1), up to the third power."""
    h = [k * (n + 1) / n for k in base.poukka(n, 3)]
    return [(1 + base.interest) * base.sum(n - 1) / (n * base.sum(n)), h[0] - 1, h[1] / 2, h[2] / 3]


def _integral(coefficients: Sequence[Real], end: fmpq) -> Real | None:
    """∫ 1/polynomial from 0 to `end`, or None if there is a pole on the way."""
    if not _stays_positive([term * end**power for power, term in enumerate(coefficients)]):
        return None
    polynomial = acb_poly([acb(term) for term in coefficients])
    return acb.integral(lambda u, _: 1 / polynomial(u), 0, acb(end)).real


def _stays_positive(coefficients: Sequence[Real]) -> bool:
    """On [0, 1]. A polynomial lies between its Bernstein coefficients, and the first and last are its end values."""
    degree = len(coefficients) - 1
    pieces = [
        [
            sum(coefficients[j] * fmpq(math.comb(k, j), math.comb(degree, j)) for j in range(k + 1))
            for k in range(degree + 1)
        ]
    ]
    for _ in range(4 * ctx.prec):
        piece = pieces.pop(0)
        if piece[0] <= 0 or piece[-1] <= 0:
            return False
        if not all(term > 0 for term in piece):
            levels = [piece]  # de Casteljau's halving
            for _ in range(degree):
                levels.append([(left + right) / 2 for left, right in pairwise(levels[-1])])
            pieces += [[level[0] for level in levels], [level[-1] for level in levels]]
        if not pieces:
            return True
    raise Undecided
