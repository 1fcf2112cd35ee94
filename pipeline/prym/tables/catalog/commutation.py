"""The commutation columns of one basis."""

from dataclasses import replace

from prym.arithmetic import Arithmetic, Number
from prym.digits import significant
from prym.tables import settings
from prym.tables.catalog import _own_basis
from prym.tables.catalog._own_basis import ANNUITY_DUE, INSURANCE
from prym.tables.model import Column, Parameters, Row, RowFunction, Table

SETTINGS = _own_basis.BY_RATE_AND_AGE
_RISING_ANNUITY, _RISING_INSURANCE = (replace(each, increasing=True) for each in (ANNUITY_DUE, INSURANCE))


def declare(chosen: settings.Values) -> Table:
    columns = [Column(name, f"${name}_x$", significant(8)) for name in "DNSCMR"]
    definition = (
        "With v = 1/(1 + interest) and l = 100000 at the first age of the basis: D = v^x l(x) and "
        "C = v^(x+1) (l(x) - l(x+1)). N, S, M and R are the sums of D, N, C and M over all ages from x on."
    )
    return _own_basis.table("commutation", "Commutation columns", definition, columns, chosen)


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    life = _own_basis.yearly(ar, parameters)

    def row(interest: Number, age: Number) -> Row:
        x = int(age)
        D = ar.discount(interest, age) * life.living(x)
        return {
            "D": D,
            "N": D * life.whole_life(ANNUITY_DUE, x, interest),
            "S": D * life.whole_life(_RISING_ANNUITY, x, interest),
            "C": D * life.q(x) / (1 + interest),
            "M": D * life.whole_life(INSURANCE, x, interest),
            "R": D * life.whole_life(_RISING_INSURANCE, x, interest),
        }

    return row
