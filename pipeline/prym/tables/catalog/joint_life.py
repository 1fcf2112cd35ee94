"""Annuities and insurance on two lives of one basis, of equal age or ten years apart."""

from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.tables import settings
from prym.tables.catalog import _own_basis
from prym.tables.catalog._own_basis import ANNUITY_DUE, INSURANCE
from prym.tables.model import Column, Parameters, Row, RowFunction, Table

SETTINGS = _own_basis.BY_RATE_AND_AGE


def declare(chosen: settings.Values) -> Table:
    columns = (
        Column("joint_equal", r"$\ddot a_{xx}$", decimals(5)),
        Column("joint_10", r"$\ddot a_{x:x+10}$", decimals(5)),
        Column("last_equal", r"$\ddot a_{\overline{xx}}$", decimals(5)),
        Column("last_10", r"$\ddot a_{\overline{x:x+10}}$", decimals(5)),
        Column("insurance_equal", "$A_{xx}$", decimals(6)),
    )
    definition = (
        "Two independent lives, aged x and x (equal) or x and x + 10: annuities-due of 1 a year while both live "
        "(joint) or either lives (last), and an insurance of 1 at the end of the year of the first death. "
        "A cell is empty where x + 10 is past the end of a life table."
    )
    return _own_basis.table("joint_life", "Values on two lives", definition, columns, chosen)


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    life = _own_basis.yearly(ar, parameters)

    def row(interest: Number, age: Number) -> Row:
        x = int(age)
        cells = {
            "insurance_equal": life.whole_life(INSURANCE, x, interest, partner=x),
            "joint_10": None,
            "last_10": None,
        }
        for name, y in (("equal", x), ("10", x + 10)):
            if life.has_age(y):
                cells[f"joint_{name}"] = joint = life.whole_life(ANNUITY_DUE, x, interest, partner=y)
                cells[f"last_{name}"] = sum(life.whole_life(ANNUITY_DUE, each, interest) for each in (x, y)) - joint
        return cells

    return row
