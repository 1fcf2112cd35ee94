"""Friedli's function S(λ,k), plain and scaled."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import significant
from prym.papers.friedli.s_integral import chi
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "log10_lambda": settings.grid("-3.0(0.2)1.0", -12, "2.5"),
    "k": settings.grid("-1.0(0.1)0.0", -10, 10),
    "digits": settings.digits(5),
}


def declare(chosen: settings.Values) -> Table:
    digits = significant(chosen["digits"])
    return Table(
        "friedli_s",
        "Friedli’s function",
        "S is the integral of exp(-u) u^(k-1) ln(u/lambda) over u > lambda, with lambda = 10^log10_lambda; "
        "scaled_S = exp(lambda) lambda^-k S.",
        (Axis("log10_lambda", r"$\log_{10}\lambda$", chosen["log10_lambda"]), Axis("k", "$k$", chosen["k"])),
        (Column("S", r"$S(\lambda,k)$", digits), Column("scaled_S", r"$e^\lambda\lambda^{-k}S(\lambda,k)$", digits)),
        chapter="friedli",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    def row(log10_lambda: Number, k: Number) -> Row:
        xi = ar.power(10, log10_lambda)
        scaled = chi(ar, xi, 1 - k)
        return {"S": ar.exp(k * ar.log(xi) - xi) * scaled, "scaled_S": scaled}

    return row


def error_bound(values: Row, log10_lambda: Number, k: Number) -> Row:
    # The exponents reach 320, and each of their few roundings costs that many of a double.
    return {name: 2e-12 * value for name, value in values.items()}
