"""The higher sums, Poukka's functions and the Taylor coefficients at the base rate, from which Lah's formulas start."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.papers.lah.tables import _shared
from prym.tables import settings
from prym.tables.grid import Grid
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = _shared.SETTINGS  # `interest` has no effect here; it is taken so that one mapping serves all Lah's tables
_ORDER = 5
_LABELS = {
    "higher_sum": "$S^{(n)}/D_x$",
    "k": "$k_n$",
    "h": "$h_n$",
    "k0_coefficient": "Series of $k_0$",
    "k1_coefficient": "Series of $k_1$",
    "h2_coefficient": "Series of $h_2$",
    "reciprocal_coefficient": "Series of $1/a$",
}


def declare(chosen: settings.Values) -> Table:
    return Table(
        "lah_constants",
        _shared.title("Sums and Taylor coefficients", chosen),
        _shared.NOTATION + "At i = i0: higher_sum = S(n), k = k_n, h = h_n, and the coefficients of u^n in the Taylor "
        "series of k_0, k_1, h_2 and 1/a. The cells are empty if the sums diverge.",
        (Axis("n", "$n$", Grid.parse(f"0(1){_ORDER}")),),
        tuple(Column(name, label, decimals(chosen["digits"])) for name, label in _LABELS.items()),
        _shared.parameters_of(chosen),
        chapter="lah",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    if not (base := _shared.sums_at(ar, parameters, _ORDER + 3)):
        return lambda key: dict.fromkeys(_LABELS)
    series = {"k0": base.k(0, _ORDER), "k1": base.k(1, _ORDER), "h2": base.h(2, _ORDER)}
    series["reciprocal"] = base.reciprocal(_ORDER)

    def row(key: Number) -> Row:
        n = int(key)
        coefficients = {f"{name}_coefficient": terms[n] for name, terms in series.items()}
        return {"higher_sum": base.higher[n], "k": base.k(n)[0], "h": base.h(n)[0] if n else None, **coefficients}

    return row
