"""Poukka's k_1 and k_0 with the errors of their Taylor series: Lah 1953, tables 1 and 2."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.papers.lah.poukka import partial_sum
from prym.papers.lah.tables import _shared
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = _shared.SETTINGS
_FUNCTIONS = {"k1": 1, "k0": 0}
_ORDERS = range(1, 6)


def declare(chosen: settings.Values) -> Table:
    digits = decimals(chosen["digits"])
    return Table(
        "lah_poukka",
        _shared.title("Errors of the series of Poukka’s functions", chosen),
        _shared.NOTATION + "exact = k_1 or k_0 at i; error_m = its Taylor series about i0 up to u^m, minus exact. "
        "A cell is empty if a sum diverges.",
        (Axis("function", "Function", tuple(_FUNCTIONS)), _shared.interest_axis(chosen, stride=2)),
        (Column("exact", "True", digits), *(Column(f"error_{m}", f"$F_{m}$", digits) for m in _ORDERS)),
        _shared.parameters_of(chosen),
        chapter="lah",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    base, sums = _shared.sums_at(ar, parameters, _ORDERS[-1] + 2), _shared.sums_by_rate(ar, parameters, 2)
    series = {name: base.k(n, _ORDERS[-1]) for name, n in _FUNCTIONS.items() if base}

    def row(function: str, interest: Number) -> Row:
        exact = true.k(_FUNCTIONS[function])[0] if (true := sums(interest)) else None
        found = {m: base and partial_sum(series[function][: m + 1], interest - base.interest) for m in _ORDERS}
        return {"exact": exact} | {f"error_{m}": _shared.error(value, exact) for m, value in found.items()}

    return row
