"""Poukka's k_1 and k_0 from the plain sums, and the errors of their Taylor series."""

from fractions import Fraction

from prym.proof.numbers import Real
from prym.proof.papers.lah.series import expansions, polynomial
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    about = expansions(parameters)
    base = about(parameters["base_interest"])
    series = [base.poukka(n, 6) for n in (0, 1) if base]

    def row(function: str, interest: Fraction) -> Row:
        n, true = {"k0": 0, "k1": 1}[function], about(interest)
        cells: dict[str, Real | None] = dict.fromkeys(f"error_{m}" for m in range(1, 6))
        cells["exact"] = true.poukka(n, 1)[0] if true else None
        if base and true:
            for m in range(1, 6):
                cells[f"error_{m}"] = polynomial(series[n][: m + 1], true.interest - base.interest) - cells["exact"]
        return cells

    return row
