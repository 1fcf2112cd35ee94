"""What the cover of a user's own book says: the basis and the rates on which its values rest."""

import re
from collections.abc import Sequence
from decimal import Decimal

from markupsafe import Markup, escape

from prym.book import provenance
from prym.book.printed import Printed
from prym.tables.grid import Grid
from prym.tables.model import Table
from prym.wording import percent

_MOST_RATES, _MOST_LISTED = 20, 4  # so that the cover stays one page


def facts(stored: Sequence[Printed]) -> provenance.Facts:
    tables = [each.table for each in stored if each.table.printed]
    bases = provenance.stated(tables)
    rates = [("Interest", text) for text in [_rates(tables)] if text]
    titles = [("Tables", _few([table.title for table in tables]))] * any(table.has_formulas for table in tables)
    if len(bases) == 1:
        (only,) = bases
        return [*titles, *[("Basis", only.name)] * bool(only.name), *only.description, *rates, *only.files]
    if len(bases) > _MOST_LISTED:
        return [*titles, ("Bases", _few([basis.name for basis in bases if basis.name])), *rates]
    described = [("Basis", f"{basis.name}{'. ' * bool(basis.name)}{basis.basis.summary()}") for basis in bases]
    return [*titles, *described, *rates]


def with_powers(text: str) -> Markup:
    """Plain text in which c^x is a power."""
    written = str(escape(text))
    for _ in range(2):  # for g^(c^x)
        written = re.sub(r"\^(?:\(([^()^]*)\)|(x|\d+(?:\.\d+)?))", r"<sup>\1\2</sup>", written)
    return Markup(written)


def _rates(tables: Sequence[Table]) -> str:
    """Nothing, unless every table that has a rate shows it on an axis: a formula may hold one of its own."""
    grids = [_interest(table) for table in tables if table.has_formulas or _interest(table)]
    if not grids or not all(grids):
        return ""
    rates = sorted({Decimal(key) for grid in grids for key in grid or ()})
    if len(rates) > _MOST_RATES:
        return f"{len(rates):,} rates, from {percent(str(rates[0]))} to {percent(str(rates[-1]))} a year"
    *first, last = (percent(str(rate)) for rate in rates)
    return f"{', '.join(first)}{' and ' * bool(first)}{last} a year"


def _interest(table: Table) -> Grid | None:
    if not table.has_formulas and table.chapter != "basis":
        return None  # Lah's tables run over rates at which nothing is valued
    grids = (
        axis.keys for axis in table.axes if axis.name in ("interest", "i") and (axis.rate or not table.has_formulas)
    )
    return next((grid for grid in grids if isinstance(grid, Grid)), None)


def _few(names: list[str]) -> str:
    more = len(names) - _MOST_LISTED
    return "; ".join([*names[:_MOST_LISTED], f"and {more} more"] if more > 1 else names)
