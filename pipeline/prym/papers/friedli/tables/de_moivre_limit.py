"""The least reserve that any de Moivre law gives at each duration: Friedli's limit curve."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.papers.friedli.de_moivre_reserves import force_of_least_reserve, reserve
from prym.papers.friedli.tables._shared import DE_MOIVRE_RESERVE, DE_MOIVRE_TERM
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "term": DE_MOIVRE_TERM,
    "interest": settings.grid("0.00, 0.04", "-0.5", 1),
    "t_over_n": settings.grid("0.00(0.05)1.00", 0, 1),
    "digits": settings.digits(5),
}


def declare(chosen: settings.Values) -> Table:
    digits = decimals(chosen["digits"])
    return Table(
        "de_moivre_limit",
        f"The limit curve of de Moivre reserves, term {chosen['term']}",
        f"With {DE_MOIVRE_RESERVE}, at t = n t_over_n: least_reserve is the least V over 0 <= lambda <= 1/n; "
        "n_lambda is n times the lambda that gives it (at t = 0 and t = n, its limit); "
        "shortfall is V at lambda = 0 less least_reserve.",
        (Axis("interest", "$i$", chosen["interest"]), Axis("t_over_n", "$t/n$", chosen["t_over_n"])),
        (
            Column("n_lambda", r"$n\lambda_1$", digits),
            Column("least_reserve", "Least reserve", digits),
            Column("shortfall", r"Fall from $\lambda = 0$", digits),
        ),
        {"term": chosen["term"]},
        chapter="de_moivre",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    def row(interest: Number, t: Number) -> Row:
        delta = ar.constant(parameters["term"]) * ar.log1p(interest)
        force = force_of_least_reserve(ar, delta, t)
        least = reserve(ar, force, delta, t)
        return {"n_lambda": force, "least_reserve": least, "shortfall": reserve(ar, 0, delta, t) - least}

    return row
