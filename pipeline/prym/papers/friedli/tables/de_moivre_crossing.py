"""The duration at which the reserves under two de Moivre laws are equal."""

from prym.arithmetic import Arithmetic
from prym.digits import decimals
from prym.papers.friedli.de_moivre_reserves import crossing
from prym.papers.friedli.tables._shared import DE_MOIVRE_RESERVE, DE_MOIVRE_TERM
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, RowFunction, Table

SETTINGS = {
    "term": DE_MOIVRE_TERM,
    "interest": settings.grid("0.00, 0.04", 0, 1),
    "n_lambda": settings.grid("0.1(0.1)0.8", 0, 1),
    "n_lambda_other": settings.grid("0.60(0.05)0.95", 0, 1),
    "digits": settings.digits(5),
}


def declare(chosen: settings.Values) -> Table:
    return Table(
        "de_moivre_crossing",
        f"Where two reserves cross, term {chosen['term']}",
        f"With {DE_MOIVRE_RESERVE}: t_over_n is t/n for the t strictly between 0 and n at which V is the same for "
        "lambda = n_lambda/n and lambda = n_lambda_other/n; empty if there is none, or if the curves coincide.",
        (
            Axis("interest", "$i$", chosen["interest"]),
            Axis("n_lambda", r"$n\lambda$", chosen["n_lambda"]),
            Axis("n_lambda_other", r"$n\lambda'$", chosen["n_lambda_other"]),
        ),
        (Column("t_over_n", "$t/n$", decimals(chosen["digits"])),),
        {"term": chosen["term"]},
        chapter="de_moivre",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    term = ar.constant(parameters["term"])
    return lambda interest, force, other: {"t_over_n": crossing(ar, force, other, term * ar.log1p(interest)) or None}
