"""The errors of the series for 1/a, which is the annuity's own series inverted, without Poukka's k_0."""

from fractions import Fraction

from prym.proof.numbers import Real
from prym.proof.papers.lah.series import expansions, is_positive, polynomial
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    about = expansions(parameters)
    base = about(parameters["base_interest"])
    series = base.reciprocal(4) if base else []

    def row(interest: Fraction) -> Row:
        true = about(interest)
        cells: dict[str, Real | None] = dict.fromkeys(["error_1", "error_2", "error_3", "increasing_error_3"])
        cells["exact"], cells["increasing"] = (true.sum(0), true.sum(1)) if true else (None, None)
        if base and true:
            change = true.interest - base.interest
            for m in (1, 2, 3):
                if is_positive(reciprocal := polynomial(series[: m + 1], change)):
                    cells[f"error_{m}"] = 1 / reciprocal - true.sum(0)
            if cells["error_3"] is not None:  # Ia = −(1 + i) da/di
                slope = polynomial([m * series[m] for m in (1, 2, 3)], change)
                cells["increasing_error_3"] = (1 + true.interest) * slope / reciprocal**2 - true.sum(1)
        return cells

    return row
