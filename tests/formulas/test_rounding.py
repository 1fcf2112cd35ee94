"""Cells are right whatever the formula. Compute and proof must agree, and the right text is worked out apart."""

from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mpmath import mp, mpf

from prym.errors import InputError
from prym.proof import verify
from prym.proof.formulas import identities, operations
from prym.tables import compute
from prym.tables.evaluation import doubles, estimates

SIGNIFICANT = {"significant_digits": 6}
DUE = 'timing="due"'


@pytest.mark.parametrize(
    ("formula", "reference"),
    [
        ("-x^2 + 2^3^2 / x / 4 - 5%", lambda x: -(x**2) + 128 / x - mpf("0.05")),
        ("x ** -1.5 × (2 − x)", lambda x: x ** mpf("-1.5") * (2 - x)),
        ("exp(x) + ln(x) + log10(x) + sqrt(x)", lambda x: mp.exp(x) + mp.log(x) + mp.log10(x) + mp.sqrt(x)),
        ("abs(1 - x) + min(x, 2, 1/x) * max(ln(x), 0.5)", lambda x: abs(1 - x) + min(x, 1 / x) * max(mp.log(x), 0.5)),
        ("phi(x, alpha=1.5)", lambda x: mp.exp(x) * mp.sqrt(x) * mp.gammainc(-0.5, x)),
        ("Q(x, -2.5) + gamma(-x)", lambda x: mp.gammainc(3.5, x) + mp.gamma(-x)),
        ("E1(x) + Ei(x) + Ei(-x) / 2 + li(x)", lambda x: mp.e1(x) / 2 + mp.ei(x) + mp.li(x)),
        ("En(50, 200 * x)", lambda x: mp.exp(-200 * x) * mp.hyperu(1, -48, 200 * x)),
        ("En(700, x)", lambda x: mp.exp(-x) * mp.quad(lambda u: mp.exp(-x * u) / (1 + u) ** 700, [0, 0.01, 0.1, 1])),
        ("exp(x * 1e-30) - 1 - x * 1e-30", lambda x: (x * mpf("1e-30")) ** 2 / 2),
        ("(exp(300) + x) - exp(300)", lambda x: x),
    ],
)
@pytest.mark.parametrize("count", [6, 25])
def test_every_name_has_its_value(proved, formula, reference, count):
    cells = proved(formula, {"x": "0.3, 2.7"}, digits={"significant_digits": count})
    with mp.workdps(40):
        for cell, x in zip(cells, ("0.3", "2.7"), strict=True):
            assert abs(mpf(cell) / reference(mpf(x)) - 1) <= 5 * mpf(10) ** -count


def test_compute_and_proof_have_code_for_the_same_names():
    names = set(doubles._FUNCTIONS)
    assert names == set(estimates._FUNCTIONS) == set(operations._FUNCTIONS) == {*identities._FUNCTIONS, "round"}


@pytest.mark.parametrize(
    "formula",
    [
        "x",
        "sqrt(x)^2",
        "(x^(1/3))^3",
        "exp(ln(x))",
        "ln(exp(x))",
        "10^log10(x)",
        "x * ln(8) / ln(2) / 3",
        "x * (1 + exp(x)) / (exp(x) + 1)",
        "gamma(x + 1) / gamma(x)",
        "round(sqrt(x + 0.0005)^2, 3)",
        "x * sult.annuity(65, 0.05) / sult.annuity(65, 5%)",
    ],
)
def test_an_exact_tie_goes_to_the_even_digit(proved, formula):
    assert proved(formula, {"x": "0.15, 0.25"}, digits={"decimals": 1}) == ["0.2", "0.2"]


@pytest.mark.parametrize("side", ["+", "-"])
@pytest.mark.parametrize("small", ["1e-40", "exp(-700)", "(sqrt(1 + 1e-300) - 1)"])
def test_a_value_beside_a_tie_is_not_taken_for_one(proved, side, small):
    cells = proved(f"sqrt(x)^2 {side} {small}", {"x": "0.15, 0.25"}, digits={"decimals": 1})
    assert cells == (["0.2", "0.3"] if side == "+" else ["0.1", "0.2"])


@pytest.mark.parametrize(
    "zero",
    [
        "0.1 * x + 0.2 * x - 0.3 * x",
        "sqrt(2 * x) * sqrt(8 * x) - 4 * x",
        "ln(6 * x) - ln(2) - ln(3 * x)",
        "phi(x, 1) - exp(x) * E1(x)",
        "3 * En(4, x) + x * En(3, x) - exp(-x)",
        "li(exp(x)) - Ei(x)",
        "ilt.annuity(x, 0.05) - ilt.annuity(x, 0.1 / 2)",
        f"sult.insurance(x, 0.05, {DUE}) + sult.annuity(x, 0.05, {DUE}) * 0.05 / 1.05 - 1",
        "af.insurance(x, exp(0.04) - 1, term=10, endowment=True) + 0.04 * af.annuity(x, exp(0.04) - 1, term=10) - 1",
        f'sult.annuity(x, 0.05, {DUE}, term=5) - sult.annuity(x, 0.05, timing="immediate", term=5) - 1'
        " + sult.survival(x, 5) / 1.05^5",
        "sult.survival(x, 2) * sult.l(x) - sult.l(x + 1) + sult.d(x + 1)",
        "af.annuity(x, 0.05) - af.annuity(x, 0.05, term=10) - af.annuity(x, 0.05, deferred=10)",
        "LastSurvivor(af, mr).q((x, 60)) + JointLife(mr, af).q((60, x)) - af.q(x) - mr.q(60)",
        f"sult.N(x, 0.05) / sult.D(x, 0.05) - sult.annuity(x, 0.05, {DUE})",
        f"2010cm.annuity(x, 0.05, {DUE}) - 1 - 2010cm.survival(x) * 2010cm.annuity(x + 1, 0.05, {DUE}) / 1.05",
    ],
)
def test_an_exact_zero_is_settled_and_nothing_is_divided_by_it(declare, zero):
    table = declare({"y": zero, "z": "1 / y"}, {"x": "70"}, digits=SIGNIFICANT)
    assert list(compute.rows(table)) == [["70", "0", ""]]
    assert not list(verify.faults(table, [["70", "0", ""]]))
    assert len(list(verify.faults(table, [["70", "1.00000e-99", "0"]]))) == 2


def test_a_zero_that_the_algebra_does_not_know_is_not_called_proved(declare, proved):
    zero = "sqrt(3 + 2 * sqrt(x)) - sqrt(x) - 1"
    (fault,) = verify.faults(declare(zero, {"x": "2"}, digits=SIGNIFICANT), [["2", "0"]])
    assert "undecided" in fault.problem and "decimals" in fault.problem
    assert proved(zero, {"x": "2"}) == ["0.00000"]


def test_a_value_too_near_a_tie_is_refused(declare):
    with pytest.raises(InputError, match=r"columns\.y, it cannot be rounded .* \(in the row x=0.25\)"):
        list(compute.rows(declare("x + exp(-1e6)", {"x": "0.25"}, digits={"decimals": 1})))


@pytest.mark.parametrize(
    ("formula", "cells"),
    [
        ("1 / x", ["-1.0", "", "1.0"]),
        ("1 / (1 / x)", ["-1.0", "", "1.0"]),
        ("0 * (1 / x) + (1 / x)^0 + min(1 / x, 0)", ["0.0", "", "1.0"]),
        ("ln(x)", ["", "", "0.0"]),
        ("sqrt(x)", ["", "0.0", "1.0"]),
        ("x^x", ["-1.0", "1.0", "1.0"]),
        ("x^-2", ["1.0", "", "1.0"]),
        ("gamma(x)", ["", "", "1.0"]),
        ("En(2, x)", ["", "1.0", "0.1"]),
        ("E1(x)", ["", "", "0.2"]),
        ("li(x)", ["", "0.0", ""]),
        ("-x / 1000", ["0.0", "0.0", "0.0"]),
        ("round(round(x * 0.1449 + 0.0001, 3), 2) * 10", ["-1.4", "0.0", "1.4"]),
        ("round(x * 250, -2)", ["-200.0", "0.0", "200.0"]),
        (f"flat.annuity(40, x / 5, {DUE})", ["", "10.5", "4.1"]),
    ],
)
def test_what_has_no_value_is_an_empty_cell(proved, formula, cells):
    assert proved(formula, {"x": "-1(1)1"}, {"flat": {"A": "0.1", "B": "0"}}, {"decimals": 1}) == cells


def test_a_column_enters_a_later_one_unrounded(proved):
    assert proved({"third": "x / 3", "whole": "3000 * third"}, digits={"decimals": 1}) == ["1000.0", "2000.0", "3000.0"]


def test_a_term_a_hair_past_a_payment_has_that_payment(proved):
    cells = proved(f"2010cm.annuity(0, 0, term=1 + x * 1e-20, {DUE})", {"x": "-1(1)1"}, digits={"decimals": 2})
    assert cells == ["1.00", "1.00", "1.99"]


def test_a_chain_of_many_columns_is_no_deeper_than_one(proved):
    columns = {"c0": "sqrt(x)^2"} | {f"c{n}": f"c{n - 1} + 1" for n in range(1, 600)}
    assert proved(columns, {"x": "0.5"}, digits={"decimals": 0}) == ["600"]


LEAVES = st.sampled_from(["x", "z", "0", "1", "2", "0.5", "0.1", "1e-9", "1e15"])
FORMULAS = st.recursive(
    LEAVES,
    lambda part: st.one_of(
        st.builds("({} {} {})".format, part, st.sampled_from("+-*/"), part),
        st.builds("{}({})".format, st.sampled_from(["ln", "sqrt", "abs", "log10", "-"]), part),
        st.builds("{}(max(-30, min({}, 30)))".format, st.sampled_from(["exp", "E1", "Ei", "li", "gamma"]), part),
        st.builds("({})^{}".format, part, st.sampled_from(["2", "-1", "0.5", "(1/3)", "z"])),
        st.builds("round({}, {})".format, part, st.sampled_from(["0", "1", "3"])),
    ),
    max_leaves=8,
)


@settings(derandomize=True, max_examples=80, deadline=None)
@given(FORMULAS, st.sampled_from([{"decimals": 2}, {"significant_digits": 3}, {"significant_digits": 13}]))
def test_the_proof_passes_whatever_is_computed(proved, formula, digits):
    assert len(proved(formula, {"x": "-0.5, 0, 0.25, 1, 3", "z": "-1, 0.1, 2"}, digits=digits)) == 15


@pytest.mark.parametrize(
    ("where", "holds"),
    [
        ("x + 0.2 <= z", lambda x, z: x + Fraction(1, 5) <= z),
        ("0 < x <= z^2 and not (z == 1 or x == 0.5)", lambda x, z: 0 < x <= z * z and z != 1 and 2 * x != 1),
        ("(x + 1) / z > 2", lambda x, z: z != 0 and (x + 1) / z > 2),
        ("round(5 * x) == max(z, -z, 0.1) * 2", lambda x, z: round(5 * x) == max(abs(z), Fraction(1, 10)) * 2),
        ("x * (1 + 1e-30) > abs(z)", lambda x, z: x >= abs(z) and x > 0),
    ],
)
def test_where_is_decided_exactly(declare, where, holds):
    table = declare("x", {"x": "-1(0.1)1", "z": "-1(0.1)1"}, where=where)
    every = product(table.axes[0].keys, table.axes[1].keys)
    assert list(table.row_keys()) == [(x, z) for x, z in every if holds(Fraction(x), Fraction(z))]


@pytest.mark.parametrize(
    ("formula", "digits", "cell"),
    [
        ("1 - sult.q(110, 40)", {"significant_digits": 3}, "3.25e-410"),
        ("sult.annuity(100, 0.05) - sult.annuity(100, 0.05, term=40)", {"significant_digits": 3}, "2.41e-130"),
        ('sult.annuity(150, 0.05, timing="due") - 1', {"significant_digits": 3}, "5.31e-52"),
        ('sult.annuity(170, 0.05, timing="due", per_year=4)', {"decimals": 1}, "0.3"),  # a hair above 1/4
        ("sult.q(110, 40) + sult.survival(110, 40) - 1", {"significant_digits": 3}, "0"),
        ("2010cm.D(110, 0.05) / 8", {"significant_digits": 30}, "0"),
    ],
)
def test_a_tiny_chance_of_survival_is_not_taken_for_none(proved, formula, digits, cell):
    assert proved(formula, {"x": "1"}, digits=digits) == [cell]


def test_a_pair_takes_the_keywords_of_the_library(proved):
    assert proved("JointLife(first=sult, second=af).q((x, 60))") == proved("JointLife(sult, af).q((x, 60))")
