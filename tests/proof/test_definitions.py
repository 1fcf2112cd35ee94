"""The proof's cells against mpmath's integrals and sums, and against compute on unusual grids."""

from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import count

import pytest
from flint import arb, ctx
from mpmath import mp, mpf

from prym.actuarial.contract import Contract
from prym.digits import significant
from prym.errors import InputError
from prym.proof.functions import phi
from prym.proof.mortality.bases import basis
from prym.proof.numbers import constant
from prym.proof.valuation import contracts
from prym.proof.verify import faults, right_cells
from prym.tables import compute, config
from prym.tables.grid import Grid
from prym.tables.model import Axis, Column, Table

SULT = {"first_age": 20, "A": "0.00022", "B": "2.7e-6", "c": "1.124"}
AF = {"first_age": 0, "s": "0.9949930", "g": "0.9984400", "c": "1.0916817"}
BASES = {
    "makeham": SULT,
    "gompertz": {"first_age": 0, "A": "0", "B": "0.0003", "c": "1.2"},
    "constant": {"first_age": 0, "A": "0.3", "B": "0", "c": "1.1"},
    "superposed": {"first_age": 10, "parts": [SULT | {"k": "3"}, AF | {"k": "0.5"}]},
    "table": {"first_age": 50, "q": ["0", "1/7", *(f"0.{n:02}" for n in range(3, 90, 4)), "1"]},
}


@pytest.fixture(autouse=True)
def _precision():
    with mp.workdps(30):
        yield


def assert_rounds_to(cells, values):
    assert cells.keys() == values.keys()
    for name, cell in cells.items():
        assert abs(mpf(cell) - values[name]) <= mpf(10) ** Decimal(cell).as_tuple().exponent / 2, name


def integral(integrand, *knots):
    return mp.quad(integrand, knots, method="gauss-legendre")


def psi(xi, alpha, tau=None):
    tau = mp.log(1 + 120 / xi) if tau is None else tau  # beyond, the integrand is below e^−100
    return integral(lambda u: mp.exp((1 - alpha) * u - xi * mp.expm1(u)), *mp.linspace(0, tau, 9))


def prym(xi, alpha):
    Q = mp.quad(lambda t: mp.exp(-t) * t**-alpha, [xi, 2 * xi, 10 * xi, 100, mp.inf])
    return {"phi": mp.exp(xi) * xi ** (alpha - 1) * Q, "Q": Q}


def integral_logarithm(x):
    Ei = mp.euler + mp.log(x) + integral(lambda t: mp.expm1(t) / t, 0, x)
    return {"E1": psi(x, 1) * mp.exp(-x), "Ei": Ei, "scaled_E1": psi(x, 1)}


def stransky(x):
    first, second, true = x**2 + 4 * x + mpf(2) / 3, x**2 + 10 * x + 18, psi(x, 1)
    tauber = (1 + (1 + mpf(8) / 3 / second) / first) / (x + 1)
    return {"exact": true, "tauber": tauber, "difference": tauber - true, "relative_difference": tauber / true - 1}


class Life:
    """Every value from l alone."""

    def __init__(self, mapping):
        self.mapping, self.first = mapping, mapping["first_age"]
        self.living = cache(lambda x: 100_000 * self.unscaled(x) / self.unscaled(self.first))

    def unscaled(self, x):
        if "q" in self.mapping:
            years = (min(max(x - self.first - n, 0), 1) for n in count())
            return mp.fprod(1 - t * mpf(Fraction(q)) for t, q in zip(years, self.mapping["q"], strict=False))
        total = 0
        for part in self.mapping.get("parts", [self.mapping]):
            k, c = mpf(part.get("k", 1)), mpf(part["c"])
            s = mpf(part["s"]) if "s" in part else mp.exp(-mpf(part["A"]))
            g = mpf(part["g"]) if "g" in part else mp.exp(-mpf(part["B"]) / mp.log(c))
            total += k * s**x * g ** (c**x)
        return total

    def p(self, x, t):
        return self.living(x + t) / self.living(x)

    def due(self, i, alive, years=260):
        return mp.fsum(alive(k) / (1 + i) ** k for k in range(years))

    def insurance(self, i, alive):
        return self.due(i, lambda k: alive(k) - alive(k + 1)) / (1 + i)

    def continuous(self, x, i):
        knots = range(int(x), 76) if "q" in self.mapping else [x + t for t in (0, 1, 4, 16, 40, 60, 80, 120, 260)]
        return integral(lambda y: self.p(x, y - x) / (1 + i) ** (y - x), *knots)

    def blaschke(self, x, i):
        immediate = self.due(i, lambda k: self.p(x, k)) - 1
        return {"annuity_continuous": self.continuous(x, i), "annuity_immediate": immediate}

    def life_table(self, x):
        deaths = self.living(x) - self.living(x + 1)
        return {"l": self.living(x), "d": deaths, "q": deaths / self.living(x), "expectation": self.continuous(x, 0)}

    def commutation(self, i, x):
        D = [self.living(x + k) / (1 + i) ** (x + k) for k in range(260)]
        C = [(self.living(x + k) - self.living(x + k + 1)) / (1 + i) ** (x + k + 1) for k in range(260)]
        N, M = ([mp.fsum(column[k:]) for k in range(260)] for column in (D, C))
        return {"D": D[0], "N": N[0], "S": mp.fsum(N), "C": C[0], "M": M[0], "R": mp.fsum(M)}

    def single_life(self, i, x):
        due, insurance = self.due(i, lambda k: self.p(x, k)), self.insurance(i, lambda k: self.p(x, k))
        return (
            {"annuity_due": due, "annuity_continuous": self.continuous(x, i)}
            | {"insurance": insurance, "premium": insurance / due}
            | {f"annuity_due_{n}": self.due(i, lambda k: self.p(x, k), n) for n in (10, 20)}
            | {f"pure_endowment_{n}": self.p(x, n) / (1 + i) ** n for n in (10, 20)}
        )

    def joint_life(self, i, x):
        values = {"insurance_equal": self.insurance(i, lambda k: self.p(x, k) ** 2)}
        for name, y in (("equal", x), ("10", x + 10)):
            values[f"joint_{name}"] = self.due(i, lambda k, y=y: self.p(x, k) * self.p(y, k))
            values[f"last_{name}"] = self.due(i, lambda k, y=y: 1 - (1 - self.p(x, k)) * (1 - self.p(y, k)))
        return values


def proved(name, mapping, keys, columns, digits=18):
    axes = tuple(
        Axis(axis.name, "", Grid.parse(key)) for axis, key in zip(config.declare(name, {}).axes, keys, strict=True)
    )
    table = Table(name, "", "", axes, tuple(Column(c, "", significant(digits)) for c in columns), {"basis": mapping})
    return right_cells(table, keys)


REFERENCES = {
    "prym": prym,
    "universal": lambda log10_xi, alpha: {"phi": psi(10**log10_xi, alpha)},
    "gram": lambda log10_xi, alpha, tau: {"psi": psi(10**log10_xi, alpha, tau)},
    "integral_logarithm": integral_logarithm,
    "stransky": stransky,
    "blaschke": lambda age, interest: Life(AF).blaschke(age, interest),
}


@pytest.mark.parametrize("name", REFERENCES)
def test_a_sample_of_each_main_table_is_mpmaths_integral_or_sum(name):
    table = config.declare(name, {})
    for number in (0, table.row_count * 5 // 13, table.row_count * 10 // 13, table.row_count - 1):
        (row,) = compute.rows(table, range(number, number + 1))
        keys = tuple(row[: len(table.axes)])
        cells = right_cells(table, keys)
        assert list(cells.values()) == row[len(keys) :]
        assert_rounds_to(cells, REFERENCES[name](*map(mpf, keys)))


@pytest.mark.parametrize("kind", BASES)
@pytest.mark.parametrize("name", ["life_table", "commutation", "single_life", "joint_life"])
def test_a_sample_of_each_table_of_ones_own_is_mpmaths_integral_or_sum(name, kind):
    life = Life(BASES[kind])
    for interest, age in (("0.05", "50"), ("0", "61"), ("-0.02", "53")):
        keys = (age,) if name == "life_table" else (interest, age)
        values = getattr(life, name)(*map(mpf, keys))
        assert_rounds_to(proved(name, BASES[kind], keys, values), values)


def test_the_published_values_of_the_sult_come_out():
    assert proved("life_table", SULT, ("65",), ["l"], 6) == {"l": "94579.7"}
    assert proved("single_life", SULT, ("0.05", "40"), ["annuity_due"], 6) == {"annuity_due": "18.4578"}
    assert proved("joint_life", SULT, ("0.05", "40"), ["joint_10"], 6) == {"joint_10": "16.5558"}


def test_rational_values_settle_their_ties():
    table, halving = {"first_age": 0, "q": ["0.15", "1"]}, {"first_age": 0, "s": "0.85", "g": "1", "c": "1.1"}
    assert proved("life_table", table, ("0",), ["d", "q"], 1) == {"d": "2e4", "q": "0.2"}
    assert proved("life_table", table, ("0",), ["expectation"], 2) == {"expectation": "1.4"}  # 1.35
    assert proved("single_life", table, ("0", "0"), ["annuity_due"], 2) == {"annuity_due": "1.8"}  # 1.85
    assert proved("commutation", halving, ("0", "1"), ["D", "M"], 1) == {"D": "8e4", "M": "8e4"}  # 85000
    assert proved("life_table", BASES["constant"] | {"A": "0.8"}, ("3",), ["expectation"], 2) == {"expectation": "1.2"}


def test_a_divergent_value_or_an_age_past_the_table_is_an_empty_cell():
    columns = ["annuity_due", "annuity_continuous", "insurance", "premium"]
    assert proved("single_life", BASES["constant"], ("-0.3", "40"), columns) == dict.fromkeys(columns, "")
    last = basis(BASES["table"]).end - 1
    assert proved("joint_life", BASES["table"], ("0.05", str(last - 10)), ["joint_10"], 2) == {"joint_10": "1.0"}
    assert proved("joint_life", BASES["table"], ("0.05", str(last - 9)), ["last_10"]) == {"last_10": ""}


@pytest.mark.parametrize("age", ["0", "37.25", "120", "200"])
@pytest.mark.parametrize("interest", ["-0.5", "0", "0.04", "1"])
def test_the_annuitys_integral_is_narrow_and_overlaps_phi(age, interest):
    with ctx.workprec(128):
        annuity = basis(SULT).annuity_continuous(Fraction(age), Fraction(interest))
    with ctx.workprec(1000):
        xi, alpha = constant(f"2.7e-6 * 1.124^{age} / ln(1.124)"), f"1 + (0.00022 + ln(1 + {interest})) / ln(1.124)"
        assert annuity.contains(phi(xi, constant(alpha)) / constant("ln(1.124)"))
    assert annuity.rel_accuracy_bits() > 100


@pytest.mark.parametrize("kind", BASES)
def test_temporary_and_deferred_make_whole_life_and_the_force_is_the_fall_of_l(kind):
    age, term, interest, step = Fraction(105, 2), Fraction(29, 4), Fraction(3, 100), Fraction(1, 10**15)
    with ctx.workprec(128):
        life = basis(BASES[kind])
        temporary, deferred, whole = (
            contracts.enclose(Contract("annuity", **terms), [contracts.Life(life, age)], interest)
            for terms in ({"term": term}, {"deferred": term}, {})
        )
        gap = temporary + deferred - whole
        assert abs(gap) < 1e-25
        assert abs(arb((1 - life.survival(age, step)) * 10**15 / life.force(age)) - 1) < 1e-12


def test_a_force_of_mortality_past_all_reason_is_still_decided():
    steep = {"first_age": 0, "A": "0.01", "B": "1e-12", "c": "3"}
    cells = proved("blaschke", steep, ("200", "0.05"), ["annuity_continuous"], 3)
    assert cells == {"annuity_continuous": f"{1e12 / 3**200:.2e}"}  # 1/μ


UNUSUAL = {
    "prym": {"xi": "0, 1e-12, 0.4, 0.8, 8, 110, 1000000", "alpha": "-50, -4, -1, -0.5, 0, 1, 1.000000001, 1.8, 30"},
    "universal": {"log10_xi": "-12, -0.5, 0, 1, 6", "alpha": "-50, -1, 0, 1, 2.5, 50"},
    "gram": {"log10_xi": "-9, 0, 6", "alpha": "-10, -2.5, 1, 50", "tau": "0, 0.000001, 1, 30"},
    "integral_logarithm": {"x": "1e-20, 0.3725074107813666, 110, 1000000"},
    "stransky": {"x": "1e-20, 1, 110, 1000000"},
    "blaschke": {"age": "0, 64.5, 130, 200", "interest": "-0.5, 0, 0.03, 1"},
}


@pytest.mark.parametrize("digits", [1, 2, 50])
@pytest.mark.parametrize("name", UNUSUAL)
def test_compute_and_proof_agree_at_the_limits_of_the_settings(name, digits):
    table = config.declare(name, UNUSUAL[name] | {"digits": digits})
    assert [str(fault) for fault in faults(table, compute.rows(table))] == []


def test_annuities_too_large_to_compute_or_prove_are_refused_beforehand():
    with pytest.raises(InputError, match=r"tables\.blaschke\.interest: at -0\.5 the annuity at age 25 is beyond"):
        config.declare("blaschke", {"basis": "A=0.001,B=0.00001,c=1.001", "interest": "-0.5"})
