"""Annuities with the errors of the series for 1/a: Lah 1953, table 5, and his eq. 55 for the increasing annuity."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.papers.lah.interest_change import reciprocal_series
from prym.papers.lah.tables import _shared
from prym.tables import settings
from prym.tables.model import Column, Parameters, Row, RowFunction, Table

SETTINGS = _shared.SETTINGS
_LABELS = {
    "exact": "$a_x$",
    "error_1": "$F_1$",
    "error_2": "$F_2$",
    "error_3": "$F_3$",
    "increasing": "$(Ia)_x$",
    "increasing_error_3": "$F_3$ of $(Ia)_x$",
}


def declare(chosen: settings.Values) -> Table:
    return Table(
        "lah_reciprocal",
        _shared.title("Errors of the series of the reciprocal", chosen),
        _shared.NOTATION
        + "exact = a and increasing = Ia at i. With R_m(u) the Taylor series of 1/a about i0 up to u^m, "
        "error_m = 1/R_m - a, and increasing_error_3 = (1 + i) R_3'/R_3^2 - Ia. "
        "A cell is empty if a sum diverges or R_m is not above 0.",
        (_shared.interest_axis(chosen, stride=2),),
        tuple(Column(name, label, decimals(chosen["digits"])) for name, label in _LABELS.items()),
        _shared.parameters_of(chosen),
        chapter="lah",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    base, sums = _shared.sums_at(ar, parameters, 3), _shared.sums_by_rate(ar, parameters, 1)

    def row(interest: Number) -> Row:
        level, rising = true.higher if (true := sums(interest)) else (None, None)
        return {
            "exact": level,
            **{
                f"error_{m}": _shared.error(base and reciprocal_series(base, interest, m, False), level)
                for m in (1, 2, 3)
            },
            "increasing": rising,
            "increasing_error_3": _shared.error(base and reciprocal_series(base, interest, 3, True), rising),
        }

    return row
