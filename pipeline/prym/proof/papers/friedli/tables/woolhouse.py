"""Woolhouse's formula and its remainder, from the integral and the plain sums."""

from fractions import Fraction
from functools import lru_cache

from flint import fmpq

from prym.proof.numbers import constant, log
from prym.proof.papers.assumptions import makeham, rate, whole, years
from prym.proof.papers.friedli.instalments import bounds, paid_in_arrears
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    life, interest = makeham(parameters["basis"]), rate(constant(parameters["interest"]))
    paid = lru_cache(4096)(lambda x, m: paid_in_arrears(life, x, interest, m))

    def row(per_year: Fraction, age: Fraction) -> Row:
        m, x = whole(per_year, "the number of payments a year", 1), years(age, "the age")
        forces = life.force(x) + log(1 + interest)
        woolhouse = paid(x, m) + fmpq(1, 2 * m) - forces / (12 * m**2)
        from_yearly = paid(x, 1) + fmpq(m - 1, 2 * m) - fmpq(m**2 - 1, 12 * m**2) * forces
        return {
            "annuity_immediate": paid(x, m),
            "woolhouse": woolhouse,
            "remainder": life.annuity_continuous(x, interest) - woolhouse,
            "instalment_remainder": fmpq(0) if m == 1 else paid(x, m) - from_yearly,
        } | dict(zip(("bound_I", "bound_II", "bound_III"), bounds(life, x, interest, m), strict=True))

    return row
