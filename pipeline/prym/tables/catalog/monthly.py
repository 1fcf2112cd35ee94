"""Annuities paid monthly on one life: for life, for a term, and with a guarantee."""

from functools import cache

from prym.actuarial.contract import Contract
from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.tables import settings
from prym.tables.catalog import _own_basis
from prym.tables.model import Column, Parameters, Row, RowFunction, Table

SETTINGS = _own_basis.BY_RATE_AND_AGE
_TERMS, _GUARANTEES = (10, 20), (5, 10)
_MONTHLY = Contract("annuity", timing="due", per_year=12)


def declare(chosen: settings.Values) -> Table:
    columns = (
        Column("annuity_due", r"$\ddot a_x^{(12)}$", decimals(5)),
        Column("annuity_immediate", "$a_x^{(12)}$", decimals(5)),
        *(Column(f"annuity_due_{n}", rf"$\ddot a_{{x:\overline{{{n}}}|}}^{{(12)}}$", decimals(5)) for n in _TERMS),
        *(Column(f"guaranteed_{n}", f"{n} years certain", decimals(5)) for n in _GUARANTEES),
    )
    definition = (
        "With v = 1/(1 + interest): annuity_due is the sum of v^t tpx/12 over t = 0, 1/12, 2/12, ..., and "
        "annuity_immediate the same without t = 0; annuity_due_n has only the terms with t below n; "
        "guaranteed_n is annuity_due with 1 in place of tpx while t is below n."
    )
    return _own_basis.table("monthly", "Monthly annuities", definition, columns, chosen)


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    life = _own_basis.yearly(ar, parameters)

    @cache
    def certain(interest: Number, years: int) -> Number:
        first_year = sum(ar.discount(interest, ar.number(month) / 12) for month in range(12)) / 12
        return first_year * sum((1 + interest) ** -year for year in range(years))

    def row(interest: Number, age: Number) -> Row:
        due = life.whole_life(_MONTHLY, int(age), interest)
        temporary = life.temporary(_MONTHLY, int(age), interest, max(_TERMS))
        return {
            "annuity_due": due,
            "annuity_immediate": due - ar.number(1) / 12,
            **{f"annuity_due_{n}": temporary[n].annuity for n in _TERMS},
            **{f"guaranteed_{n}": certain(interest, n) + due - temporary[n].annuity for n in _GUARANTEES},
        }

    return row
