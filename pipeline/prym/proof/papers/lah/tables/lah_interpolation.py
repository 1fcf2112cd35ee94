"""The errors of linear, harmonic and weighted interpolation between two rates, from the plain sums."""

from fractions import Fraction

from prym.proof.domain import require
from prym.proof.numbers import Real
from prym.proof.papers.lah.series import expansions, is_positive, polynomial
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    about = expansions(parameters)
    base, second = about(parameters["base_interest"]), about(parameters["second_interest"])
    require(base.interest != second.interest, "the two known rates differ")
    k1 = base.poukka(1, 3) if base else []

    def row(interest: Fraction) -> Row:
        true = about(interest)
        cells: dict[str, Real | None] = dict.fromkeys(["error_linear", "error_harmonic", "error_0", "error_2"])
        cells["exact"] = true.sum(0) if true else None
        if base and second and true:
            a0, a1, a = base.sum(0), second.sum(0), true.sum(0)
            change, width = true.interest - base.interest, second.interest - base.interest
            cells["error_linear"] = linear = a0 + (a1 - a0) * change / width - a
            if is_positive(divisor := a1 + (a0 - a1) * change / width):
                cells["error_harmonic"] = harmonic = a0 * a1 / divisor - a
                for m in (0, 2):
                    cells[f"error_{m}"] = linear + polynomial(k1[: m + 1], change) * (harmonic - linear)
        return cells

    return row
