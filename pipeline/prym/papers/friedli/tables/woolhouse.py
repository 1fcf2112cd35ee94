"""Woolhouse's formula: the true remainder beside Friedli's three bounds."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals, significant
from prym.papers.friedli import woolhouse_remainder
from prym.papers.friedli.sensitivities import makeham
from prym.papers.friedli.tables._shared import ON_HIS_BASIS, at_rate, basis_and_interest
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = ON_HIS_BASIS | {
    "per_year": settings.grid("1, 4, 12", 1, 52, whole=True),
    "age": settings.grid("25(5)95", 0, 130),
    "digits": settings.digits(8),
    "error_digits": settings.digits(4),
}
_BOUNDS = ("I", "II", "III")


def declare(chosen: settings.Values) -> Table:
    digits, error = decimals(chosen["digits"]), significant(chosen["error_digits"], scientific=True)
    return Table(
        "woolhouse",
        f"Woolhouse’s formula {at_rate(chosen)}, its remainder and Friedli’s bounds",
        "With m = per_year and delta = ln(1 + interest): annuity_immediate = a(m) is the sum of v^t tpx/m over "
        "t = 1/m, 2/m, ...; woolhouse = a(m) + 1/(2m) - (mu + delta)/(12 m^2); remainder is the integral of v^t tpx "
        "over t > 0, less woolhouse. With e = (A + delta)/m and b = exp(B c^x/ln c) (ln c)^4/(30 m^5): "
        "bound_I = b/(1 - exp(-e)), bound_II = bound_I (1 - e/2 + e^2/7) and bound_III = b/e, each empty unless "
        "0 < A + delta < ln c. instalment_remainder = a(m) - a(1) - (m - 1)/(2m) + (m^2 - 1)(mu + delta)/(12 m^2).",
        (Axis("per_year", "$m$", chosen["per_year"]), Axis("age", "$x$", chosen["age"])),
        (
            Column("annuity_immediate", "$a_x^{(m)}$", digits),
            Column("woolhouse", r"Woolhouse’s $\bar a_x$", digits),
            Column("remainder", "$R_m$", error),
            *(Column(f"bound_{name}", f"Bound {name}", error) for name in _BOUNDS),
            Column("instalment_remainder", "$R_1 - R_m$", error),
        ),
        basis_and_interest(chosen),
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    law, interest = makeham(parameters["basis"]), ar.constant(parameters["interest"])

    def row(per_year: Number, age: Number) -> Row:
        case = (ar, law, age, interest, int(per_year))
        continuous, instalments = woolhouse_remainder.continuous(*case), woolhouse_remainder.instalments(*case)
        return {
            "annuity_immediate": instalments.exact,
            "woolhouse": continuous.approximate,
            "remainder": continuous.remainder,
            "instalment_remainder": 0 if per_year == 1 else instalments.remainder,
        } | {f"bound_{name}": bound for name, bound in zip(_BOUNDS, woolhouse_remainder.bounds(*case), strict=True)}

    return row
