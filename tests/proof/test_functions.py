import subprocess
import sys
from fractions import Fraction

import pytest
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp

from prym.digits import decimals, significant
from prym.proof import functions
from prym.proof.mortality.quadrature import Quadrature
from prym.proof.numbers import ball, constant, exact

COMPUTING = (
    "numpy",
    "mpmath",
    "prym.special",
    "prym.actuarial",
    "prym.arithmetic",
    "prym.tables.catalog",
    "prym.papers",
)
STATEMENT_OF_THE_TASK = {"prym.actuarial", "prym.actuarial.contract", "prym.actuarial.limits"}
XI = st.builds(lambda units, power: units * Fraction(10) ** power, st.integers(1, 99), st.integers(-12, 4))
ALPHA = st.integers(-200, 1000).map(lambda units: Fraction(units, 20))


@pytest.mark.parametrize(
    ("name", "arguments", "digits", "cell"),
    [
        ("phi", "3.2 2.000001", significant(15), "0.204518540680130"),
        ("phi", "0.7 -4", significant(15), "287.333254001309"),
        ("phi", "150 30", significant(15), "0.00556065720439392"),
        ("phi", "0.00001 1.499", significant(15), "1.99270765068785"),
        ("E1", "4.9", significant(12), "0.00129148336271"),
        ("Ei", "-6.3", significant(12), "-0.000255471427807"),
        ("phi", "8 0", significant(2), "0.12"),  # the ties 1/8, 1/0.8, 1/0.4 + 1/0.16 and 1/4
        ("phi", "0 1.8", decimals(1), "1.2"),
        ("phi", "0.4 -1", decimals(1), "8.8"),
        ("phi", "0 5", significant(1), "0.2"),
        ("Q", "0 -4", decimals(1), "24.0"),
        ("Q", "0 0.5", significant(8), "1.7724539"),
        ("li", "0", significant(5), "0"),
        ("phi", "1e1000 1", significant(3), "1.00e-1000"),
    ],
)
def test_known_values_and_exact_ties_are_rounded(name, arguments, digits, cell):
    assert functions.rounded(name, tuple(map(Fraction, arguments.split())), digits) == cell


@pytest.mark.parametrize("call", ["phi 0 1", "phi -1 2", "Q 0 1", "Q -1 0", "E1 0", "E1 -1", "Ei 0", "li 1", "li -2"])
def test_an_infinite_or_undefined_value_is_an_empty_cell(call):
    name, *arguments = call.split()
    assert functions.rounded(name, tuple(map(Fraction, arguments)), significant(5)) == ""


@pytest.mark.parametrize(("name", "x"), [("E1", "110"), ("E1", "5000"), ("Ei", "0.3725"), ("li", "1.45136923488338")])
def test_a_thousand_digits_are_those_of_mpmath(name, x):
    cell = functions.rounded(name, (Fraction(x),), significant(1000))
    with mp.workdps(1100):
        assert mp.mpf(cell) == mp.mpf(mp.nstr(getattr(mp, name.lower())(mp.mpf(x)), 1000))


@given(XI, ALPHA, st.sampled_from([40, 64, 200]))
def test_quadrature_is_narrow_and_holds_the_value_of_arbs_series(xi, alpha, bits):
    with ctx.workprec(bits):
        integral = Quadrature(exact(1)).integral(ball(alpha - 1), ball(xi))
    with ctx.workprec(2000):
        assert integral.contains(ball(functions.phi(xi, alpha)))
    assert integral.rel_accuracy_bits() > bits - 16


@given(XI.filter(lambda xi: xi < 5), st.integers(-5, 8), st.integers(4, 40), st.integers(2, 6))
def test_the_remainder_bound_holds_when_there_are_far_too_few_nodes(xi, rate, rho, bits):
    with ctx.workprec(300):
        quadrature, width = Quadrature(exact(1)), exact(Fraction(2, rho))
        rough = quadrature._panel(arb(rate), ball(xi), width, rho, bits)
        tail = quadrature.integrand(arb(rate), ball(xi), width) * functions.phi(ball(xi) * arb(width).exp(), rate + 1)
        assert rough.contains(functions.phi(xi, rate + 1) - tail)
        assert rough.rad() > 2**-100  # so it is the bound that was tried, and not the rounding


def test_constants_stay_exact_where_they_are_rational():
    assert constant("1/1.006615") == exact(Fraction(10**6, 1006615))
    assert constant("1.21^-0.5 + ln(1) + exp(0)") == exact(Fraction(21, 11))
    assert (constant("10^0.04") ** 25).contains(10)


def test_the_proof_loads_none_of_the_code_that_computes():
    script = """
import importlib, pkgutil, sys, prym.proof
for module in pkgutil.walk_packages(prym.proof.__path__, "prym.proof."):
    importlib.import_module(module.name)
print(*sys.modules)"""
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "prym.proof.definitions.gram" in loaded
    assert {name for name in loaded if name.startswith(COMPUTING)} == STATEMENT_OF_THE_TASK
