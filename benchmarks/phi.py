"""The speed of φ at a million points, beside scipy, mpmath and Arb."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

import prym
from benchmarks import page, phi_routes, timing

_POINTS = 1_000_000
# Each route, and how many of the points it is given.
_ROUTES = {
    "`prym.phi`": (prym.phi, _POINTS),
    "scipy `gammaincc` with the recurrence": (phi_routes.gammaincc, _POINTS),
    "scipy `hyperu`": (phi_routes.hyperu, 100_000),
    "mpmath `expint`": (phi_routes.mpmath_expint, 1000),
    "mpmath `hyperu`": (phi_routes.mpmath_hyperu, 1000),
    "`mpmath.fp.expint`, in plain floats": (phi_routes.mpmath_floats, 5000),
    "Arb `expint`, to 53 good bits": (phi_routes.arb_expint, 5000),
}


def measure() -> page.Section:
    xi, alpha = phi_routes.typical_points(_POINTS)
    calls = {name: partial(route, xi[:count], alpha[:count]) for name, (route, count) in _ROUTES.items()}
    each = {name: seconds / _ROUTES[name][1] for name, seconds in timing.race(calls, 5).items()}
    ratios = {name: seconds / each["`prym.phi`"] for name, seconds in each.items()}
    with ProcessPoolExecutor() as pool:
        true = np.hstack(list(pool.map(phi_routes.truth, np.split(xi, 100), np.split(alpha, 100))))
    peaks = {}
    for name, call in calls.items():
        errors = phi_routes.errors(call(), true[:, : _ROUTES[name][1]])
        timing.require(np.median(errors) < 1e-12, f"{name} does not compute φ")
        peaks[name] = errors.max()

    def against(peer: str) -> page.Headline:
        best = min((name for name in ratios if name.startswith(peer)), key=ratios.__getitem__)
        return page.faster("φ at a million points", best, ratios[best])

    rows = [[name, f"{_ROUTES[name][1]:,}", page.figure(ratios[name]), page.figure(peaks[name])] for name in ratios]
    return page.Section(
        "Speed of φ",
        [
            against("scipy"),
            against("mpmath"),
            page.Headline("Peak relative error at those points", "Arb", peaks["`prym.phi`"], ""),
        ],
        [
            "ξ is log-uniform from 1e-5 to 100, α is uniform from 1 to 2, and a fifth of the α lie within 1e-6 of a "
            "whole number. The slow routes get the first of the same points. mpmath works at 53 bits. Its `fp` "
            "context gives up the control of precision, so it is listed apart.",
            page.table(["Route", "Points", "Time for a value (prym = 1)", "Peak relative error"], rows),
        ],
    )
