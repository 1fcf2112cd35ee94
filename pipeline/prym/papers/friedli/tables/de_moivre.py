"""Reserves of an endowment under de Moivre's law."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.papers.friedli.de_moivre_reserves import reserve
from prym.papers.friedli.tables._shared import DE_MOIVRE_RESERVE, DE_MOIVRE_TERM
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "term": DE_MOIVRE_TERM,
    "interest": settings.grid("0.00, 0.04", "-0.5", 1),
    "t_over_n": settings.grid("0.0(0.1)1.0", 0, 1),
    "n_lambda": settings.grid("0.0(0.1)1.0", 0, 1),
    "digits": settings.digits(5),
}


def declare(chosen: settings.Values) -> Table:
    return Table(
        "de_moivre",
        f"Reserves under de Moivre’s law, term {chosen['term']}",
        f"reserve = {DE_MOIVRE_RESERVE}; t = n t_over_n and lambda = n_lambda/n.",
        (
            Axis("interest", "$i$", chosen["interest"]),
            Axis("t_over_n", "$t/n$", chosen["t_over_n"]),
            Axis("n_lambda", r"$n\lambda$", chosen["n_lambda"]),
        ),
        (Column("reserve", r"${}_t\bar V$", decimals(chosen["digits"])),),
        {"term": chosen["term"]},
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    term = ar.constant(parameters["term"])
    return lambda interest, t, force: {"reserve": reserve(ar, force, term * ar.log1p(interest), t)}


def error_bound(values: Row, interest: Number, t: Number, force: Number) -> Row:
    # Rounding a key moves the reserve by up to n·δ ≤ 139 roundings, or by 1/(1 − λt) of them next to the pole.
    return {"reserve": 1e-12 / (1 - force * t + (t == 1))}
