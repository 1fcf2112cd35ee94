import math

import numpy as np
import pytest
from mpmath import mp, mpf

import prym
from prym import InputError
from prym.actuarial import lah
from prym.proof.verify import faults
from prym.tables import compute, config

AF = prym.basis("af")
TABLE = prym.LifeTable(60, ["0.1", "0.15", "0.3", "0.45", "0.7", "1"])
CONSTANT = prym.Makeham(A="0.04", B=0)
MIXED = prym.Superposed([(1, CONSTANT), (2, AF)])
RATES = np.array([0, 0.01, 0.02, 0.04, 0.05, 0.06])


@pytest.mark.parametrize(("basis", "age"), [(AF, 39), (AF, 0), (AF, 104.5), (TABLE, 60), (TABLE, 61.25), (MIXED, 50)])
@pytest.mark.parametrize("interest", [-0.02, 0, 0.03, 0.5])
def test_higher_sums_are_the_binomial_sums(basis, age, interest):
    years = np.arange(1, 1001 if basis is not MIXED else 6001)
    alive = basis.survival(age, np.minimum(years, 1000)) * np.exp(-0.04 * np.maximum(years - 1000, 0))
    for n in (0, 1, 4, 10):
        terms = np.array([float(math.comb(n - 1 + t, n)) for t in years]) * alive * (1.0 + interest) ** -years
        assert lah.higher_sum(basis, age, interest, n) == pytest.approx(math.fsum(terms), rel=1e-12)


def test_the_derivatives_are_those_that_lah_spells_out():
    h1, h2, h3, h4 = (lah.taylor_coefficients(AF, 39, 0.03, f"h{n}", 0)[0] for n in (1, 2, 3, 4))
    a, k0, p = lah.higher_sum(AF, 39, 0.03, 0), lah.poukka(AF, 39, 0.03, 0), AF.survival(39)
    scale = k0 * a / p
    ratio = -h1 * scale  # eq. 10
    third = h4 * h3**2 * h2**3 * h1 - 8 * h3 * h2**2 * h1 + 3 * h3 * h2**2 - 6 * h2**2 * h1
    eq_9 = [
        h1,
        ratio * (h2 * h1 - 2 * h1 + 1),
        ratio**2 * (h3 * h2**2 * h1 - 6 * h2 * h1 + 2 * h2 + 6 * h1 - 3) / 2,
        ratio**3 * (third + 36 * h2 * h1 - 14 * h2 - 24 * h1 + 12) / 6,
    ]
    eq_24 = [
        k0,
        k0 * scale * (2 - h1),
        k0 * scale**2 * (6 - 6 * h1 + h1**2 * h2) / 2,
        k0 * scale**3 * (24 - 36 * h1 + 6 * h1**2 + 8 * h1**2 * h2 - h1**3 * h2**2 * h3) / 6,
    ]
    assert lah.taylor_coefficients(AF, 39, 0.03, "h1", 3) == pytest.approx(eq_9, rel=1e-11)
    assert lah.taylor_coefficients(AF, 39, 0.03, "k0", 3) == pytest.approx(eq_24, rel=1e-11)


def test_the_series_of_h2_follows_from_that_of_h1_by_eq_22():
    a0, a1, a2, a3 = lah.taylor_coefficients(AF, 39, 0.03, "h1", 3)
    A = 1.03 * lah.higher_sum(AF, 39, 0.03, 0) / lah.higher_sum(AF, 39, 0.03, 1)
    expected = [
        (2 * a0 - 1) / a0 - A * a1 / a0**2,
        a1 * (2 - a0) / a0**2 - 2 * A * (a2 / a0**2 - a1**2 / a0**3),
        (2 * a0 * a2 * (3 - 2 * a0) + 3 * a1**2 * (a0 - 2)) / (2 * a0**3)
        - 3 * A * (a3 / a0**2 - 2 * a1 * a2 / a0**3 + a1**3 / a0**4),
    ]
    assert lah.taylor_coefficients(AF, 39, 0.03, "h2", 2) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize(
    ("of", "true"),
    [
        ("a", lambda i: lah.higher_sum(AF, 39, i, 0)),
        ("1/a", lambda i: 1 / AF.annuity(39, i, timing="immediate")),
        ("k0", lambda i: lah.poukka(AF, 39, i, 0)),
        ("k10", lambda i: lah.poukka(AF, 39, i, 10)),
        ("h3", lambda i: lah.poukka(AF, 39, i, 3) * 4 / 3),
    ],
)
def test_a_long_series_converges_to_its_function(of, true):
    series = lah.taylor_coefficients(AF, 39, "3%", of, 10)
    assert np.polynomial.polynomial.polyval(0.005, series) == pytest.approx(true(0.035), rel=1e-12)


def test_h_lies_within_the_bounds_of_eq_6():
    for n in (1, 2, 5):
        h = lah.poukka(AF, np.arange(0, 111)[:, None], [-0.1, 0, 0.05, 0.3], n) * (n + 1) / n
        assert h.min() > 1
        assert h.max() <= (n + 1) / n + 1e-14


@pytest.mark.parametrize("increasing", [False, True])
@pytest.mark.parametrize("improvements", [0, 1, 2, 3])
@pytest.mark.parametrize(("basis", "age", "base"), [(AF, 39, 0.03), (AF, 5, 0), (AF, 80, 0.1), (TABLE, 60, -0.01)])
def test_guettinger_is_the_integral_of_eq_28(basis, age, base, improvements, increasing):
    n = 1 + increasing
    start, above = (lah.higher_sum(basis, age, base, order) for order in (n - 1, n))
    h = lah.taylor_coefficients(basis, age, base, f"h{n}", improvements)

    def denominator(u):
        return (1 + base) * start / (n * above) - u + sum(term * u**m / m for m, term in enumerate(h, 1))

    for i in (base - 0.015, base + 0.001, base + 0.03):
        true = start * mp.exp(-mp.quad(lambda u: 1 / denominator(u), [0, mpf(i) - base]))
        true *= ((1 + i) / (1 + base)) ** increasing
        found = lah.guettinger(basis, age, base, i, improvements=improvements, increasing=increasing)
        assert found == pytest.approx(float(true), rel=1e-13)


@pytest.mark.parametrize("increasing", [False, True])
@pytest.mark.parametrize("order", [0, 1, 2])
def test_each_further_term_gains_one_power_of_the_change(order, increasing):
    rates = np.array([0.032, 0.031])
    true = AF.annuity(39, rates, timing="immediate", increasing=increasing)
    far, near = lah.guettinger(AF, 39, 0.03, rates, improvements=order, increasing=increasing) - true
    assert math.log2(far / near) == pytest.approx(order + 3, abs=0.1)
    far, near = lah.reciprocal_series(AF, 39, 0.03, rates, order=order + 1, increasing=increasing) - true
    assert math.log2(far / near) == pytest.approx(order + 2 - increasing, abs=0.1)


@pytest.mark.parametrize("increasing", [False, True])
@pytest.mark.parametrize(("basis", "age"), [(CONSTANT, 30), (TABLE, 64)])
def test_the_formulas_are_exact_for_a_constant_force_and_for_one_payment(basis, age, increasing):
    true = pytest.approx(basis.annuity(age, RATES, timing="immediate", increasing=increasing), rel=1e-12)
    for improvements in (0, 1, 2, 3):
        assert lah.guettinger(basis, age, 0.03, RATES, improvements=improvements, increasing=increasing) == true
    assert lah.reciprocal_series(basis, age, 0.03, RATES, increasing=increasing) == true
    assert increasing or lah.interpolate(basis, age, 0.03, 0.05, RATES) == true


def test_interpolation_is_far_better_than_its_two_parts():
    low, true, high = AF.annuity(39, [0.03, 0.04, 0.05], timing="immediate")
    best_part = min(abs((low + high) / 2 - true), abs(2 / (1 / low + 1 / high) - true))
    assert abs(lah.interpolate(AF, 39, 0.03, 0.05, 0.04) - true) < best_part / 100
    assert lah.interpolate(AF, 39, 0.03, 0.05, [0.03, 0.05]) == pytest.approx([low, high], rel=1e-14)


def test_a_formula_that_breaks_down_gives_nan_there_alone():
    for values in (
        lah.guettinger(AF, 39, 0.03, [-0.2, 0.04]),
        lah.reciprocal_series(AF, 39, 0.03, [-0.2, 0.04], order=1),
        lah.interpolate(AF, 39, 0.03, 0.05, [-0.2, 0.04]),
    ):
        assert np.isnan(values).tolist() == [True, False]


def test_arguments_broadcast_and_single_numbers_give_a_float():
    grid = lah.guettinger("af", [[30], [60]], "3%", ["2%", 0.04, 0.05], improvements=2)
    single = lah.guettinger("af", 60, 0.03, 0.04, improvements=2)
    assert grid.shape == (2, 3)
    assert isinstance(single, float)
    assert grid[1, 1] == pytest.approx(single, rel=1e-14)
    assert lah.taylor_coefficients(TABLE, [60, 61, 62], [[0], [0.03]], "k0", 4).shape == (5, 2, 3)
    assert lah.taylor_coefficients(CONSTANT, [60, 61, 62], 0.03, "1/a", 0).shape == (1, 3)
    assert lah.interpolate("af", [], 0.03, 0.05, 0.04).shape == (0,)
    assert lah.higher_sum(TABLE, 65, 0.03, 2) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lah.poukka("nowhere", 39, 0.03), "is not a file"),
        (lambda: lah.poukka(AF, -1, 0.03), "age must be from 0"),
        (lambda: lah.poukka(AF, math.nan, 0.03), "age must be from 0"),
        (lambda: lah.poukka(AF, "old", 0.03), "age must be a real number"),
        (lambda: lah.poukka(TABLE, 39, 0.03), "outside the table"),
        (lambda: lah.poukka(TABLE, [60, 65], 0.03), "at age 65 nobody lives"),
        (lambda: lah.poukka(AF, 200, 0.03), "at age 200 nobody lives"),
        (lambda: lah.poukka(AF, 39, 0.03, 1.5), "n must be a whole number"),
        (lambda: lah.poukka(CONSTANT, 39, -0.05), "infinite"),
        (lambda: lah.poukka("A=0,B=1e-12,c=1.00001", 39, 0), "last too long"),
        (lambda: lah.poukka("A=0,B=1e-9,c=1.01", 39, -0.5), "too large for a double"),
        (lambda: lah.taylor_coefficients(AF, 39, 0.03, "h0"), "of must be"),
        (lambda: lah.taylor_coefficients(AF, 39, 0.03, "k1", 11), "order must be"),
        (lambda: lah.guettinger(AF, 39, 3, 0.04), "base_interest: a bare 3"),
        (lambda: lah.guettinger(AF, 39, 0.03, 0.04, improvements=4), "improvements must be"),
        (lambda: lah.guettinger(AF, 39, 0.03, 0.04, increasing="yearly"), "increasing must be"),
        (lambda: lah.guettinger(AF, [30, 40], 0.03, RATES), "do not broadcast"),
        (lambda: lah.reciprocal_series(AF, 39, 0.03, 0.04, order=0), "order must be"),
        (lambda: lah.interpolate(AF, 39, 0.03, "3%", 0.04), "must differ"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize("given", ["sssm", {"basis": "2010cm", "improvement": "0.02", "base_year": 2010, "year": 2025}])
def test_under_select_or_improving_mortality_the_sums_follow_the_life_itself_and_are_proved(given):
    basis, years = prym.basis(given), np.arange(1, 71)
    increasing = math.fsum(years * basis.survival(60, years) / 1.03**years)
    assert lah.higher_sum(basis, 60, 0.03, 1) == pytest.approx(increasing, rel=1e-12)
    table = config.declare("lah_reciprocal", {"basis": given, "age": 60, "interest": "0.03, 0.04"})
    rows = list(compute.rows(table))
    assert rows[0][table.header.index("increasing")] == f"{increasing:.7f}"
    assert not list(faults(table, rows))
