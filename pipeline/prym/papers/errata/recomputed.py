"""The quantities that the papers print, recomputed from the figures that their authors worked from."""

from collections.abc import Callable, Mapping
from functools import cache

from mpmath import mp, mpf

from prym.actuarial.mortality.laws import Makeham
from prym.actuarial.valuation.values import annuity, force
from prym.arithmetic import Arithmetic, Number
from prym.papers.friedli import de_moivre_reserves, sensitivities, woolhouse_remainder
from prym.papers.friedli.s_integral import S
from prym.papers.tauber.constants import from_cubic
from prym.papers.tauber.rational import three_terms

Texts = Mapping[str, str]  # exact expressions, by name
Numbers = Mapping[str, Number]


def recomputer(ar: Arithmetic) -> Callable[[str, Texts, Texts], Number]:
    """A function of a quantity's name, its arguments and the given figures, which keeps what entries share."""
    law = cache(Makeham.from_sgc)

    @cache
    def slopes(basis: Makeham, x: Number, i: Number) -> sensitivities.Sensitivities:
        return sensitivities.of_annuity(ar, basis, x, i, None)

    def recompute(quantity: str, at: Texts, given: Texts) -> Number:
        numbers = {name: ar.constant(text) for name, text in {**at, **given}.items() if name != "table"}
        if "i0" in at:
            return _lah(ar, quantity, numbers)
        if quantity.startswith("tauber_"):
            return _tauber(ar, quantity, numbers)
        if "g" not in given:
            return _without_a_basis(ar, quantity, numbers)
        basis = law(given.get("s", "1"), given["g"], given["c"])
        if quantity.startswith(("by_", "variation_", "margin")) or quantity == "annuity":
            return _from_slopes(ar, quantity, basis, slopes(basis, numbers["x"], numbers["i"]), numbers)
        return _on_a_basis(ar, quantity, basis, numbers.get("x", 0), numbers.get("i", 0))

    return recompute


def _tauber(ar: Arithmetic, quantity: str, at: Numbers) -> Number:
    """The error of his eq. 2, or the constants that his rule gives for the offsets that he states."""
    if quantity == "tauber_error":
        return three_terms(at["x"], 1, ar.number(2) / 3, 18) / ar.phi(at["x"], 1) - 1
    alpha = mpf(at["alpha"])
    sigma1, sigma2 = from_cubic(alpha, (at["offset_1"], at["offset_2"]))[0]
    return {"tauber_tau": sigma1 - alpha**2 + alpha + 2, "tauber_sigma1": sigma1, "tauber_sigma2": sigma2}[quantity]


def _without_a_basis(ar: Arithmetic, quantity: str, at: Numbers) -> Number:
    if quantity == "E1":
        return ar.exp(-at["x"]) * ar.phi(at["x"], 1)
    if quantity == "phi":
        return ar.phi(at["x"], at["alpha"])
    n, zero = at.get("n", 1), ar.number(0)
    delta = n * ar.log1p(at.get("i", zero))
    if quantity == "pole":
        return de_moivre_reserves.pole(ar, delta) / n
    if quantity == "reserve":
        return de_moivre_reserves.reserve(ar, n * at["force"], delta, at["t"] / n)
    least = de_moivre_reserves.force_of_least_reserve(ar, zero, at["t"])
    return {"least_force": least, "least_reserve": de_moivre_reserves.reserve(ar, least, zero, at["t"])}[quantity]


def _on_a_basis(ar: Arithmetic, quantity: str, law: Makeham, x: Number, i: Number) -> Number:
    A, B, log_c = law.constants(ar)
    xi, k = B / log_c * ar.exp(x * log_c), -(A + ar.log1p(i)) / log_c
    formulas: dict[str, Callable[[], Number]] = {
        "xi": lambda: xi,
        "age_of_unit_xi": lambda: -ar.log(B / log_c) / log_c,
        "k": lambda: k,
        "gamma": lambda: mp.gamma(k),
        "digamma": lambda: mp.digamma(k),
        "S": lambda: S(ar, xi, k),
        "force": lambda: force(ar, law, x),
        "annuity_and_a_half": lambda: annuity(ar, law, x, i, timing="immediate") + ar.number(1) / 2,
        "bound_I": lambda: woolhouse_remainder.bounds(ar, law, x, i, 1)[0],
        "bound_II": lambda: woolhouse_remainder.bounds(ar, law, x, i, 1)[1],
        "bound_III": lambda: woolhouse_remainder.bounds(ar, law, x, i, 1)[2],
    }
    return formulas[quantity]()


def _from_slopes(ar: Arithmetic, quantity: str, law: Makeham, true: sensitivities.Sensitivities, at: Numbers) -> Number:
    """Friedli's own working (1918, eq. 24, 25, 41, 44b and 48), into which the errors of ā and μ + δ enter."""
    A, B, log_c = law.constants(ar)
    x, delta, a = at["x"], ar.log1p(at["i"]), true.value + at.get("annuity_error", 0)
    by_age = (force(ar, law, x) + delta + at.get("force_error", 0)) * a - 1
    by = {
        "g": -by_age / (at["g"] * B),
        "s": true.s,
        "c": (x * by_age + (A + delta) * at["s"] * true.s - a) / (at["c"] * log_c),
    }
    values = {"annuity": a, "margin": -by_age / (a * a) - B * log_c * ar.exp(x * log_c)}
    for name, slope in by.items():
        values |= {f"by_{name}": slope, f"variation_{name}": slope / (1000 * a)}  # for a step of 0.001
    return values[quantity]


def _lah(ar: Arithmetic, quantity: str, at: Numbers) -> Number:
    """Lah 1953, from his printed values at the rate i0."""
    if quantity == "inverse_series":  # eq. 53, with p from eq. 55
        order, p = int(at["order"]), at["k0_0"] * at["a"] ** 2 * (1 + at["i0"]) / at["I"]
        return at[f"k0_{order - 1}"] / (order * p) if order else 1 / at["a"]
    change = at["i"] - at["i0"]
    if quantity == "series_error":  # eqs. 14 and 27
        return sum(at[f"series_{order}"] * change**order for order in range(int(at["order"]) + 1)) - at["exact"]
    if quantity.startswith("improved"):  # eqs. 39 and 49
        start = at["a"] if quantity == "improved" else at["I"] * (1 + at["i"]) / (1 + at["i0"])
        angle = ar.atan(at["top"] * change / (at["slope"] * change + at["constant"]))
        return start * ar.exp(-at["factor"] * angle) - at["exact"]
    if quantity.startswith("inverse"):
        terms = {"inverse_linear": 2, "inverse_quadratic": 3, "inverse_cubic": 4}[quantity]
        return 1 / sum(at[f"inverse_{order}"] * change**order for order in range(terms)) - at["exact"]
    h1, A1 = 2 * at["k1_0"], at["a"] * (1 + at["i0"]) / at["I"]
    if quantity == "guettinger":  # eq. 34; table 3 alone prints exact minus approximate
        return at["exact"] - at["a"] * ar.power(1 + (h1 - 1) * change / A1, 1 / (1 - h1))
    A2 = A1 / h1
    h2 = (2 * h1 - 1 - 2 * at["k1_1"] * A2) / h1  # eq. 9
    growth = ar.power(1 + (h2 - 1) * change / A2, 1 / (1 - h2))  # eq. 46
    return at["I"] * (1 + at["i"]) / (1 + at["i0"]) * growth - at["exact"]
