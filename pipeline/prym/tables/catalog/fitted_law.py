"""A life table beside the Makeham law fitted to it: one-year q and annuities-due by both."""

from prym.actuarial.mortality import bases
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.errors import InputError
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "basis": settings.basis(None),
    "law": settings.basis(None, makeham=True),
    "fitted": settings.grid("30(1)90", 0, 200, whole=True),
    "left_out": settings.grid(None, 0, 200, whole=True),
    "age": settings.grid(None, 0, 200, whole=True),
    "interest": settings.number("0.03", "-0.5", 1),
    "digits": settings.digits(5),
}


def declare(chosen: settings.Values) -> Table:
    table, law = chosen["basis"], chosen["law"]
    if table is None or table.from_law or not table.by_age_alone:
        raise InputError(
            "basis: this table needs a life table by age alone; `prym build --life-table FILE` supplies it"
        )
    if law is None:
        raise InputError("law: the fitted law is missing; `prym fit FILE` prints its constants")
    first = max(table.first_age, law.first_age)
    for key in ("fitted", "left_out", "age"):
        if chosen[key] and not first <= chosen[key].first <= chosen[key].last <= table.last_age:
            raise InputError(f"{key}: {chosen[key].text} goes outside the ages {first} to {table.last_age}")
    digits, finer = decimals(chosen["digits"]), decimals(min(chosen["digits"] + 3, settings.MAX_DIGITS))
    return Table(
        "fitted_law",
        "The life table and its fitted law",
        "q_table and q_law are the chances of dying within a year, by the life table (basis) and by the law; "
        "residual = q_table/q_law - 1. annuity_table and annuity_law are the sums of v^k kpx over k = 0, 1, ..., "
        "with v = 1/(1 + interest); difference = annuity_law - annuity_table. "
        "The law's constants are taken as exact; they were fitted over the ages `fitted`, less `left_out`.",
        (Axis("age", "$x$", chosen["age"] or chosen["fitted"]),),
        (
            Column("q_table", "$q_x$, table", finer),
            Column("q_law", "$q_x$, law", finer),
            Column("residual", "Residual", digits),
            Column("annuity_table", r"$\ddot a_x$, table", digits),
            Column("annuity_law", r"$\ddot a_x$, law", digits),
            Column("difference", "Difference", digits),
        ),
        {
            "basis": table.as_mapping(),
            "law": law.as_mapping(),
            "interest": chosen["interest"],
            "fitted": [chosen["fitted"][0], chosen["fitted"][-1]],
            "left_out": list(chosen["left_out"] or ()),
        },
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    both = bases.basis(parameters["basis"]), bases.basis(parameters["law"])
    interest = ar.constant(parameters["interest"])

    def row(age: Number) -> Row:
        q_table, q_law = (values.q(ar, basis, age) for basis in both)
        by_table, by_law = (values.annuity(ar, basis, age, interest, timing="due") for basis in both)
        return {
            "q_table": q_table,
            "q_law": q_law,
            "residual": q_table / q_law - 1,
            "annuity_table": by_table,
            "annuity_law": by_law,
            "difference": by_law - by_table,
        }

    return row
