"""The quantities that the papers print, each from its definition and the figures that its author worked from."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpq_poly

from prym.proof.domain import require
from prym.proof.functions import E1, phi
from prym.proof.mortality.laws import Law
from prym.proof.numbers import Real, ball
from prym.proof.papers.assumptions import whole
from prym.proof.papers.friedli import instalments, reserves
from prym.proof.papers.friedli.derivatives import Annuities, S, Tails
from prym.proof.papers.tauber.relative_error import EXTRA_BITS, error_function, matching

Figures = Mapping[str, fmpq]
_STEP = fmpq(1, 1000)  # of Friedli's relative variations
_INVERSE_ORDERS = {"inverse_linear": 1, "inverse_quadratic": 2, "inverse_cubic": 3}


def quantities() -> Callable[[str, Figures], Any]:
    """A function of a quantity's name and all its figures, for use at one precision."""

    @lru_cache(64)
    def basis(s: fmpq, g: fmpq, c: fmpq, interest: fmpq) -> tuple[Law, Annuities]:
        mapping = {"s": str(s), "g": str(g), "c": str(c)}
        return Law(mapping), Annuities(mapping, interest)

    def value(quantity: str, at: Figures) -> Real | None:
        if "i0" in at:
            return _lah(quantity, at)
        if quantity.startswith("tauber_"):
            return _tauber(quantity, at)
        x, i, t = (at.get(name, fmpq(0)) for name in ("x", "i", "t"))
        n = at.get("n", fmpq(1))
        if "g" in at:
            return _on_a_basis(quantity, *basis(at.get("s", fmpq(1)), at["g"], at["c"], i), x, i, at)
        delta = reserves.scaled_force_of_interest(n, i)
        definitions: dict[str, Callable[[], Real | None]] = {
            "E1": lambda: E1(x),
            "phi": lambda: phi(x, at["alpha"]),
            "pole": lambda: reserves.pole(delta) / n,
            "reserve": lambda: reserves.reserve(n * at["force"], delta, t / n),
            "least_force": lambda: reserves.force_of_least_reserve(delta, t),
            "least_reserve": lambda: reserves.reserve(reserves.force_of_least_reserve(delta, t), delta, t),
        }
        return definitions[quantity]()

    return value


def _tauber(quantity: str, at: Figures) -> Real:
    with ctx.workprec(ctx.prec + EXTRA_BITS):
        if quantity == "tauber_error":
            require(at["x"] >= 1, "x ≥ 1")
            return error_function(fmpq(1), fmpq(2, 3), fmpq(18))(at["x"])
        alpha = at["alpha"]
        sigma1, sigma2 = matching(alpha, (at["offset_1"], at["offset_2"]))[0]
        return {"tauber_tau": sigma1 - (alpha + 1) * (alpha - 2), "tauber_sigma1": sigma1, "tauber_sigma2": sigma2}[
            quantity
        ]


def _on_a_basis(quantity: str, life: Law, annuities: Annuities, x: fmpq, i: fmpq, at: Figures) -> Real | None:
    law, k, gamma = annuities.law, annuities.k, annuities.gamma
    definitions: dict[str, Callable[[], Real | None]] = {
        "xi": lambda: law.xi(x),
        "age_of_unit_xi": lambda: -gamma.log() / law.log_c,
        "k": lambda: k,
        "gamma": k.gamma,
        "digamma": k.digamma,
        "S": lambda: S(Tails(k), law.xi(x).log()),
        "force": lambda: life.force(x),
        "annuity_and_a_half": lambda: instalments.paid_in_arrears(life, x, i, 1) + fmpq(1, 2),
        "bound_I": lambda: instalments.bounds(life, x, i, 1)[0],
        "bound_II": lambda: instalments.bounds(life, x, i, 1)[1],
        "bound_III": lambda: instalments.bounds(life, x, i, 1)[2],
    }
    if quantity in definitions:
        return definitions[quantity]()
    # The derivatives come from the integral. Friedli's eq. 24, 25 and 41 only say how errors in ā and μ + δ pass on.
    by, slip = annuities.derivatives(x), at.get("annuity_error", 0)
    annuity = by["value"] + slip
    passed = (life.force(x) + annuities.delta) * slip + at.get("force_error", 0) * annuity
    by["g"] -= passed / (law.g * gamma * law.log_c)
    by["c"] += (x * passed - slip) / (law.c * law.log_c)
    values = {"annuity": annuity, "margin": -(by["age"] + passed) / annuity**2 - law.xi(x) * law.log_c**2}
    values |= {f"by_{name}": by[name] for name in "gsc"}
    return (values | {f"variation_{name}": _STEP * by[name] / annuity for name in "gsc"})[quantity]


def _lah(quantity: str, at: Figures) -> Real:
    """From the derivatives of a by i that his figures imply, and his differential equations (1953, eq. 7, 23, 29)."""
    i0 = at["i0"]
    if quantity == "series_error":
        return _series(at, "series", at["order"])(at["i"] - i0) - at["exact"]
    if quantity in _INVERSE_ORDERS:
        return 1 / _series(at, "inverse", _INVERSE_ORDERS[quantity])(at["i"] - i0) - at["exact"]
    if quantity == "improved":
        return at["a"] * _arctangent_form(at) - at["exact"]
    if quantity == "improved_increasing":
        return (1 + at["i"]) * (at["I"] / (1 + i0)) * _arctangent_form(at) - at["exact"]
    a, first = at["a"], -at["I"] / (1 + i0)
    if quantity == "inverse_series":  # the derivative of 1/a is a constant multiple of k0
        slope = _series(at, "k0", 2) * (-first / a**2 / at["k0_0"])
        return (slope.integral() + 1 / a)[whole(at["order"], "the order", 0, 3)]
    second = 2 * at["k1_0"] * first**2 / a
    if quantity == "guettinger":
        return at["exact"] - _at_constant_h(a, first, second, at["i"] - i0)
    third = second * (at["k1_1"] / at["k1_0"] - first / a + 2 * second / first)  # 2 k1 = a a″/a′², differentiated
    return -(1 + at["i"]) * _at_constant_h(first, second, third, at["i"] - i0) - at["exact"]


def _series(at: Figures, name: str, order: fmpq | int) -> fmpq_poly:
    return fmpq_poly([at[f"{name}_{power}"] for power in range(whole(order, "the order", 0) + 1)])


def _arctangent_form(at: Figures) -> arb:
    """The factor in his eq. 39 and 49. Its angle is the argument of a complex number that is linear in Δ."""
    change = at["i"] - at["i0"]
    across = at["slope"] * change + at["constant"]
    require(across > 0, "the arctangent stays on its branch")
    return (-at["factor"] * acb(across, at["top"] * change).arg()).exp()


def _at_constant_h(value: fmpq, first: fmpq, second: fmpq, change: fmpq) -> arb:
    """The function with this value and these derivatives whose f f″/f′² is constant, so that f/f′ is linear."""
    require(1 + (1 - value * second / first**2) * change * first / value > 0, "no pole lies between the rates")
    start, slope = acb(value / first), acb(1 - value * second / first**2)
    return value * acb.integral(lambda u, _: 1 / (start + slope * u), 0, ball(change)).real.exp()
