"""The chapter of values on one basis: the specimen in the main book, and the body of a user's own."""

from decimal import Decimal
from typing import Any

from prym.actuarial.mortality import bases
from prym.book import plots
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import NotPrinted, Printed, Tables
from prym.wording import percent

TITLE = "Life table, commutation columns and annuities"
LAYOUTS = dict.fromkeys(("commutation", "single_life", "monthly", "joint_life"), Layout(sections=("interest",)))
_AGE, _TERM, _PRINTED_TERM = 40, 25, 20  # of the example; the last is that of a column of single_life


def facts(tables: Tables) -> dict[str, Any]:
    """An endowment insurance: from two rows of commutation columns, if those belong to one life."""
    table = tables["commutation"]
    if bases.basis(table.table.parameters["basis"]).by_age_alone:
        found = _from_commutation(table)
    else:
        found = _from_annuity(table := tables["single_life"])
    basis, age, rate = bases.basis(table.table.parameters["basis"]), found["age"], float(found["interest"])
    found["true"] = {
        "annuity": basis.annuity(age, rate, term=found["term"], timing="due"),
        "insurance": basis.insurance(age, rate, term=found["term"], endowment=True, timing="due"),
    }
    for values in (found["read"], found["true"]):
        values["premium"] = values["insurance"] / values["annuity"]
    return found


def _case(table: Printed) -> tuple[str, int]:
    ages = list(map(int, table.keys("age")))
    return table.keys("interest")[0], min(ages[: len(ages) // 2 + 1], key=lambda age: abs(age - _AGE))


def _from_commutation(table: Printed) -> dict[str, Any]:
    interest, age = _case(table)
    term = min(_TERM, int(table.keys("age")[-1]) - age)
    now, later = ({name: table.cell(name, interest, x) for name in "DNM"} for x in (age, age + term))
    if not term or not now["D"] or now["N"] == later["N"]:
        raise NotPrinted("too few ages or digits for an example")
    annuity, insurance = (now["N"] - later["N"]) / now["D"], (now["M"] - later["M"] + later["D"]) / now["D"]
    read = {"annuity": annuity, "insurance": insurance}
    return {"age": age, "term": term, "interest": interest, "now": now, "later": later, "read": read}


def _from_annuity(table: Printed) -> dict[str, Any]:
    interest, age = _case(table)
    annuity = table.cell(f"annuity_due_{_PRINTED_TERM}", interest, age)
    read = {"annuity": annuity, "insurance": 1 - annuity * Decimal(interest) / (1 + Decimal(interest))}
    return {"age": age, "term": _PRINTED_TERM, "interest": interest, "read": read}


def figure(tables: Tables) -> list[Plot]:
    values, age = tables["single_life"], PlotAxis("age $x$")
    annuities = [
        Trace(*values.series("annuity_due", "age", interest=interest), percent(interest))
        for interest in plots.spread(values.keys("interest"), 4)
    ]
    deaths = Trace(*tables["life_table"].series("q", "age"))
    return [Plot([deaths], age, PlotAxis("$q_x$", "log")), Plot(annuities, age, PlotAxis(r"$\ddot a_x$"))]
