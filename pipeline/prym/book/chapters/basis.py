"""The chapter of values on one basis: the specimen in the main book, and the body of a user's own."""

from typing import TYPE_CHECKING, Any

from prym.actuarial.mortality import bases
from prym.book import plots
from prym.book.layout import Layout
from prym.book.printed import NotPrinted, Tables
from prym.wording import percent

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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


def figure(figure: "Figure", tables: Tables) -> None:
    (left, right), values = figure.subplots(1, 2), tables["single_life"]
    left.plot(*tables["life_table"].series("q", "age"))
    left.set(xlabel="age $x$", ylabel="$q_x$", yscale="log")
    for interest in plots.spread(values.keys("interest"), 4):
        label = percent(interest)
        right.plot(*values.series("annuity_due", "age", interest=interest), label=label)
    right.set(xlabel="age $x$", ylabel=r"$\ddot a_x$")
    right.legend()
