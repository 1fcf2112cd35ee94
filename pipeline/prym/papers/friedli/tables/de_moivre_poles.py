"""The force of mortality at which the formula of a de Moivre reserve is infinite."""

from prym.arithmetic import Arithmetic
from prym.digits import decimals
from prym.papers.friedli.de_moivre_reserves import pole
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, RowFunction, Table

SETTINGS = {
    "term": settings.grid("10(5)50", 0, 200, above=True),
    "interest": settings.grid("0.000(0.010)0.030(0.005)0.040(0.010)0.060", "-0.5", 1),
    "digits": settings.digits(5),
}


def declare(chosen: settings.Values) -> Table:
    return Table(
        "de_moivre_poles",
        "The pole of de Moivre reserves",
        "pole is the lambda at which the integral of v^u (1 - lambda u) over 0 < u < term is 0, "
        "with v = 1/(1 + interest).",
        (Axis("term", "$n$", chosen["term"]), Axis("interest", "$i$", chosen["interest"])),
        (Column("pole", r"$\lambda_{II}$", decimals(chosen["digits"])),),
        chapter="de_moivre",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    return lambda term, interest: {"pole": pole(ar, term * ar.log1p(interest)) / term}
