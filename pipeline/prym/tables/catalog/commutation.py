"""The commutation columns of one basis."""

from prym.digits import significant
from prym.tables import settings
from prym.tables.catalog import _own_basis
from prym.tables.model import Column, Table

SETTINGS = _own_basis.BY_RATE_AND_AGE


def declare(chosen: settings.Values) -> Table:
    columns = [Column(name, f"${name}_x$", significant(8)) for name in "DNSCMR"]
    definition = (
        "With v = 1/(1 + interest) and l = 100000 at the first age of the basis: D = v^x l(x) and "
        "C = v^(x+1) (l(x) - l(x+1)). N, S, M and R are the sums of D, N, C and M over all ages from x on."
    )
    return _own_basis.table("commutation", "Commutation columns", definition, columns, chosen)
