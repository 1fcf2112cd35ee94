"""Tauber's scheme term by term at α = 1, with the true error beside the bound from his eq. 10."""

from fractions import Fraction

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals, significant
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {"x": settings.grid("1, 2, 3, 5, 7, 10, 20", 1, 1000), "digits": settings.digits(10)}
_SIGMAS = (Fraction(1), Fraction(2, 3), Fraction(18))  # Tauber 1929, eq. 2


def declare(chosen: settings.Values) -> Table:
    columns = (
        column
        for n in range(1, len(_SIGMAS) + 1)
        for column in (
            Column(f"sum_{n}", f"$R_{n}$", decimals(chosen["digits"])),
            Column(f"error_{n}", rf"$R_{n}-\varphi$", significant(3, scientific=True)),
            Column(f"bound_{n}", "Bound", significant(3, scientific=True)),
        )
    )
    return Table(
        "tauber_scheme",
        "Tauber’s scheme, term by term",
        "sum_n = R is the sum of the first n terms of 1/T + 1/(T T1) + (8/3)/(T T1 T2), with T = x + 1, "
        "T1 = x^2 + 4x + 2/3 and T2 = x^2 + 10x + 18, and P is the last term's denominator; error_n = R - phi(x, 1); "
        "bound_n is the largest of |H/G| from x on, over P(x), where H = (x R' - x R + 1) P^2 and G = x (P + P').",
        (Axis("x", "$x$", chosen["x"]),),
        tuple(columns),
        chapter="tauber",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    from prym.papers.tauber.scheme import error_bound, partial_sum, steps

    identity = (Fraction(0), Fraction(1))
    expansion = list(steps((identity, identity, (Fraction(1),)), _SIGMAS))  # Tauber 1929, eq. 14
    bounds = {n: error_bound(expansion[:n]) for n in range(1, len(expansion) + 1)}

    def row(x: Number) -> Row:
        true = ar.phi(x, 1)
        values: dict[str, Number] = {}
        for n, bound in bounds.items():
            total = partial_sum(expansion[:n], x)
            values |= {f"sum_{n}": total, f"error_{n}": total - true, f"bound_{n}": bound(x)}
        return values

    return row
