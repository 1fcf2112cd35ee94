"""A reader with the printed cells, the book's rules and a calculator. None of the book's own code helps."""

import csv
import math
import re
from functools import cache

import numpy as np
import pytest

import prym
from book_text import standard, words
from prym.arithmetic.double import DOUBLE
from prym.resources import WORKFLOW

LAWS = ("af", "dormoy", "sult", "ilt", "mr", "fr", "g82m", "g82k")
RATES = np.arange(41) / 400
DIVISORS = (-120, 24, -12, 12, -24, 120)  # d_k of "How to use the tables"
WEIGHTS = {
    2: lambda p: [1 - p, p],
    4: lambda p: [
        -p * (p - 1) * (p - 2) / 6,
        (p**2 - 1) * (p - 2) / 2,
        -p * (p + 1) * (p - 2) / 2,
        p * (p**2 - 1) / 6,
    ],
    6: lambda p: [math.prod(p - j for j in range(-2, 4) if j != k) / DIVISORS[k + 2] for k in range(-2, 4)],
}


class Pages:
    def __init__(self, name, column, arguments):
        with open(WORKFLOW / "tables" / f"{name}.csv") as stream:
            rows = list(csv.DictReader(stream))
        self.grids = [np.unique([float(row[key]) for row in rows]) for key in list(rows[0])[:arguments]]
        self.cells = np.array([float(row[column]) for row in rows]).reshape(list(map(len, self.grids)))

    def read(self, points, *arguments):
        """At every combination of the arguments; NaN outside the table."""
        values = self.cells
        for grid, along in zip(self.grids, arguments, strict=True):
            values = np.tensordot(values, [weights(grid, at, points) for at in np.ravel(along)], (0, 1))
        return values


def weights(grid, at, points):
    """One for each key: the nearest points that are evenly spaced have theirs, and the others 0."""
    if not grid[0] <= at <= grid[-1]:
        return np.full(len(grid), np.nan)
    below, steps = min(np.searchsorted(grid, at, "right"), len(grid) - 1) - 1, np.diff(grid)
    even = np.flatnonzero(np.abs(steps - steps[below]) < 1e-9)
    first = min(max(below + 1 - points // 2, even[0]), even[-1] + 2 - points)
    row = np.zeros(len(grid))
    row[first : first + points] = WEIGHTS[points]((at - grid[first + points // 2 - 1]) / steps[below])
    return row


UNIVERSAL, GRAM = Pages("universal", "phi", 2), Pages("gram", "psi", 3)
BLASCHKE = Pages("blaschke", "annuity_continuous", 2)


@cache
def constants(name):
    return tuple(map(float, prym.basis(name).constants(DOUBLE)))


def entered(name, rates, *lives):
    """Step 1 of the opening page, for ages down and rates across: ξ, α, ln c and μ + δ."""
    A, B, log_c = constants(name)
    delta, growing = np.log1p(rates), sum(B * np.exp(log_c * np.array(ages, ndmin=1)) for ages in lives)[:, None]
    return growing / log_c, 1 + (len(lives) * A + delta) / log_c, log_c, len(lives) * A + growing + delta


def by_universal(points, xi, alpha, log_c):
    above = alpha > 2
    read = UNIVERSAL.read(points, np.log10(xi), alpha - above)
    return np.where(above, (1 - xi * read) / (alpha - 1), read) / log_c


def by_blaschke(points, xi, alpha, log_c):
    A, B, standard = constants("af")
    ages, rates = np.log(xi * standard / B) / standard, np.expm1((alpha - 1) * standard - A)
    return BLASCHKE.read(points, ages, rates) * standard / log_c


def errors_for_life(way, points, name, ages, rates):
    true = prym.basis(name).annuity(np.array(ages)[:, None], rates)
    return np.abs(way(points, *entered(name, rates, ages)[:3]) - true)


def errors_by_gram(points, name, ages, rates, terms):
    xi, alpha, log_c, _ = entered(name, rates, ages)
    tau = np.minimum(terms, 4.9999 / log_c) * log_c
    later, alphas = xi[..., None] * np.exp(tau), alpha[:, None]
    true = prym.phi(xi, alpha)[..., None] - np.exp((1 - alphas) * tau + xi[..., None] - later) * prym.phi(later, alphas)
    return np.abs(GRAM.read(points, np.log10(xi), alpha, tau) - true) / log_c


# Each recipe of the opening page, in the letters that the page has.
RECIPES = {
    "yearly": "äx=āx+1/2+(μx+δ)/12",
    "monthly": "äx(12)=āx+1/24+(μx+δ)/1728",
    "temporary": "äx:n=äx−nExäx+n",
    "deferred": "nExäx+n",
    "joint": "äxy: add their ξ, their A and their μ",
    "insurance": "Ax=1−äxi/(1+i)",
    "premium": "Px=Ax/äx",
}


def follow(points, name, x, i, n=10, y=None):
    def annuity(m, *lives):
        xi, alpha, log_c, forces = entered(name, i, *lives)
        return by_universal(points, xi, alpha, log_c) + 1 / (2 * m) + forces / (12 * m**2)

    A, _, log_c = constants(name)
    endowment = np.exp(-(A + np.log1p(i)) * n - entered(name, i, x)[0] * math.expm1(n * log_c))
    yearly, deferred = annuity(1, x), endowment * annuity(1, x + n)
    insurance = 1 - yearly * i / (1 + i)
    return {
        "yearly": yearly,
        "monthly": annuity(12, x),
        "temporary": yearly - deferred,
        "deferred": deferred,
        "joint": annuity(1, x, x if y is None else y),
        "insurance": insurance,
        "premium": insurance / yearly,
        "yearly in arrear": yearly - 1,
        "monthly in arrear": annuity(12, x) - 1 / 12,
        "monthly, temporary": annuity(12, x) - endowment * annuity(12, x + n),
        "last survivor": yearly + annuity(1, x if y is None else y) - annuity(1, x, x if y is None else y),
        "monthly premium": insurance / (12 * annuity(12, x)),
        "endowment insurance": 1 - (yearly - deferred) * i / (1 + i),
        "term insurance": 1 - (yearly - deferred) * i / (1 + i) - endowment,
        "reserve": 1 - annuity(1, x + n) / yearly,
    }


def true_values(name, x, i, n=10, y=None):
    basis, x = prym.basis(name), np.array(x, ndmin=1)[:, None]
    both = (x, x if y is None else y)
    monthly = basis.annuity(x, i, timing="due", per_year=12)
    return {
        "yearly": basis.annuity(x, i, timing="due"),
        "monthly": monthly,
        "temporary": basis.annuity(x, i, timing="due", term=n),
        "deferred": basis.annuity(x, i, timing="due", deferred=n),
        "joint": prym.JointLife(basis, basis).annuity(both, i, timing="due"),
        "insurance": basis.insurance(x, i, timing="due"),
        "premium": basis.premium(x, i, timing="due"),
        "yearly in arrear": basis.annuity(x, i, timing="immediate"),
        "monthly in arrear": basis.annuity(x, i, timing="immediate", per_year=12),
        "monthly, temporary": basis.annuity(x, i, timing="due", per_year=12, term=n),
        "last survivor": prym.LastSurvivor(basis, basis).annuity(both, i, timing="due"),
        "monthly premium": basis.insurance(x, i, timing="due") / (12 * monthly),
        "endowment insurance": basis.insurance(x, i, timing="due", term=n, endowment=True),
        "term insurance": basis.insurance(x, i, timing="due", term=n),
        "reserve": basis.reserve(x, i, duration=n, timing="due"),
    }


def assert_stated(cell, reached):
    """A worst error is rounded up to two digits."""
    assert 0.9 * float(words(cell)) < np.nanmax(reached) <= float(words(cell))


def assert_usual(cell, reached):
    assert float(words(cell)) == float(f"{np.nanmedian(reached):.0e}")


def test_the_recipes_of_the_opening_page_have_the_errors_stated_beside_them():
    rows = {row.get("data-recipe"): list(row) for row in standard().page("index").findall(".//tr[@data-recipe]")}
    assert [(name, words(row[1])) for name, row in rows.items()] == list(RECIPES.items())
    ages = np.arange(20, 91, 5)
    true = [true_values(name, ages, RATES) for name in LAWS]
    linear, four = ([follow(points, name, ages, RATES) for name in LAWS] for points in (2, 4))
    for name, (_, _, usual, worst, worst_of_four, _) in rows.items():
        errors = [[abs(a[name] - b[name]) for a, b in zip(read, true, strict=True)] for read in (linear, four)]
        assert_usual(usual, errors[0])
        assert_stated(worst, errors[0])
        assert_stated(worst_of_four, errors[1])


@pytest.mark.parametrize(("name", "m", "limit"), [("yearly", 1, 1e-4), ("monthly", 12, 5e-9)])
def test_the_step_to_instalments_has_the_error_stated_for_it(name, m, limit):
    ages, errors = np.arange(20, 91), []
    for law in LAWS:
        xi, alpha, log_c, forces = entered(law, RATES[::4], ages)
        true = prym.basis(law).annuity(ages[:, None], RATES[::4], timing="due", per_year=m)
        errors.append(abs(prym.phi(xi, alpha) / log_c + 1 / (2 * m) + forces / (12 * m**2) - true))
    assert_stated(standard().page("index").find(f".//span[@data-alone='{name}']"), errors)
    assert np.max(errors) < limit


@pytest.mark.parametrize(("name", "x", "y", "n"), [("sult", 43, 47, 22), ("af", 71, 66, 5), ("g82k", 58, 61, 7)])
def test_every_recipe_of_the_book_leads_to_its_value(name, x, y, n):
    rates = np.array([0.0175, 0.0425, 0.095])
    read, true = follow(4, name, x, rates, n, y), true_values(name, x, rates, n, y)
    for recipe in read:
        assert read[recipe] == pytest.approx(true[recipe], abs=2e-5), recipe


@pytest.mark.parametrize("name", LAWS)
def test_six_points_give_every_annuity_within_a_unit_of_the_sixth_decimal(name):
    assert errors_for_life(by_universal, 6, name, range(20, 101), RATES).max() < 1e-6


def test_one_wrong_cell_would_spoil_that(monkeypatch):
    cells = UNIVERSAL.cells.copy()
    cells[73, 34] += 1e-6
    monkeypatch.setattr(UNIVERSAL, "cells", cells)
    assert errors_for_life(by_universal, 6, "sult", range(60, 70), np.array([0.04])).max() > 1e-6


def test_linear_interpolation_is_at_its_worst_for_young_lives_at_rates_near_zero():
    errors = np.max([errors_for_life(by_universal, 2, name, range(20, 101), RATES) for name in LAWS], axis=0)
    age, rate = np.unravel_index(errors.argmax(), errors.shape)
    assert 20 + age < 25 and RATES[rate] < 0.01


def phi(xi, alpha):
    """By the rules of "Outside the table"."""
    if xi > 100:
        return 1 / (xi + alpha - alpha / (xi + alpha + 2))
    if alpha > 2:
        return (1 - xi * phi(xi, alpha - 1)) / (alpha - 1)
    if alpha < 1:
        return (1 - alpha * phi(xi, alpha + 1)) / xi
    if xi < 1e-5:
        r = (xi / 1e-5) ** (alpha - 1)
        return ((1 - r) / (alpha - 1) if alpha > 1 else math.log(1e-5 / xi)) + r * UNIVERSAL.read(6, -5, alpha).item()
    return UNIVERSAL.read(6, math.log10(xi), alpha).item()


@pytest.mark.parametrize(
    ("xi", "alpha", "error"),
    [(1e-9, 1, 1e-5), (3e-6, 1.37, 1e-5), (1e-7, 3.2, 1e-5), (0.03, 0.83, 1e-6), (120, 1.5, 1e-7), (2.5, 4.4, 1e-6)],
)
def test_the_rules_for_arguments_outside_the_table_hold(xi, alpha, error):
    assert phi(xi, alpha) == pytest.approx(prym.phi(xi, alpha), rel=error)


def rows_by_points(chapter):
    rows = standard().page(chapter).findall(".//table[@class='worked by-points']/tbody/tr")
    return dict(zip(WEIGHTS, rows, strict=True))


@pytest.mark.parametrize(("chapter", "way"), [("universal", by_universal), ("blaschke", by_blaschke)])
def test_the_accuracy_that_a_chapter_states_is_what_the_reader_reaches(chapter, way):
    for points, row in rows_by_points(chapter).items():
        errors = [errors_for_life(way, points, name, range(20, 101, 5), RATES) for name in LAWS]
        assert_usual(row[-2], errors)
        assert_stated(row[-1], errors)


def worst_by_gram(points):
    rates, terms = np.r_[0:0.01:0.00125, 0.01:0.101:0.015], np.r_[1:4:0.5, 4:60:2]
    return np.max([errors_by_gram(points, name, range(20, 101, 2), rates, terms).max() for name in LAWS])


def test_six_points_in_grams_table_err_by_less_than_a_thousandth_for_terms_from_one_year():
    worst, stated = worst_by_gram(6), float(words(rows_by_points("gram")[6][-1]))
    assert worst < 0.001 and stated < 0.001
    assert stated == pytest.approx(worst, rel=0.1)


def test_even_steps_in_tau_would_spoil_that(monkeypatch):
    kept = np.isclose(GRAM.grids[2] * 4, np.round(GRAM.grids[2] * 4))
    finer = GRAM.read(6, *GRAM.grids[:2], np.arange(21) / 4)
    assert finer[..., 4:] == pytest.approx(GRAM.cells[..., kept][..., -17:])
    monkeypatch.setattr(GRAM, "cells", finer)
    monkeypatch.setattr(GRAM, "grids", [*GRAM.grids[:2], np.arange(21) / 4])
    assert errors_by_gram(6, "af", [100], RATES, np.array([1])).max() > 0.05


def test_grams_stretches_add_up_to_the_annuity_for_life():
    (xi,), alpha, log_c, _ = entered("sult", 0.03, 30)
    total, factor = 0, 1
    while factor / xi >= 5e-7:
        total += factor * GRAM.read(6, np.log10(xi), alpha, 5).item()
        factor, xi = factor * np.exp(-(alpha - 1) * 5 - xi * math.expm1(5)), xi * math.exp(5)
    assert total / log_c == pytest.approx(prym.basis("sult").annuity(30, 0.03), abs=1e-3)


def answers(chapter, kind):
    return [float(words(cell)) for cell in standard().page(chapter).findall(f".//td[@class='{kind}']")]


def test_the_examples_of_the_universal_table_are_what_the_reader_finds():
    rate, names = np.array([0.04]), ("yearly", "monthly", "deferred", "temporary", "joint", "insurance", "premium")
    for kind, values in ("read", follow(2, "sult", 65, rate, y=60)), ("true", true_values("sult", 65, rate, y=60)):
        shown = answers("universal", kind)
        assert shown[1:3] + shown[6:] == pytest.approx([values[name].item() for name in names], abs=3e-5)


@pytest.mark.parametrize("chapter", ["prym", "universal", "blaschke", "gram", "integral_logarithm"])
def test_an_example_begins_with_linear_interpolation_and_more_points_come_closer(chapter):
    rows = rows_by_points(chapter)
    errors = [abs(float(words(row[2])) - float(words(row[3]))) for row in rows.values()]
    assert errors[0] > 10 * max(errors[1:])
    assert answers(chapter, "read") == pytest.approx(answers(chapter, "true"), rel=3e-3)
    first = standard().page(chapter).find(".//table")
    assert len(first.findall("tbody/tr")) == 2 or chapter == "integral_logarithm"


def test_the_linear_error_stated_under_a_table_is_the_worst_that_a_reader_meets_there():
    log10_xi, alpha = UNIVERSAL.grids
    blocks = re.findall(
        r'<table class="values".*?</table>.*?<p class="note">.*?</p>', standard().source("universal"), re.S
    )
    assert blocks
    for block in blocks:
        keys = [float(key) for key in re.findall(r'<th scope="row".*?>(-?[\d.]+)<', block)]
        columns = [float(key.replace("−", "-")) for key in re.findall(r'<th scope="col".*?([\d.]+)</th>', block)]
        rows, across = np.flatnonzero(np.isin(log10_xi[:-1], keys)), np.isin(alpha, columns)
        at = (log10_xi[rows, None] + np.linspace(0, 0.05, 11)).ravel().clip(max=2)
        worst = np.abs(UNIVERSAL.read(2, at, alpha[across]) - prym.phi(10 ** at[:, None], alpha[across])).max()
        stated = float(re.search(r"linear\s(?:<[^>]*>)*([-\d.e]+)", block)[1])
        assert 0.9 * stated < worst <= stated
