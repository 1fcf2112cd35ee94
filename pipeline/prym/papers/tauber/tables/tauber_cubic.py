"""The constants of Tauber's eq. 21 from his cubic, and the error that they leave."""

from prym.arithmetic import Arithmetic, Number
from prym.papers.tauber.tables import _shared
from prym.tables import settings
from prym.tables.model import Axis, Parameters, Row, RowFunction, Table

SETTINGS = _shared.SETTINGS


def declare(chosen: settings.Values) -> Table:
    return Table(
        "tauber_cubic",
        "Tauber’s constants, from his cubic",
        f"{_shared.EQUATION} The constants are those with the least positive tau for which R/phi - 1 at x = 1 and "
        f"x = 2 is 0 and 0 (exact_match), or 2e-6 and -2e-5 (offsets). {_shared.ERRORS}",
        (Axis("choice", "Choice", ("exact_match", "offsets")), _shared.alpha_axis(chosen["alpha"])),
        _shared.columns(chosen["digits"]),
        {"digits": str(chosen["digits"])},
        chapter="tauber",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    def row(choice: str, alpha: Number) -> Row:
        return _shared.cells(alpha, *_shared.printed(choice, _shared.key(alpha), int(parameters["digits"])))

    return row
