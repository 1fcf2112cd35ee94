"""The chapter on Lerch's sums of discounted numbers."""

import math
from typing import TYPE_CHECKING, Any

from prym.book.layout import Layout
from prym.book.printed import Tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "Lerch’s sums of discounted numbers"
LAYOUTS = {"lerch_sums": Layout(sections=("interest",))}
_AGE, _INTEREST = 30, "0.04"


def facts(tables: Tables) -> dict[str, Any]:
    from prym.actuarial.bases import basis

    constant, sums = tables["lerch_constant"], tables["lerch_sums"]
    law: Any = basis(sums.table.parameters["basis"])
    term = int(sums.table.parameters["term"])
    rho, K = (float(constant.cell(column, _INTEREST)) for column in ("rho", "K"))
    z = -math.log(law.g) * law.c**_AGE
    terms = [-((-z) ** m) / (math.factorial(m) * (law.c**m * rho - 1)) for m in (1, 2, 3)]
    Phi, geometric, D = rho**_AGE * sum(terms), rho**_AGE / (1 - rho), rho**_AGE * math.exp(-z)
    S, later = (sums.cell("S", _INTEREST, age) for age in (_AGE, _AGE + term))
    return {
        "pole": law.c * law.s - 1,
        "age": _AGE,
        "interest": float(_INTEREST),
        "term": term,
        "rho": constant.cell("rho", _INTEREST),
        "K": constant.cell("K", _INTEREST),
        "z": z,
        "terms": terms,
        "Phi": Phi,
        "geometric": geometric,
        "result": geometric + Phi - K,
        "S": S,
        "later": later,
        "D": D,
        "temporary": float(S - later) / D,
        "true_temporary": sums.cell("temporary", _INTEREST, _AGE),
    }


def figure(figure: "Figure", tables: Tables) -> None:
    import numpy as np

    from prym.actuarial import lerch
    from prym.actuarial.bases import basis

    table = tables["lerch_sums"]
    law: Any = basis(table.table.parameters["basis"])
    left, right = figure.subplots(1, 2)
    # Close about the first pole, with a gap at it.
    pole, steps = min(max(law.c * law.s - 1, 0), 0.9), np.geomspace(0.0003, 0.045, 22)
    rates = pole + np.concatenate([-steps[::-1], [0], steps])
    sums = lerch.sums(law, _AGE, rates)
    gap = np.where(rates == pole, np.nan, 1)
    for values, label in ((sums.S, f"$S_{{{_AGE}}}$"), (sums.Phi * gap, rf"$\Phi({_AGE})$"), (sums.K * gap, "$K$")):
        left.plot(100 * rates, values, label=label)
    left.axhline(0, color="black", linewidth=0.3)
    left.set(xlabel="interest, %", ylim=(-sums.S[0] / 2, sums.S[0]))
    for rate in dict.fromkeys([table.keys("interest")[0], table.keys("interest")[-1]]):
        ages, errors = table.series("error", "age", interest=rate)
        right.semilogy(ages, np.abs(errors), label=f"{100 * float(rate):g} %")
    right.set(xlabel="$x$", ylabel=r"error of the estimate of $\ddot a - \bar a$")
    left.legend(loc="lower left")
    right.legend()
