"""The derivatives of the continuous annuity by the constants of its basis, and Friedli's relative variations."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import significant
from prym.papers.friedli.sensitivities import makeham, of_annuity
from prym.papers.friedli.tables._shared import DERIVATIVES, ON_HIS_BASIS, at_rate, basis_and_interest, by_each
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = ON_HIS_BASIS | {
    "age": settings.grid("20(5)100", 0, 200),
    "step": settings.number("0.001", 0, 1, above=True),
    "digits": settings.digits(6),
}
_VARIED = {"g": "g", "s": "s", "c": "c", "delta": r"\delta"}


def declare(chosen: settings.Values) -> Table:
    digits = significant(chosen["digits"])
    return Table(
        "friedli",
        f"Derivatives and relative variations of the annuity {at_rate(chosen)}",
        "annuity is the integral of exp(-delta t) tpx over t > 0, with delta = ln(1 + interest). "
        f"{DERIVATIVES} variation_P = step by_P/annuity.",
        (Axis("age", "$x$", chosen["age"]),),
        (
            Column("annuity", r"$\bar a_x$", digits),
            *by_each(r"\bar a", digits),
            *(Column(f"variation_{name}", f"$W({symbol})$", digits) for name, symbol in _VARIED.items()),
        ),
        basis_and_interest(chosen) | {"step": chosen["step"]},
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    law, interest, step = makeham(parameters["basis"]), *map(ar.constant, (parameters["interest"], parameters["step"]))

    def row(age: Number) -> Row:
        slopes = of_annuity(ar, law, age, interest, None)._asdict()
        annuity = slopes.pop("value")
        variations = {f"variation_{name}": step * slopes[name] / annuity for name in _VARIED}
        return {"annuity": annuity} | {f"by_{name}": slope for name, slope in slopes.items()} | variations

    return row
