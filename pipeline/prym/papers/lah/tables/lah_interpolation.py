"""Annuities with the errors of interpolating between two rates: Lah 1953, eq. 50."""

from fractions import Fraction

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.errors import InputError
from prym.papers.lah.interpolation import blended, h_at, means
from prym.papers.lah.tables import _shared
from prym.tables import settings
from prym.tables.model import Column, Parameters, Row, RowFunction, Table

SETTINGS = {**_shared.SETTINGS, "second_interest": _shared.RATE}
_LABELS = {
    "exact": "$a_x$",
    "error_linear": "Linear",
    "error_harmonic": "Harmonic",
    "error_0": "$k_1$ constant",
    "error_2": "$k_1$ to $\\Delta^2$",
}


def declare(chosen: settings.Values) -> Table:
    base = chosen["base_interest"]
    second = chosen["second_interest"] or _shared.stepped(base, 4) or _shared.stepped(base, -4)
    if Fraction(str(second)) == Fraction(base):
        raise InputError(f"second_interest: it must differ from base_interest, which is {base} too")
    return Table(
        "lah_interpolation",
        _shared.title("Errors of interpolation", chosen, second),
        _shared.NOTATION + "exact = a at i. L interpolates a, and 1/H interpolates 1/a, linearly between i0 and "
        "i1 = second_interest. The errors are L - a, H - a and K H + (1 - K) L - a, where K is the Taylor series of "
        "k_1 about i0 up to u^0 (error_0) or u^2 (error_2). "
        "A cell is empty if a sum diverges, or if it needs H and 1/H is not above 0.",
        (_shared.interest_axis(chosen),),
        tuple(Column(name, label, decimals(chosen["digits"])) for name, label in _LABELS.items()),
        _shared.parameters_of(chosen) | {"second_interest": second},
        chapter="lah",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    base, second = _shared.sums_at(ar, parameters, 4), _shared.sums_at(ar, parameters, 0, "second_interest")
    sums = _shared.sums_by_rate(ar, parameters, 0)

    def row(interest: Number) -> Row:
        exact = true.higher[0] if (true := sums(interest)) else None
        if not (base and second):
            return dict.fromkeys(_LABELS) | {"exact": exact}
        found = means(ar, base, second, interest)
        return {
            "exact": exact,
            "error_linear": _shared.error(found.linear, exact),
            "error_harmonic": _shared.error(found.harmonic, exact),
            "error_0": _shared.error(blended(found, h_at(base, interest, 1, order=0)), exact),
            "error_2": _shared.error(blended(found, h_at(base, interest, 1, order=2)), exact),
        }

    return row
