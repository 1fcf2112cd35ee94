"""Stránský's comparison of Tauber's formula (2) with the true e^x E1(x)."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.papers.tauber.rational import three_terms
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {"x": settings.grid("1.0(0.1)6.9", 0, 1_000_000, above=True), "digits": settings.digits(10)}


def declare(chosen: settings.Values) -> Table:
    digits = decimals(chosen["digits"])
    return Table(
        "stransky",
        "Tauber’s formula against the true value",
        "exact = exp(x) E1(x); tauber = (1 + 1/T1 + 8/(3 T1 T2))/(x + 1) with T1 = x^2 + 4x + 2/3 and "
        "T2 = x^2 + 10x + 18; difference = tauber - exact; relative_difference = difference/exact.",
        (Axis("x", "$x$", chosen["x"]),),
        (
            Column("exact", "$e^x E_1(x)$", digits),
            Column("tauber", "Tauber’s formula", digits),
            Column("difference", "Difference", digits),
            Column("relative_difference", "Relative difference", digits),
        ),
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    def row(x: Number) -> Row:
        exact, tauber = ar.phi(x, 1), three_terms(x, 1, ar.number(2) / 3, 18)  # Tauber 1929, eq. 2
        return {
            "exact": exact,
            "tauber": tauber,
            "difference": tauber - exact,
            "relative_difference": tauber / exact - 1,
        }

    return row
