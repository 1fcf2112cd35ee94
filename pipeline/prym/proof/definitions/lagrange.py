"""The weights that reproduce 1, p, p², …: the exact solution of a Vandermonde system."""

from fractions import Fraction

from flint import fmpq, fmpq_mat

from prym.proof.numbers import exact
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    inverses = {
        rule: fmpq_mat([[point**power for point in points] for power in range(len(points))]).inv()
        for rule, points in (("four", (-1, 0, 1, 2)), ("six", (-2, -1, 0, 1, 2, 3)))
    }

    def row(p: Fraction) -> Row:
        cells: dict[str, fmpq] = {}
        for rule, inverse in inverses.items():
            weights = inverse * fmpq_mat([[exact(p**power)] for power in range(inverse.nrows())])
            cells |= {f"{rule}_{place}": weight for place, weight in enumerate(weights.entries(), 1)}
        return cells

    return row
