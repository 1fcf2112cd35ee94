"""Lah's sums, Poukka's functions and their Taylor coefficients, by dividing power series."""

from fractions import Fraction

from prym.proof.papers.assumptions import whole
from prym.proof.papers.lah.series import expansions
from prym.tables.model import Parameters, Row, RowFunction

_COLUMNS = ["higher_sum", "k", "h", *(f"{name}_coefficient" for name in ("k0", "k1", "h2", "reciprocal"))]


def define(parameters: Parameters) -> RowFunction:
    base = expansions(parameters)(parameters["base_interest"])

    def row(key: Fraction) -> Row:
        n = whole(key, "n", 0)
        if not base:
            return dict.fromkeys(_COLUMNS)
        k = base.poukka(n, 1)[0]
        return {
            "higher_sum": base.sum(n),
            "k": k,
            "h": k * (n + 1) / n if n else None,
            "k0_coefficient": base.poukka(0, n + 1)[n],
            "k1_coefficient": base.poukka(1, n + 1)[n],
            "h2_coefficient": base.poukka(2, n + 1)[n] * 3 / 2,
            "reciprocal_coefficient": base.reciprocal(n + 1)[n],
        }

    return row
