"""The chapter of values on one basis: the specimen in the main book, and the body of a user's own."""

from typing import Any

from prym.actuarial.mortality import bases
from prym.book import plots
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Series
from prym.book.printed import NotPrinted, Tables
from prym.wording import percent

TITLE = "Life table, commutation columns and annuities"
LAYOUTS = dict.fromkeys(("commutation", "single_life", "joint_life"), Layout(sections=("interest",)))


def facts(tables: Tables) -> dict[str, Any]:
    table = tables["commutation"]
    interest, ages = table.keys("interest")[0], list(map(int, table.keys("age")))
    age = min(ages[: len(ages) // 2 + 1], key=lambda age: abs(age - 40))
    term = min(25, ages[-1] - age)
    now, later = ({name: table.cell(name, interest, x) for name in "DNM"} for x in (age, age + term))
    if not term or not now["D"]:
        raise NotPrinted("too few ages for an example")
    basis, rate = bases.basis(table.table.parameters["basis"]), float(interest)
    annuity, insurance = (now["N"] - later["N"]) / now["D"], (now["M"] - later["M"] + later["D"]) / now["D"]
    true = (
        basis.annuity(age, rate, term=term, timing="due"),
        basis.insurance(age, rate, term=term, endowment=True, timing="due"),
    )
    return {"age": age, "term": term, "interest": interest, "now": now, "later": later} | {
        "read": {"annuity": annuity, "insurance": insurance, "premium": insurance / annuity},
        "true": {"annuity": true[0], "insurance": true[1], "premium": true[1] / true[0]},
    }


def figure(tables: Tables) -> list[Plot]:
    values, age = tables["single_life"], PlotAxis("age $x$")
    annuities = [
        Series(*values.series("annuity_due", "age", interest=interest), percent(interest))
        for interest in plots.spread(values.keys("interest"), 4)
    ]
    deaths = Series(*tables["life_table"].series("q", "age"))
    return [Plot([deaths], age, PlotAxis("$q_x$", "log")), Plot(annuities, age, PlotAxis(r"$\ddot a_x$"))]
