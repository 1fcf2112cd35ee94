"""Annuities with the errors of Güttinger's formula and of both improvements: Lah 1953, tables 3 and 4."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.papers.lah.interest_change import guettinger
from prym.papers.lah.tables import _shared
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = _shared.SETTINGS
_ERRORS = {"error_0": "Güttinger", "error_1": "Improved once", "error_2": "Improved twice"}
_WILD = 1000  # close by a pole the value may run to any number of digits


def declare(chosen: settings.Values) -> Table:
    digits = decimals(chosen["digits"])
    return Table(
        "lah_guettinger",
        _shared.title("Errors of Güttinger’s formula", chosen),
        _shared.NOTATION
        + "exact = a (level, n = 1) or Ia (increasing, n = 2) at i. Let P(w) = (1 + i0) S(n - 1)/(n S(n)) "
        "at i0, plus the integral from 0 to w of the Taylor series of h_n - 1 about i0 up to the power m. "
        "error_m = S(n - 1) at i0, times ((1 + i)/(1 + i0))^(n - 1) exp(-integral of dw/P(w) from 0 to u), minus "
        f"exact. A cell is empty if a sum diverges, P vanishes on the way, or the error exceeds {_WILD} times exact.",
        (Axis("annuity", "Annuity", ("level", "increasing")), _shared.interest_axis(chosen)),
        (Column("exact", "True", digits), *(Column(name, label, digits) for name, label in _ERRORS.items())),
        _shared.parameters_of(chosen),
        chapter="lah",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    base, sums = _shared.sums_at(ar, parameters, 5), _shared.sums_by_rate(ar, parameters, 1)

    def row(annuity: str, interest: Number) -> Row:
        increasing, true = annuity == "increasing", sums(interest)
        exact: Number = true and true.higher[increasing]
        cells = {"exact": exact}
        for improvements, name in enumerate(_ERRORS):
            error = _shared.error(base and guettinger(ar, base, interest, improvements, increasing), exact)
            cells[name] = None if error is None or error > _WILD * exact else error
        return cells

    return row
