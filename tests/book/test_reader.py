"""A reader with the printed cells, the book's rules and a calculator. None of the book's own code helps."""

import csv
import math
import re
from functools import cache

import numpy as np
import pytest
import tinyhtml5

import prym
from prym.actuarial.mortality.bases import BUILT_IN
from prym.arithmetic.double import DOUBLE
from prym.resources import WORKFLOW

DIVISORS = (-120, 24, -12, 12, -24, 120)  # d_k of "How to use the tables"


class Pages:
    def __init__(self, name, column, arguments):
        with open(WORKFLOW / "tables" / f"{name}.csv") as stream:
            rows = list(csv.DictReader(stream))
        self.grids = [sorted({float(row[key]) for row in rows}) for key in list(rows[0])[:arguments]]
        self.cells = np.array([float(row[column]) for row in rows]).reshape(list(map(len, self.grids)))

    def read(self, *arguments):
        """Six points each way; None outside the table."""
        cells = self.cells
        for grid, argument in zip(self.grids, arguments, strict=True):
            if not grid[0] <= argument <= grid[-1]:
                return None
            steps = (argument - grid[0]) / (grid[1] - grid[0])
            zero = min(max(math.floor(steps), 2), len(grid) - 4)
            p = steps - zero
            weights = [math.prod(p - j for j in range(-2, 4) if j != k) / DIVISORS[k + 2] for k in range(-2, 4)]
            cells = np.tensordot(weights, cells[zero - 2 : zero + 4], 1)
        return float(cells)


UNIVERSAL, GRAM = Pages("universal", "phi", 2), Pages("gram", "psi", 3)
BLASCHKE = Pages("blaschke", "annuity_continuous", 2)


def phi(xi, alpha):
    if xi > 100:
        return 1 / (xi + alpha - alpha / (xi + alpha + 2))
    if alpha > 2:
        return (1 - xi * phi(xi, alpha - 1)) / (alpha - 1)
    if alpha < 1:
        return (1 - alpha * phi(xi, alpha + 1)) / xi
    if xi < 1e-5:
        r = (xi / 1e-5) ** (alpha - 1)
        return ((1 - r) / (alpha - 1) if alpha > 1 else math.log(1e-5 / xi)) + r * UNIVERSAL.read(-5, alpha)
    return UNIVERSAL.read(math.log10(xi), alpha)


def by_universal(xi, alpha, log_c):
    return phi(xi, alpha) / log_c


def by_blaschke(xi, alpha, log_c):
    A, B, standard = constants("af")
    read = BLASCHKE.read(math.log(xi * standard / B) / standard, math.exp((alpha - 1) * standard - A) - 1)
    return read and read * standard / log_c


def by_gram(xi, alpha, log_c):
    total, weight = 0, 1
    while weight / xi >= 5e-7:
        total += weight * GRAM.read(math.log10(xi), alpha, 5)
        weight, xi = weight * math.exp(-(alpha - 1) * 5 - xi * math.expm1(5)), xi * math.exp(5)
    return total / log_c


@cache
def constants(name):
    return tuple(map(float, prym.basis(name).constants(DOUBLE)))


def worst_error(way, name, ages, rates, term=None):
    A, B, log_c = constants(name)
    true = prym.basis(name).annuity(np.array(ages)[:, None], np.array(rates), term=term)
    read = [[way(B * math.exp(log_c * x) / log_c, 1 + (A + math.log1p(i)) / log_c, log_c) for i in rates] for x in ages]
    return np.nanmax(np.abs(np.array(read, dtype=float) - true))


def text_of(edition, chapter):
    page = tinyhtml5.parse((edition / "book" / f"{chapter}.html").read_bytes(), namespace_html_elements=False)
    return " ".join("".join(page.itertext()).split()), page


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_reader_gets_every_annuity_within_half_a_unit_of_the_fourth_decimal(name):
    assert worst_error(by_universal, name, range(20, 101), np.linspace(0, 0.1, 41)) < 0.00005


def test_one_wrong_cell_would_spoil_that(monkeypatch):
    cells = UNIVERSAL.cells.copy()
    cells[73, 34] += 1e-4
    monkeypatch.setattr(UNIVERSAL, "cells", cells)
    assert worst_error(by_universal, "sult", range(60, 70), [0.04]) > 0.00005


@pytest.mark.parametrize(
    ("xi", "alpha", "error"),
    [(1e-9, 1, 1e-5), (3e-6, 1.37, 1e-5), (1e-7, 3.2, 1e-5), (0.03, 0.83, 1e-6), (120, 1.5, 1e-7), (2.5, 4.4, 1e-6)],
)
def test_the_rules_for_arguments_outside_the_table_hold(xi, alpha, error):
    assert phi(xi, alpha) == pytest.approx(prym.phi(xi, alpha), rel=error)


@pytest.mark.parametrize(
    ("chapter", "way", "term", "claim"),
    [
        ("universal", by_universal, None, r"worst error of āx over .*? is (\S+\d)"),
        ("blaschke", by_blaschke, None, r"worst error of āx is (\S+\d)"),
        ("gram", by_gram, None, r"(\S+) in that for life"),
        (
            "gram",
            lambda xi, alpha, log_c: GRAM.read(math.log10(xi), alpha, 10 * log_c) / log_c,
            10,
            r"(\S+) in the annuity for 10",
        ),
    ],
    ids=["universal", "blaschke", "gram", "gram for ten years"],
)
def test_the_accuracy_that_a_chapter_states_is_what_the_reader_reaches(build_of, chapter, way, term, claim):
    stated = float(re.search(claim, text_of(build_of("A4"), chapter)[0])[1])
    reached = max(worst_error(way, name, range(20, 101, 5), np.arange(11) / 100, term) for name in BUILT_IN)
    assert 0.85 * stated < reached <= stated


@pytest.mark.parametrize(("chapter", "error"), [("universal", 2e-5), ("blaschke", 3e-5), ("gram", 1e-3)])
def test_the_worked_examples_come_close_to_the_true_values_beside_them(build_of, chapter, error):
    page = text_of(build_of("A4"), chapter)[1]
    read, true = (
        [float(cell.findtext("span")) for cell in page.findall(f".//td[@class='{kind}']")] for kind in ("read", "true")
    )
    sult = prym.basis("sult")
    expected = [
        sult.annuity(65, 0.04, term=10),
        prym.JointLife(sult, sult).annuity((65, 60), 0.04),
        sult.annuity(65, 0.04),
    ]
    assert sorted(true[:3]) == pytest.approx(expected, abs=5e-6)
    assert read[:3] == pytest.approx(true[:3], abs=error)


def test_the_linear_error_stated_under_a_table_is_the_worst_that_a_reader_meets_there(build_of):
    page = text_of(build_of("A4"), "universal")[1]
    log10_xi, alpha = map(np.array, UNIVERSAL.grids)
    notes = page.findall(".//p[@class='note']")
    assert len(notes) == 3
    for note, start in zip(notes, (0, 50, 100), strict=True):
        rows = np.arange(start, min(start + 50, len(log10_xi) - 1))
        worst = max(
            np.abs(
                (1 - p) * UNIVERSAL.cells[rows]
                + p * UNIVERSAL.cells[rows + 1]
                - prym.phi(10 ** (log10_xi[rows, None] + 0.05 * p), alpha)
            ).max()
            for p in np.linspace(0, 1, 21)
        )
        assert (
            0.9 * float(note.find("span[@class='n short']").text)
            < worst
            <= float(note.find("span[@class='n short']").text)
        )
