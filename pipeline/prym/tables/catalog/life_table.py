"""The living, the dying and the expectation of life on one basis."""

from prym.digits import decimals
from prym.tables import settings
from prym.tables.catalog import _own_basis
from prym.tables.model import Column, Table

SETTINGS = _own_basis.BY_AGE


def declare(chosen: settings.Values) -> Table:
    columns = (
        Column("l", "$l_x$", decimals(2)),
        Column("d", "$d_x$", decimals(2)),
        Column("q", "$q_x$", decimals(8)),
        Column("expectation", r"$\mathring e_x$", decimals(4)),
    )
    definition = (
        "l: the living at age x, of 100000 at the first age of the basis; d = l(x) - l(x+1); q = d/l; "
        "expectation: the integral of l(x+t)/l(x) over t > 0."
    )
    return _own_basis.table("life_table", "Life table", definition, columns, chosen)
