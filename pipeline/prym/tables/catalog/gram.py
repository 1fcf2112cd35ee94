"""The universal table of temporary annuities, in Gram's manner."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.tables import settings
from prym.tables.bounds import ROUNDING, phi_relative_error
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "log10_xi": settings.grid("-3.8(0.2)1.2", -12, 6),
    "alpha": settings.grid("1.0(0.1)2.2", -10, 50),
    "tau": settings.grid("0.00(0.25)5.00", 0, 30),
    "digits": settings.digits(6),
}


def declare(chosen: settings.Values) -> Table:
    return Table(
        "gram",
        "Temporary annuities, after Gram",
        "psi = integral of exp(-(alpha-1) u - xi (exp(u) - 1)) du from 0 to tau, at xi = 10^log10_xi.",
        (
            Axis("log10_xi", r"$\log_{10}\xi$", chosen["log10_xi"]),
            Axis("alpha", r"$\alpha$", chosen["alpha"]),
            Axis("tau", r"$\tau$", chosen["tau"]),
        ),
        (Column("psi", r"$\psi(\xi,\alpha,\tau)$", decimals(chosen["digits"])),),
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    def row(log10_xi: Number, alpha: Number, tau: Number) -> Row:
        xi = ar.power(10, log10_xi)
        whole = ar.phi(xi, alpha)
        tail = ar.exp((1 - alpha) * tau - xi * ar.expm1(tau)) * ar.phi(xi * ar.exp(tau), alpha)
        return {"psi": whole - tail, "whole": whole, "tail": tail}  # Friedli 1918, eq. 28

    return row


def error_bound(values: Row, log10_xi: Number, alpha: Number, tau: Number) -> Row:
    xi = 10**log10_xi
    exponent = (1 + abs(alpha)) * tau + xi * 3**tau * (1 + tau + 3 * abs(log10_xi))
    return {"psi": 2 * values["whole"] * phi_relative_error(xi, alpha) + values["tail"] * ROUNDING * exponent}
