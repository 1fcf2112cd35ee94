"""Whole-life annuities, from the integral and the plain sum."""

from prym.proof.mortality.bases import annuity_immediate, basis
from prym.tables.model import Parameters, RowFunction


def define(parameters: Parameters) -> RowFunction:
    life = basis(parameters["basis"])
    return lambda age, interest: {
        "annuity_continuous": life.annuity_continuous(age, interest),
        "annuity_immediate": annuity_immediate(life, age, interest),
    }
