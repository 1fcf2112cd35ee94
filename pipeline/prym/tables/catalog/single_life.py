"""Annuities, insurance, pure endowments and the net premium on one life."""

from prym.digits import decimals
from prym.tables import settings
from prym.tables.catalog import _own_basis
from prym.tables.model import Column, Table
from prym.tables.own_formulas import TERMS

SETTINGS = _own_basis.BY_RATE_AND_AGE


def declare(chosen: settings.Values) -> Table:
    columns = (
        Column("annuity_due", r"$\ddot a_x$", decimals(5)),
        Column("annuity_continuous", r"$\bar a_x$", decimals(5)),
        *(Column(f"annuity_due_{n}", rf"$\ddot a_{{x:\overline{{{n}}}|}}$", decimals(5)) for n in TERMS),
        Column("insurance", "$A_x$", decimals(6)),
        *(Column(f"pure_endowment_{n}", f"${{}}_{{{n}}}E_x$", decimals(6)) for n in TERMS),
        Column("premium", "$P_x$", decimals(6)),
    )
    definition = (
        "With v = 1/(1 + interest): annuity_due is the sum of v^t tpx over t = 0, 1, ..., and annuity_due_n that of "
        "its first n terms; annuity_continuous is the integral over t > 0; insurance pays 1 at the end of the year "
        "of death; pure_endowment_n = v^n npx; premium = insurance/annuity_due."
    )
    return _own_basis.table("single_life", "Values on one life", definition, columns, chosen)
