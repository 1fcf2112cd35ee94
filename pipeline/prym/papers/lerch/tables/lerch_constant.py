"""Lerch's constant K by rate of interest, with the part χ that he neglects."""

from typing import Any

from mpmath import mp

from prym.actuarial.mortality import bases
from prym.arithmetic import Arithmetic, Number
from prym.digits import significant
from prym.papers.lerch import discounted_sums
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "basis": settings.basis("dormoy", makeham=True),
    "interest": settings.grid("0.00(0.01)0.08, 0.0892, 0.0893, 0.09, 0.10, 0.12", "-0.1", "0.5"),
    "digits": settings.digits(11),
}


def declare(chosen: settings.Values) -> Table:
    digits = significant(chosen["digits"])
    return Table(
        "lerch_constant",
        "Lerch’s constant",
        "rho = s/(1 + interest) and c_rho = c rho. K = 1/(1 - rho) + Phi(0) - S_0, where S_0 is the sum of "
        "rho^n g^(c^n) over n >= 0 and Phi(0) that of rho^-r (1 - g^(c^-r)) over r >= 1, continued analytically "
        "in rho. chi = K + Gamma(k) gamma^-k/ln c, with k = ln rho/ln c and gamma = -ln g. "
        "Both are empty where c^m rho = 1.",
        (Axis("interest", "$i$", chosen["interest"]),),
        (
            Column("rho", r"$\rho$", digits),
            Column("c_rho", r"$c\rho$", digits),
            Column("K", "$K$", digits),
            Column("chi", r"$\chi$", significant(3, scientific=True)),
        ),
        {"basis": discounted_sums.check_law(chosen["basis"]).as_mapping()},
        chapter="lerch",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    law: Any = bases.basis(parameters["basis"])
    given = parameters["basis"]
    s, c = ar.constant(given["s"] if "s" in given else f"exp(-({given['A']}))"), ar.constant(given["c"])

    def row(interest: Number) -> Row:
        sums, rho = discounted_sums.sums(ar, law, 0, interest), s / (1 + interest)
        return {"rho": rho, "c_rho": c * rho, "K": sums.K, "chi": None if mp.isnan(sums.K) else sums.chi}

    return row
