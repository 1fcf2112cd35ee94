"""φ against log10 ξ, in which age is linear: the one table for every Makeham basis and rate."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.tables import settings
from prym.tables.bounds import phi_relative_error
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "log10_xi": settings.grid("-5.00(0.05)2.00", -12, 6),
    "alpha": settings.grid("1.00(0.01)2.00", -50, 50),
    "digits": settings.digits(8),
}
LOST_BITS = 16  # see `phi_relative_error`


def declare(chosen: settings.Values) -> Table:
    return Table(
        "universal",
        "The universal annuity table",
        "phi = exp(xi) times the integral of exp(-xi t) t^(-alpha) dt from 1 to infinity, at xi = 10^log10_xi.",
        (Axis("log10_xi", r"$\log_{10}\xi$", chosen["log10_xi"]), Axis("alpha", r"$\alpha$", chosen["alpha"])),
        (Column("phi", r"$\varphi(\xi,\alpha)$", decimals(chosen["digits"])),),
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    return lambda log10_xi, alpha: {"phi": ar.phi(ar.power(10, log10_xi), alpha)}


def error_bound(values: Row, log10_xi: Number, alpha: Number) -> Row:
    return {"phi": values["phi"] * phi_relative_error(10**log10_xi, alpha)}
