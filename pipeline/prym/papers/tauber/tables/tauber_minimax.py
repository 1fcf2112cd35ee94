"""The constants that make the largest relative error of Tauber's eq. 21 least on x ≥ 1."""

from prym.arithmetic import Arithmetic, Number
from prym.papers.tauber.tables import _shared
from prym.tables import settings
from prym.tables.model import Column, Parameters, Row, RowFunction, Table

SETTINGS = _shared.SETTINGS
_CHECKED = (
    "found again in Arb, where the error is seen to equioscillate and no small change of the constants to lessen it"
)


def declare(chosen: settings.Values) -> Table:
    return Table(
        "tauber_minimax",
        "The constants with the least largest error",
        f"{_shared.EQUATION} Two pairs of constants with tau > 0 make R/phi - 1 equioscillate at three points of "
        f"x >= 1; sigma1 and sigma2 are the better, and rival_error is the largest error of the other, unrounded. "
        f"{_shared.ERRORS}",
        (_shared.alpha_axis(chosen["alpha"]),),
        (*_shared.columns(chosen["digits"], _CHECKED), Column("rival_error", "Rival", _shared.ERROR_DIGITS, _CHECKED)),
        {"digits": str(chosen["digits"])},
        chapter="tauber",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    def row(alpha: Number) -> Row:
        sigma1, sigma2, rival = _shared.printed("minimax", _shared.key(alpha), int(parameters["digits"]))
        return {**_shared.cells(alpha, sigma1, sigma2), "rival_error": rival}

    return row
