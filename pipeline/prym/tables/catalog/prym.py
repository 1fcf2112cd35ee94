"""The double-entry table of φ and Q that Makeham and Tauber proposed."""

import numpy as np

from prym.arithmetic import Arithmetic, Number
from prym.digits import significant
from prym.special import precise
from prym.tables import settings
from prym.tables.bounds import ROUNDING, phi_relative_error
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "xi": settings.grid("0.01(0.01)3.00", 0, 1_000_000),
    "alpha": settings.grid("1.00(0.05)2.00", -50, 50),
    "digits": settings.digits(10),
}
LOST_BITS = 24  # e^−ξ magnifies the rounding of ξ ≤ 10^6 < 2^20, which is the most that any step does


def declare(chosen: settings.Values) -> Table:
    digits = significant(chosen["digits"])
    return Table(
        "prym",
        "The Prym function",
        "Q = integral of exp(-t) t^(-alpha) dt from xi to infinity; phi = exp(xi) xi^(alpha-1) Q.",
        (Axis("xi", r"$\xi$", chosen["xi"]), Axis("alpha", r"$\alpha$", chosen["alpha"])),
        (Column("phi", r"$\varphi(\xi,\alpha)$", digits), Column("Q", r"$Q(\xi,\alpha)$", digits)),
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    def row(xi: Number, alpha: Number) -> Row:
        phi = ar.phi(xi, alpha)
        if not isinstance(xi, np.ndarray) and xi == 0:  # eq. 11 is 0 · ∞; an array gets no number, and so comes here
            return {"phi": phi, "Q": precise.Q(xi, alpha)}
        return {"phi": phi, "Q": ar.exp(-xi) * ar.power(xi, 1 - alpha) * phi}  # Tauber 1929, eq. 11

    return row


def error_bound(values: Row, xi: Number, alpha: Number) -> Row:
    relative = phi_relative_error(xi, alpha)
    # Past ξ = 300 a factor of Q may underflow, and lose digits that no relative bound sees.
    return {"phi": values["phi"] * relative, "Q": values["Q"] * (2 * relative + ROUNDING * xi + (xi > 300))}
