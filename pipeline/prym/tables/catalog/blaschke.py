"""Annuities on one standard basis by age and rate, in Blaschke's manner."""

import numpy as np

from prym.actuarial.mortality import bases
from prym.actuarial.valuation.values import annuity
from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.double import DOUBLE
from prym.digits import decimals
from prym.errors import InputError
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "basis": settings.basis("af", makeham=True),
    "age": settings.grid("25(1)100", 0, 200),
    "interest": settings.grid("0.001(0.001)0.055", "-0.5", 1),
    "digits": settings.digits(5),
}
_MAX_ANNUITY = 1e40  # every digit before the point has to be computed; real bases stay far below, even at −50 %


def declare(chosen: settings.Values) -> Table:
    age, interest = chosen["age"][0], chosen["interest"][0]
    with np.errstate(all="ignore"):
        largest = annuity(DOUBLE, chosen["basis"], float(age), float(interest), timing="continuous")
    if not largest < _MAX_ANNUITY:
        raise InputError(f"interest: at {interest} the annuity at age {age} is beyond {_MAX_ANNUITY:g} on this basis")
    digits = decimals(chosen["digits"])
    return Table(
        "blaschke",
        "Annuities on a standard basis, after Blaschke",
        "Whole-life annuities on the basis: the integral of v^t tpx over t > 0 (continuous), "
        "and its sum over t = 1, 2, ... (immediate), with v = 1/(1 + interest).",
        (Axis("age", "$x$", chosen["age"]), Axis("interest", "$i$", chosen["interest"])),
        (Column("annuity_continuous", r"$\bar a_x$", digits), Column("annuity_immediate", "$a_x$", digits)),
        {"basis": chosen["basis"].as_mapping()},
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    law = bases.basis(parameters["basis"])
    return lambda age, interest: {
        f"annuity_{timing}": annuity(ar, law, age, interest, timing=timing) for timing in ("continuous", "immediate")
    }


def error_bound(values: Row, age: Number, interest: Number) -> Row:
    # Ten times the accuracy of the annuities in doubles, which covers the rounding of age and rate too.
    return {name: 1e-12 * (1 + value) for name, value in values.items()}
