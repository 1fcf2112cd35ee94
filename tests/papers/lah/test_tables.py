from functools import cache

import pytest
from flint import fmpq
from mpmath import mp, mpf

import prym
from prym import InputError
from prym.proof import verify
from prym.proof.papers.lah.tables.lah_guettinger import _stays_positive
from prym.tables import compute, config

NAMES = ["lah_constants", "lah_poukka", "lah_guettinger", "lah_reciprocal", "lah_interpolation"]
HALVES = prym.LifeTable(60, ["0.5", "0.5", "0.75", "1"]).as_mapping()
MIXED = {"parts": [{"k": "1", "A": "0.03", "B": "0"}, {"k": "2", "A": "0.001", "B": "0.0001", "c": "1.1"}]}
SETTINGS = {
    "defaults": {},
    "far rates": {"interest": "-0.3, -0.1, -0.05, 0.2, 1"},
    "a fractional age and a negative rate": {"basis": HALVES, "age": "60.25", "base_interest": "-0.0125"},
    "exact ties": {"basis": HALVES, "base_interest": "0", "interest": "-0.5(0.5)1", "digits": 3},
    "one payment": {"basis": HALVES, "age": 62},
    "a constant force, up to and past its pole": {"basis": "s=0.99,g=1,c=1.1", "base_interest": "0.01"},
    "divergent at the base rate": {"basis": "A=0.02,B=0", "base_interest": "-0.03"},
    "superposed": {"basis": MIXED, "base_interest": "0", "interest": "-0.04, -0.01, 0.02"},
    "thirty digits": {"basis": "sult", "age": 100, "digits": 30, "interest": "0.01, 0.08"},
}


def cells(name, *keys, **settings):
    table = config.declare(name, settings)
    return next(row[len(keys) :] for row in compute.rows(table) if tuple(row[: len(keys)]) == keys)


@pytest.mark.parametrize("case", SETTINGS)
@pytest.mark.parametrize("name", NAMES)
def test_every_cell_is_proved(name, case):
    table = config.declare(name, SETTINGS[case])
    assert not list(verify.faults(table, compute.rows(table)))


@pytest.mark.parametrize("name", NAMES)
def test_a_wrong_last_digit_or_a_blank_is_caught_in_every_column(name):
    table = config.declare(name, {"interest": "0.01, 0.06"})
    *rows, last = compute.rows(table)
    for at in range(len(table.axes), len(last)):
        for wrong in (last[at][:-1] + str((int(last[at][-1]) + 1) % 10), ""):
            faults = verify.faults(table, [*rows, [*last[:at], wrong, *last[at + 1 :]]])
            assert [fault.column for fault in faults] == [table.header[at]]


def test_a_sample_agrees_with_numerical_differentiation_and_quadrature():
    with mp.workdps(30):
        s, g, c, i0, i = map(mpf, ["0.9949930", "0.9984400", "1.0916817", "0.03", "0.06"])
        with mp.workdps(300):
            alive = [s**t * g ** (c**39 * (c**t - 1)) for t in range(110)]
        change = i - i0

        def S(n, rate):
            weights = [int(t == 1) if n < 0 else mp.binomial(n - 1 + t, n) for t in range(1, 110)]
            return sum(weight * alive[t] / (1 + rate) ** t for t, weight in enumerate(weights, 1))

        def k(n, rate):
            return S(n + 1, rate) * S(n - 1, rate) / S(n, rate) ** 2

        series = cache(lambda n: mp.taylor(lambda rate: k(n, rate), i0, 5))
        inverse = mp.taylor(lambda rate: 1 / S(0, rate), i0, 5)

        def upto(terms, order, at=change):
            return sum(term * at**m for m, term in enumerate(terms[: order + 1]))

        def improved(n, order):
            h = [term * (n + 1) / n for term in series(n)]
            terms = [(1 + i0) * S(n - 1, i0) / (n * S(n, i0)), h[0] - 1, h[1] / 2, h[2] / 3]
            integral = mp.quad(lambda u: 1 / upto(terms, order + 1, u), [0, change])
            return S(n - 1, i0) * ((1 + i) / (1 + i0)) ** (n - 1) * mp.exp(-integral)

        def with_errors(exact, approximations):
            return [exact, *(value - exact for value in approximations)]

        a0, a1 = S(0, i0), S(0, mpf("0.05"))
        linear, harmonic = 1.5 * a1 - a0 / 2, 1 / (1.5 / a1 - 0.5 / a0)
        blends = [linear + upto(series(1), m) * (harmonic - linear) for m in (0, 2)]
        rising = (1 + i) * upto(series(0), 2) / (alive[1] * upto(inverse, 3) ** 2)
        coefficients = [series(0)[5], series(1)[5], series(2)[5] * 1.5, inverse[5]]
        expected = {
            ("lah_constants", "5"): [S(5, i0), k(5, i0), k(5, i0) * 6 / 5, *coefficients],
            ("lah_poukka", "k1", "0.06"): with_errors(k(1, i), [upto(series(1), m) for m in range(1, 6)]),
            ("lah_poukka", "k0", "0.06"): with_errors(k(0, i), [upto(series(0), m) for m in range(1, 6)]),
            ("lah_guettinger", "level", "0.06"): with_errors(S(0, i), [improved(1, m) for m in range(3)]),
            ("lah_guettinger", "increasing", "0.06"): with_errors(S(1, i), [improved(2, m) for m in range(3)]),
            ("lah_reciprocal", "0.06"): with_errors(S(0, i), [1 / upto(inverse, m) for m in (1, 2, 3)])
            + with_errors(S(1, i), [rising]),
            ("lah_interpolation", "0.06"): with_errors(S(0, i), [linear, harmonic, *blends]),
        }
        for keys, values in expected.items():
            for cell, value in zip(cells(*keys, interest="0.06", digits=12), values, strict=True):
                assert abs(mpf(cell) - value) < mpf("0.5e-12"), keys


def test_a_formula_that_breaks_down_leaves_its_cell_empty():
    exact, guettinger, improved, _ = cells("lah_guettinger", "level", "-0.1", interest="-0.1")
    assert (bool(exact), guettinger, bool(improved)) == (True, "", True)
    assert cells("lah_reciprocal", "-0.01", basis="s=0.99,g=1,c=1.1", interest="-0.01") == [""] * 6


@pytest.mark.parametrize(
    ("settings", "age", "grid", "second"),
    [
        ({}, "39", "0.000(0.005)0.060", "0.050"),
        ({"basis": HALVES, "base_interest": "0.0125"}, "60", "-0.0175(0.005)0.0425", "0.0325"),
        ({"basis": prym.LifeTable(0, [0.5] * 20 + [1]).as_mapping()}, "10", "0.000(0.005)0.060", "0.050"),
        ({"base_interest": "-0.5"}, "39", "-0.500(0.005)-0.470", "-0.480"),
        ({"base_interest": "1"}, "39", "0.970(0.005)1.000", "0.980"),
    ],
)
def test_the_defaults_adapt_to_the_basis_and_the_rate(settings, age, grid, second):
    table = config.declare("lah_interpolation", settings)
    assert (table.parameters["age"], table.axis("interest").keys.text) == (age, grid)
    assert table.parameters["second_interest"] == second


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"basis": HALVES, "age": 39}, "age: .*outside the table"),
        ({"basis": HALVES, "age": 63}, "age: .*first payment"),
        ({"age": 200}, "age: .*first payment"),
        ({"second_interest": "0.030"}, "second_interest: it must differ"),
    ],
)
def test_settings_that_cannot_work_are_refused(settings, message):
    with pytest.raises(InputError, match=f"tables.lah_interpolation.{message}"):
        config.declare("lah_interpolation", settings)


def test_the_proof_finds_a_narrow_dip_between_positive_ends():
    for depth, positive in ((fmpq(1, 10**12), True), (fmpq(-1, 10**12), False)):
        assert _stays_positive([fmpq(1, 9) + depth, fmpq(-2, 3), fmpq(1)]) is positive
