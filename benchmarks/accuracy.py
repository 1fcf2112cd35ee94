"""Peak and mean error of φ by region, beside scipy and mpmath, and the map of it."""

import numpy as np
from matplotlib.colors import BoundaryNorm
from matplotlib.figure import Figure

import prym
from benchmarks import page, phi_routes

_ROUTES = {
    "prym": prym.phi,
    "scipy `hyperu`": phi_routes.hyperu,
    "scipy `gammaincc`": phi_routes.gammaincc,
    "mpmath `expint`": phi_routes.mpmath_expint,
}
_POINTS = 3000  # in each region
# Powers of ten of ξ, the range of α, and how α is drawn from it.
_REGIONS = [
    ((-5, 0), (1, 2), "any"),
    ((0, 2), (1, 2), "any"),
    ((-12, -5), (-1, 10), "any"),
    ((-5, 2), (-1, 10), "any"),
    ((2, 6), (-1, 10), "any"),
    ((-12, 6), (-1, 10), "nearly whole"),
    ((-12, 6), (-1, 10), "whole"),
    ((-3, 3), (-50, -1), "any"),
    ((-3, 3), (10, 50), "any"),
    ((-3, 3), (10, 50), "whole"),
]
_MAP = page.PATH.with_name("phi-error.png")
_POINTS_TO_A_TILE = 8


def measure() -> page.Section:
    random = np.random.default_rng(phi_routes.SEED)
    rows, peaks = [], {True: 0.0, False: 0.0}
    for powers, (low, high), kind in _REGIONS:
        xi, alpha = 10 ** random.uniform(*powers, _POINTS), random.uniform(low, high, _POINTS)
        if kind != "any":
            alpha = np.clip(np.rint(alpha) + (kind != "whole") * _hairs(random, _POINTS), low, high)
        errors = _errors(xi, alpha)
        inner = low >= -1 and high <= 10
        peaks[inner] = max(peaks[inner], errors["prym"].max())
        orders = f"{low} to {high}".replace("-", "−") + ("" if kind == "any" else f", {kind}")
        rows.append([" to ".join(f"1e{power}" if power else "1" for power in powers), orders])
        rows[-1] += map(_peak_and_mean, errors.values())
    _draw_map(random)
    return page.Section(
        "Error of φ",
        [
            page.Headline("Peak error of φ, −1 ≤ α ≤ 10", "Arb", peaks[True], ""),
            page.Headline("Peak error of φ, other α to ±50", "Arb", peaks[False], ""),
        ],
        [
            f"Peak / mean relative error at {_POINTS:,} random points in each region, against Arb with 70 good bits. "
            "These are samples, not bounds. A nearly whole α is 1e-15 to 1e-6 from a whole number. A point is lost "
            "where a route gives no number or is off by over 100%; peak and mean leave those out. The `gammaincc` "
            "route loses every point at which e^ξ overflows.",
            page.table(["ξ", "α", *_ROUTES], rows),
            f"![Peak relative error of φ by ξ and α, for prym, scipy and mpmath]({_MAP.name})",
            f"Each tile shows the worst of {_POINTS_TO_A_TILE} points. In the tiles around a whole α, half of the "
            "points are nearly whole.",
        ],
    )


def _hairs(random: np.random.Generator, shape: int | tuple[int, ...]) -> np.ndarray:
    return random.choice([-1, 1], shape) * 10 ** random.uniform(-15, -6, shape)


def _errors(xi: np.ndarray, alpha: np.ndarray) -> dict[str, np.ndarray]:
    true = phi_routes.truth(xi, alpha)
    return {name: phi_routes.errors(route(xi, alpha), true) for name, route in _ROUTES.items()}


def _peak_and_mean(errors: np.ndarray) -> str:
    kept = errors[errors <= 1]
    lost = f", {errors.size - kept.size:,} lost" if kept.size < errors.size else ""
    return f"{page.figure(kept.max())} / {page.figure(kept.mean())}{lost}" if kept.size else "all lost"


def _draw_map(random: np.random.Generator) -> None:
    powers, orders = np.arange(-11.75, 6, 0.5), np.arange(-1, 10.1, 0.25)  # the middles of the tiles
    shape = (orders.size, powers.size, _POINTS_TO_A_TILE)
    middles = orders[:, None, None]
    near = (middles % 1 == 0) & (np.arange(_POINTS_TO_A_TILE) % 2 == 0)
    alpha = middles + np.where(near, _hairs(random, shape), random.uniform(-0.125, 0.125, shape))
    xi = 10 ** (powers[:, None] + random.uniform(-0.25, 0.25, shape))
    figure = Figure((10, 3.1), layout="constrained")
    panels = figure.subplots(1, len(_ROUTES), sharey=True)
    levels = [-17, -16, -15, -14, -12, -10, -8, -4, 0]
    for panel, (name, errors) in zip(panels, _errors(xi.ravel(), alpha.ravel()).items(), strict=True):
        worst = np.log10(errors.reshape(shape).max(axis=2).clip(1e-17, 10))
        tiles = panel.pcolormesh(powers, orders, worst, cmap="magma_r", norm=BoundaryNorm(levels, 256, extend="max"))
        panel.set(title=name.replace("`", ""), xlabel="log₁₀ ξ", xticks=range(-12, 7, 6))
    panels[0].set_ylabel("α")
    figure.colorbar(tiles, ax=panels, label="log₁₀ of the relative error", pad=0.015)
    figure.savefig(_MAP, dpi=100, metadata={"Software": None})
