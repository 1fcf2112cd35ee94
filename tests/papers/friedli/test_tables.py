from decimal import Decimal
from functools import cache

import pytest
from mpmath import mp, mpf

from prym.errors import InputError
from prym.proof.verify import faults
from prym.tables import compute, config

SAMPLES = {
    "friedli_s": {"log10_lambda": "-2.4, 0.6", "k": "-1.0, -0.4, 0.0"},
    "friedli": {"age": "75"},
    "friedli_reserves": {"age": "45", "duration": "15"},
    "woolhouse": {"per_year": "4", "age": "65"},
    "de_moivre": {"t_over_n": "0.3", "n_lambda": "0.6"},
    "de_moivre_limit": {"t_over_n": "0.25"},
    "de_moivre_poles": {"term": "25", "interest": "0, 0.035"},
    "de_moivre_crossing": {"n_lambda": "0.5", "n_lambda_other": "0.8"},
}


@pytest.fixture(autouse=True)
def precision():
    with mp.workdps(25):
        yield


@cache
def sample(name):
    table = config.declare(name, SAMPLES[name])
    return table, list(compute.rows(table))


def rows(name):
    table, lines = sample(name)
    return [dict(zip(table.header, line, strict=True)) for line in lines]


def assert_rounded(row, **true):
    for column, value in true.items():
        assert abs(mpf(row[column]) - value) <= mpf(10) ** Decimal(row[column]).as_tuple().exponent / 2, column


def constants(name="", step=0):
    """A + δ, ξ at age 0 and c of the A.F. basis at 3 %, and a shift of age, with one constant changed."""
    at = {"s": mpf("0.994993"), "g": mpf("0.99844"), "c": mpf("1.0916817"), "delta": mp.log("1.03"), "age": 0}
    at |= {"A": -mp.log(at["s"]), "B": -mp.log(at["g"]) * mp.log(at["c"])}
    at[name.removesuffix("_with_B") or "age"] += step
    if name in ("A", "B", "c_with_B"):
        return at["A"] + at["delta"], at["B"] / mp.log(at["c"]), at["c"], 0
    return at["delta"] - mp.log(at["s"]), -mp.log(at["g"]), at["c"], at["age"]


def discounted(x, rate, gamma, c, shift):
    return lambda t: mp.exp(-rate * t - gamma * c ** (x + shift) * (c**t - 1))


def annuity(x, term, *change):
    return mp.quad(discounted(x, *constants(*change)), mp.linspace(0, term or 130 - x, 4), method="gauss-legendre")


def derivatives(value):
    names, h = ("g", "s", "c", "delta", "age", "A", "B", "c_with_B"), mpf("1e-11")
    return {f"by_{name}": (value(name, h) - value(name, -h)) / (2 * h) for name in names}


def de_moivre(force, t, interest):
    def annuity(t):
        return mp.quad(lambda u: (1 + mpf(interest)) ** (20 * (t - u)) * (1 - force * u) / (1 - force * t), [t, 1])

    return 1 - annuity(t) / annuity(0)


def test_S_is_its_integral():
    for row in rows("friedli_s"):
        lam, k = 10 ** mpf(row["log10_lambda"]), mpf(row["k"])
        S = mp.quad(lambda u, lam=lam, k=k: mp.exp(-u) * u ** (k - 1) * mp.log(u / lam), [lam, 4, 20, 80])
        assert_rounded(row, S=S, scaled_S=S * mp.exp(lam) / lam**k)


def test_derivatives_and_variations_of_the_annuity_are_difference_quotients():
    value, slopes = annuity(75, None), derivatives(lambda *change: annuity(75, None, *change))
    variations = {f"variation_{name}": slopes[f"by_{name}"] / value / 1000 for name in ("g", "s", "c", "delta")}
    assert_rounded(*rows("friedli"), annuity=value, **slopes, **variations)


@pytest.mark.parametrize(("at", "term", "left"), [(0, None, None), (1, 30, 15)])
def test_derivatives_of_reserves_are_difference_quotients(at, term, left):
    def reserve(*change):
        return 1 - annuity(60, left, *change) / annuity(45, term, *change)

    assert_rounded(rows("friedli_reserves")[at], reserve=reserve(), **derivatives(reserve))


def test_woolhouses_remainder_is_the_integral_less_the_corrected_sum():
    rate, gamma, c, _ = constants()
    yearly, quarterly = (mp.fsum(map(discounted(65, *constants()), mp.arange(1 / m, 70, 1 / m))) / m for m in (1, 4))
    forces, b = rate + gamma * c**65 * mp.log(c), mp.exp(gamma * c**65) * mp.log(c) ** 4 / 30
    formula, first = quarterly + mpf(1) / 8 - forces / 192, b / (4**5 * (1 - mp.exp(-rate / 4)))
    assert_rounded(
        *rows("woolhouse"),
        annuity_immediate=quarterly,
        woolhouse=formula,
        remainder=annuity(65, None) - formula,
        instalment_remainder=quarterly - (yearly + mpf(3) / 8 - 15 * forces / 192),
        bound_I=first,
        bound_II=first * (1 - rate / 8 + rate**2 / 112),
        bound_III=b / (rate * 4**4),
    )


@pytest.mark.parametrize(("at", "i"), [(0, "0"), (1, "0.04")])
def test_de_moivre_reserves_their_least_and_their_crossing_come_from_the_integral(at, i):
    assert_rounded(rows("de_moivre")[at], reserve=de_moivre(mpf("0.6"), mpf("0.3"), i))
    h = mpf("1e-6")
    force = mp.findroot(lambda x: (de_moivre(x + h, 0.25, i) - de_moivre(x - h, 0.25, i)) / h, (0.5, 0.6), tol=1e-20)
    least = de_moivre(force, 0.25, i)
    assert_rounded(
        rows("de_moivre_limit")[at], n_lambda=force, least_reserve=least, shortfall=de_moivre(0, 0.25, i) - least
    )
    t = mp.findroot(lambda t: de_moivre(0.5, t, i) - de_moivre(mpf("0.8"), t, i), (0.5, 0.6), tol=1e-20)
    assert_rounded(rows("de_moivre_crossing")[at], t_over_n=t)


def test_the_annuity_vanishes_at_the_pole():
    for row in rows("de_moivre_poles"):
        v = 1 / (1 + mpf(row["interest"]))
        assert_rounded(row, pole=mp.quad(lambda u, v=v: v**u, [0, 25]) / mp.quad(lambda u, v=v: u * v**u, [0, 25]))


@pytest.mark.parametrize("name", SAMPLES)
def test_the_proof_catches_a_last_digit_off_in_every_column(name):
    table, lines = sample(name)
    assert not list(faults(table, lines))
    for at in range(len(table.axes), len(table.header)):
        planted, cell = [list(line) for line in lines], Decimal(lines[-1][at])
        place = cell.as_tuple().exponent
        planted[-1][at] = table.column(table.header[at]).digits.write(int(cell.scaleb(-place)) + 1, place)
        assert [fault.column for fault in faults(table, planted)] == [table.header[at]]


EDGES, RATES = "0, 0.0001, 0.5, 0.875, 1", "-0.5, 0, 0.000000001, 1"
GOMPERTZ = "A=0,B=0.0001,c=1.1"


@pytest.mark.parametrize(
    ("name", "chosen"),
    [
        ("de_moivre", {"term": "200", "interest": RATES, "t_over_n": EDGES, "n_lambda": EDGES, "digits": 2}),
        ("de_moivre_limit", {"term": "200", "interest": RATES, "t_over_n": EDGES, "digits": 3}),
        ("de_moivre_poles", {"term": "0.001, 16, 200", "interest": RATES, "digits": 2}),
        ("de_moivre_crossing", {"interest": "0, 1", "n_lambda": "0, 0.4, 1", "n_lambda_other": "0, 0.75, 0.8, 1"}),
        ("friedli_s", {"log10_lambda": "-12, 0, 2.5", "k": "-10, 0, 10", "digits": 30}),
        ("friedli", {"basis": GOMPERTZ, "interest": "0", "age": "0, 200", "digits": 30}),
        ("friedli_reserves", {"basis": "sult", "interest": "-0.5", "age": "0, 150", "duration": "0, 1, 30, 40"}),
        ("woolhouse", {"basis": GOMPERTZ, "interest": "0.1", "age": "0, 130", "per_year": "1, 2"}),
        ("woolhouse", {"basis": "s=0.97,g=0.999,c=1.1", "interest": "-0.03", "age": "50", "per_year": "1"}),
    ],
)
def test_ties_and_the_ends_of_the_settings_are_proved(name, chosen):
    table = config.declare(name, chosen)
    assert not list(faults(table, compute.rows(table)))


def test_an_exact_tie_goes_to_the_even_digit():
    table = config.declare("de_moivre_limit", {"interest": "0", "t_over_n": "0.5", "digits": 3})
    assert list(compute.rows(table)) == [["0", "0.5", "0.667", "0.438", "0.062"]]  # 7/16 and 1/16


@pytest.mark.parametrize(
    ("name", "chosen", "message"),
    [
        ("friedli", {"basis": "A=0,B=1e-10,c=3"}, "tables.friedli.age: at age 100 the force"),
        ("friedli_reserves", {"age": "190"}, "age plus duration"),
        ("de_moivre_crossing", {"interest": "-0.01"}, "interest: -0.01 is too small"),
    ],
)
def test_settings_out_of_reach_are_refused(name, chosen, message):
    with pytest.raises(InputError, match=message):
        config.declare(name, chosen)
