"""The chapter on Lerch's sums of discounted numbers."""

import math
from contextlib import suppress
from typing import Any

from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import NotPrinted, Tables
from prym.wording import percent

TITLE = "Lerch’s sums of discounted numbers"
LAYOUTS = {"lerch_sums": Layout(sections=("interest",))}
_AGE, _INTEREST = 30, "0.04"


def facts(tables: Tables) -> dict[str, Any]:
    from prym.actuarial.mortality.bases import basis

    constant, sums = tables["lerch_constant"], tables["lerch_sums"]
    law: Any = basis(sums.table.parameters["basis"])
    term = int(sums.table.parameters["term"])
    rho, K = (float(constant.cell(column, _INTEREST)) for column in ("rho", "K"))
    z = law.B / math.log(law.c) * law.c**_AGE
    if z > 1 or constant.table.parameters["basis"] != sums.table.parameters["basis"]:
        raise NotPrinted("the example needs both tables on one basis, on which the series is short")
    if any(law.c**m * rho == 1 for m in range(4)):
        raise NotPrinted("ρ as printed lies on a pole")
    terms = [-((-z) ** m) / (math.factorial(m) * (law.c**m * rho - 1)) for m in (1, 2, 3)]
    Phi, geometric, D = rho**_AGE * sum(terms), rho**_AGE / (1 - rho), rho**_AGE * math.exp(-z)
    S, later = (sums.cell("S", _INTEREST, age) for age in (_AGE, _AGE + term))
    return {
        "pole": law.c * law.s - 1,
        "beyond": _beyond(tables, law.c * law.s - 1),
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


def _beyond(tables: Tables, pole: float) -> dict[str, Any] | None:
    """Eq. 6 at the first rate past the pole that both tables have."""
    constant, sums = tables["lerch_constant"], tables["lerch_sums"]
    for rate in sums.keys("interest"):
        with suppress(NotPrinted):
            if float(rate) > pole and constant.cell("rho", rate) != 1:
                rho, K = (constant.cell(column, rate) for column in ("rho", "K"))
                Phi, S = (sums.cell(column, rate, _AGE) for column in ("Phi", "S"))
                geometric = rho**_AGE / (1 - rho)
                found = {"Phi": Phi, "K": K, "S": S, "geometric": geometric, "result": geometric + Phi - K}
                return {"interest": float(rate), **found}
    return None


def figure(tables: Tables) -> list[Plot]:
    import numpy as np

    from prym.actuarial.mortality.bases import basis
    from prym.papers.lerch import library

    table = tables["lerch_sums"]
    law: Any = basis(table.table.parameters["basis"])
    # Close about the first pole, with a gap at it.
    pole, steps = min(max(law.c * law.s - 1, 0), 0.9), np.geomspace(0.0003, 0.045, 22)
    rates = pole + np.concatenate([-steps[::-1], [0], steps])
    sums = library.sums(law, _AGE, rates)
    gap = np.where(rates == pole, np.nan, 1)
    named = ((sums.S, f"$S_{{{_AGE}}}$"), (sums.Phi * gap, rf"$\Phi({_AGE})$"), (sums.K * gap, "$K$"))
    parts = [Trace(list(100 * rates), list(values), label) for values, label in named]
    errors = []
    for rate in dict.fromkeys([table.keys("interest")[0], table.keys("interest")[-1]]):
        ages, values = table.series("error", "age", interest=rate)
        errors.append(Trace(ages, list(map(abs, values)), percent(rate)))
    return [
        Plot(parts, PlotAxis("rate $i$, %"), PlotAxis("", low=-sums.S[0] / 2, high=sums.S[0]), zero=True),
        Plot(errors, PlotAxis("age $x$"), PlotAxis(r"error of the estimate of $\ddot a - \bar a$", "log")),
    ]
