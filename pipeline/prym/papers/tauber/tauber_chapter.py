"""The chapter on Tauber's approximation and its rivals."""

from decimal import Decimal
from typing import Any

import numpy as np

from prym.book import lagrange
from prym.book.layout import Layout
from prym.book.plots import Plot, PlotAxis, Trace
from prym.book.printed import Printed, Tables
from prym.papers.tauber.approximations import Tauber
from prym.papers.tauber.rational import three_terms
from prym.special.prym_function import phi

TITLE = "Tauber’s approximation"
_METHODS = {
    "tauber": "Tauber’s formula",
    "power_series": "Power series",
    "van_der_belt": "Van der Belt, McClintock",
    "asymptotic": "Asymptotic series",
    "legendre": "Legendre (I, II)",
    "nielsen_even": "Nielsen (III)",
    "nielsen_odd": "Nielsen (IV)",
    "schloemilch": "Schlömilch",
    "lerch_semiconvergent": "Lerch, semiconvergent",
    "lerch_differences": "Lerch, differences",
}
LAYOUTS = {
    "tauber_cubic": Layout(
        sections=("choice",),
        names={"exact_match": "exact at $x = 1$ and $x = 2$", "offsets": "with his offsets"},
    ),
    "tauber_methods": Layout(
        across="x", sections=("alpha",), names=_METHODS, keep=lambda row: bool(row["relative_error"])
    ),
}
_PUBLISHED = ((1, 2 / 3, 18), (2, 2.78, 72.37))  # α, σ1, σ2 in Tauber 1929, eqs. 2 and 29
_RULES = {
    "least_sigma": r"The least $\sigma_1$",
    "quadratic": "The parabola",
    "exact_match": "The cubic, exact at 1 and 2",
    "offsets": "The cubic, with his offsets",
}
_X, _ALPHA = 2.5, 1.5


def facts(tables: Tables) -> dict[str, Any]:
    minimax = tables["tauber_minimax"]
    sigma1, sigma2 = (minimax.cell(name, _ALPHA) for name in ("sigma1", "sigma2"))
    tau, rho = float(sigma1) - _ALPHA**2 + _ALPHA + 2, 2 * _ALPHA + 2
    result, true = three_terms(_X, _ALPHA, float(sigma1), float(sigma2)), float(phi(_X, _ALPHA))
    return {
        "x": _X,
        "alpha": _ALPHA,
        "sigma1": sigma1,
        "sigma2": sigma2,
        "tau": tau,
        "T1": _X**2 + rho * _X + float(sigma1),
        "T2": _X**2 + rho * (1 + 4 / tau) * _X + float(sigma2),
        "result": result,
        "true": true,
        "error": result / true - 1,
        "largest": minimax.cell("largest_error", _ALPHA),
        "between": _error_between(minimax),
        "rules": [*map(_by_rule, _RULES), _compared("The best constants", sigma1, sigma2)],
        "ends": [
            {"alpha": his[0], "his": Tauber(*his).largest_error(), "least": minimax.cell("largest_error", his[0])}
            for his in _PUBLISHED
        ],
    }


def _by_rule(choice: str) -> dict[str, Any]:
    fitted = Tauber.fit(_ALPHA, choice)
    return _compared(_RULES[choice], Decimal(f"{fitted.sigma1:#.6g}"), Decimal(f"{fitted.sigma2:#.6g}"))


def _compared(name: str, sigma1: Decimal, sigma2: Decimal) -> dict[str, Any]:
    """The error is that of the constants as printed."""
    error = Tauber(_ALPHA, float(sigma1), float(sigma2)).largest_error()
    return {"name": name, "sigma1": sigma1, "sigma2": sigma2, "error": error}


def _error_between(constants: Printed) -> float:
    """The largest relative error of eq. 21, interpolated with four points to the α between the rows."""
    keys, x, worst = constants.keys("alpha"), np.geomspace(1, 20, 100), 0.0
    rows = [three_terms(x, *(float(row[name]) for name in ("alpha", "sigma1", "sigma2"))) for row in constants.rows()]
    for interval, run in enumerate(lagrange.even_runs(keys)):
        used = lagrange.window(interval, run, 4)
        for p in (0.25, 0.5, 0.75):
            read = np.dot(lagrange.weights(interval - used.start + p, len(used)), rows[used.start : used.stop])
            true = phi(x, (1 - p) * float(keys[interval]) + p * float(keys[interval + 1]))
            worst = max(worst, float(np.abs(read / true - 1).max()))
    return worst


def figure(tables: Tables) -> list[Plot]:
    minimax, cubic = tables["tauber_minimax"], tables["tauber_cubic"]
    alpha, x = minimax.keys("alpha")[-1], np.geomspace(1, 20, 200)
    by_x, by_alpha = [], []
    for label, table, choice in (
        ("best constants", minimax, {}),
        ("his offsets", cubic, {"choice": "offsets"}),
        ("exact at 1 and 2", cubic, {"choice": "exact_match"}),
    ):
        sigmas = (float(table.cell(name, *choice.values(), alpha)) for name in ("sigma1", "sigma2"))
        relative = three_terms(x, float(alpha), *sigmas) / phi(x, float(alpha)) - 1
        by_x.append(Trace(list(x), list(1e5 * relative), label))
        alphas, errors = table.series("largest_error", "alpha", **choice)
        by_alpha.append(Trace(alphas, [1e5 * error for error in errors]))
    return [
        Plot(by_x, PlotAxis("$x$", "log"), PlotAxis(rf"$10^5\,e(x)$ at $\alpha = {alpha}$"), zero=True),
        Plot(by_alpha, PlotAxis(r"$\alpha$"), PlotAxis(r"largest $10^5\,|e|$", low=0)),
    ]
