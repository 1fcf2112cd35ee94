"""The tables on Tauber and joint lives: samples from the definitions, and the edges of their settings."""

import pytest
from flint import ctx, fmpq
from mpmath import mp, mpf

from computed import living, rounds_to, rows
from prym import InputError
from prym.proof.papers.tauber import relative_error
from prym.proof.papers.tauber.tables import tauber_minimax
from prym.proof.verify import faults
from prym.tables import compute, config


@pytest.fixture(autouse=True)
def thirty_digits():
    with mp.workdps(30):
        yield


def phi(x, alpha):
    return mp.exp(x) * mpf(x) ** (alpha - 1) * mp.gammainc(1 - alpha, x)


def error_of_21(row, x):
    alpha, sigma1, sigma2 = (mpf(row[name]) for name in ("alpha", "sigma1", "sigma2"))
    tau = sigma1 - alpha**2 + alpha + 2
    first, second = x**2 + (2 * alpha + 2) * x + sigma1, x**2 + (2 * alpha + 2) * (1 + 4 / tau) * x + sigma2
    return (1 + alpha / first * (1 + tau / second)) / (x + alpha) / phi(x, alpha) - 1


@pytest.mark.parametrize("name", ["tauber_cubic", "tauber_minimax"])
def test_the_errors_are_those_of_the_constants_as_printed(name):
    row = rows(name, alpha="1.5")[-1]
    turns = [mp.findroot(lambda x: mp.diff(lambda t: error_of_21(row, t), x), mpf(row[key])) for key in ("x1", "x2")]
    errors = [error_of_21(row, x) for x in (mpf(1), *turns)]
    assert all(map(rounds_to, [*turns, *errors], (row[key] for key in ("x1", "x2", *(k for k in row if "_at_" in k)))))
    assert rounds_to(max(map(abs, errors)), row["largest_error"])


def test_the_exact_match_has_the_known_constants():
    found = [(row["sigma1"], row["sigma2"]) for row in rows("tauber_cubic", alpha="1.0, 1.5, 2.0")[:3]]
    assert found == [("0.685304", "17.1517"), ("1.54227", "34.0587"), ("2.81419", "64.4417")]


def test_the_printed_minimax_beats_his_at_every_alpha_and_changes_root_at_1_4():
    his, best = rows("tauber_cubic"), rows("tauber_minimax")
    least = {row["alpha"]: float(row["largest_error"]) for row in best}
    assert all(least[row["alpha"]] < float(row["largest_error"]) for row in his)
    assert all(least[row["alpha"]] < float(row["rival_error"]) for row in best)
    assert [float(row["sigma2"]) < 10 for row in best] == [False] * 4 + [True] * 7


@pytest.mark.parametrize("column", ["sigma1", "sigma2", "rival_error", "largest_error"])
def test_the_check_of_the_minimax_catches_a_last_digit(column):
    table = config.declare("tauber_minimax", {"alpha": "2"})
    [row] = compute.rows(table)
    at = table.header.index(column)
    figures, e, power = row[at].partition("e")
    row[at] = f"{figures[:-1]}{(int(figures[-1]) + 1) % 10}{e}{power}"
    assert [fault.column for fault in faults(table, [row])] == [column]


def test_the_check_refuses_the_higher_minimum():
    table = config.declare("tauber_minimax", {"alpha": "2"})
    [row] = compute.rows(table)
    with ctx.workprec(160):
        start = relative_error.matching(fmpq(2), relative_error.OFFSETS["exact_match"])[0]
        size, constants = tauber_minimax._levelled(fmpq(2), start, start[0].sqrt() / 2**60)
        row[1:3] = (value.str(6, radius=False) for value in constants)
    assert f"{float(size):.1e}" == "5.1e-05"
    assert [fault.column for fault in faults(table, [row])] == ["sigma1", "sigma2"]


def test_the_scheme_has_the_remainder_of_eq_10_within_its_bound():
    [row] = rows("tauber_scheme", x="2")
    # After one term F = x (x+1), H = 1 and ψ = e^x (x+1).
    remainder = mp.exp(2) * mp.quad(lambda t: mp.exp(-t) / (t * (t + 1) ** 2), [2, 10, mp.inf])
    assert rounds_to(-remainder, row["error_1"]) and rounds_to(mpf(1) / 24, row["bound_1"])
    assert all(abs(float(row[f"error_{n}"])) < float(row[f"bound_{n}"]) for row in rows("tauber_scheme") for n in "123")


def test_three_terms_of_each_method_are_as_written_out():
    x, a = mpf(2), mpf(1.5)
    k, head = 1 - a, mp.exp(x) * mp.gamma(1 - a) * x ** (a - 1)
    f = [(1 + m / x) ** -a for m in range(80)]
    derivatives = list(mp.diffs(lambda t: mp.exp(-t) * (1 + t / x) ** -a, 0, 5))
    trapezoids = mp.fsum(mp.exp(-m) * value for m, value in enumerate(f)) - 0.5
    written = {
        "power_series": head - mp.exp(x) * (1 / k - x / (k + 1) + x**2 / 2 / (k + 2)),
        "van_der_belt": head - (1 + x / (k + 1) * (1 + x / (k + 2))) / k,
        "asymptotic": 1 / x - a / x**2 + a * (a + 1) / x**3,
        "legendre": 1 / (x + a / (1 + 1 / x)),
        "nielsen_even": 1 / (x + a - a / (x + a + 2 - 2 * (a + 1) / (x + a + 4))),
        "nielsen_odd": 1 / (x + a * x / (x + 1 - (a + 1) / (x + a + 3))),
        "schloemilch": (1 - a / (x + 1) + a * a / (x + 1) / (x + 2)) / x,
        "lerch_semiconvergent": (trapezoids + derivatives[1] / 12 - derivatives[3] / 720 + derivatives[5] / 30240) / x,
        "lerch_differences": (f[1] + (f[2] - 2 * f[1] + f[0]) / 2) / x,
    }
    tauber, *others = rows("tauber_methods", alpha="1.5", terms="3", x="2", digits="12")
    assert rounds_to(error_of_21(rows("tauber_cubic", alpha="1.5")[1], x), tauber["relative_error"])
    assert [row["method"] for row in others] == list(written)
    assert all(rounds_to(written[row["method"]] / phi(x, a) - 1, row["relative_error"]) for row in others)


def test_equivalent_ages_give_the_joint_survival():
    [row] = rows("equivalent_ages", bases=["af"], difference="7")
    alive = living("0.9949930", "0.9984400", "1.0916817")

    def p(age):
        return alive(age + 10) / alive(age)

    assert rounds_to(mp.findroot(lambda w: p(w) * mpf("0.994993") ** 10 - p(40) * p(47), 52) - 47, row["single"])
    assert rounds_to(mp.findroot(lambda u: p(u) ** 2 - p(40) * p(47), 44) - 40, row["equal"])


def test_the_superposed_annuity_is_the_integral_over_the_summed_lives():
    parts = [{"k": "2", "s": "0.99", "g": "0.998", "c": "1.09"}, {"k": "1", "s": "0.999", "g": "0.9999", "c": "1.12"}]
    [row] = rows("superposed", basis={"parts": parts}, age="60")
    first, second = (living(part["s"], part["g"], part["c"]) for part in parts)
    integral = mp.quad(lambda t: (2 * first(60 + t) + second(60 + t)) / mpf("1.04") ** t, [0, 20, 40, 80])
    assert rounds_to(integral / (2 * first(60) + second(60)), row["annuity"])
    assert rounds_to(2 * first(60) / (2 * first(60) + second(60)), row["share_1"])


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("tauber_cubic", {"alpha": "1.8", "digits": "1"}),
        ("tauber_minimax", {"alpha": "1.337", "digits": "50"}),
        ("tauber_scheme", {"x": "1(0.5)4, 1000", "digits": "1"}),
        ("tauber_methods", {"alpha": "1, 1.001, 2", "terms": "1, 3, 40", "x": "1, 1000"}),
        ("equivalent_ages", {"bases": {"mine": "A=0,B=1e-6,c=2"}, "difference": "0, 200"}),
        ("superposed", {"basis": {"parts": [{"k": "1", "A": "0.1", "B": "0"}] * 2}, "interest": "0", "age": "0, 200"}),
    ],
)
def test_tables_at_the_edges_of_their_settings_are_proved(name, settings):
    table = config.declare(name, settings)
    assert list(faults(table, compute.rows(table))) == []


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("tauber_minimax", {"alpha": "1(0.0001)2"}, "alpha: write at most 3 decimals"),
        ("equivalent_ages", {"bases": ["A=0,B=1e-6,c=2"]}, "bases: name"),
        ("equivalent_ages", {"bases": ["nobody"]}, "bases.nobody: the basis"),
        ("superposed", {"basis": "af"}, "basis: this table needs superposed laws"),
    ],
)
def test_settings_out_of_reach_are_refused_by_name(name, settings, message):
    with pytest.raises(InputError, match=f"tables.{name}.{message}"):
        config.declare(name, settings)
