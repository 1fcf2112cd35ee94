"""Friedli's S(λ,k), from its integral."""

from fractions import Fraction
from functools import lru_cache

from flint import arb

from prym.proof.numbers import ball
from prym.proof.papers.friedli.derivatives import S, Tails
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    tails = lru_cache(4096)(Tails)

    def row(log10_lambda: Fraction, k: Fraction) -> Row:
        log_lambda = ball(log10_lambda) * arb.const_log10()
        value = S(tails(k), log_lambda)
        return {"S": value, "scaled_S": value / tails(k).height(log_lambda)}

    return row
