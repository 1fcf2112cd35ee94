"""The integral logarithm of e^x and e^−x, in Bretschneider's manner."""

from prym.digits import significant
from prym.tables import settings
from prym.tables.model import Axis, Column, Table

SETTINGS = {
    "x": settings.grid("0.01(0.01)1.00(0.1)10.0", 0, 1_000_000, above=True),
    "digits": settings.digits(20),
}


def declare(chosen: settings.Values) -> Table:
    digits = significant(chosen["digits"])
    return Table(
        "integral_logarithm",
        "The integral logarithm",
        "E1 = integral of exp(-t)/t dt from x to infinity = -li(exp(-x)); Ei = li(exp(x)); scaled_E1 = exp(x) E1.",
        (Axis("x", "$x$", chosen["x"]),),
        (
            Column("E1", "$E_1(x)$", digits),
            Column("Ei", r"$\mathrm{Ei}(x)$", digits),
            Column("scaled_E1", "$e^x E_1(x)$", digits),
        ),
    )
