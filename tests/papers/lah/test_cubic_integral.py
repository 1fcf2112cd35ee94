from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from mpmath import mp, mpf

from prym.arithmetic.double import DOUBLE
from prym.arithmetic.precise import working_at
from prym.papers.lah.cubic_integral import integral

# Each root s stands for a factor 1 − s w. All are dyadic, so that equal roots stay equal in the coefficients.
TINY = 2.0**-15
ROOTS = {
    "constant": [],
    "linear": [0.75],
    "linear, rising": [-5],
    "two real": [0.5, -3],
    "two equal": [0.5, 0.5],
    "two nearly equal": [0.5, 0.5 + TINY],
    "two complex": [0.25 + 1j, 0.25 - 1j],
    "two barely complex": [0.5 + TINY * 1j, 0.5 - TINY * 1j],
    "two complex, a right angle": [1 + 0.5j, 1 - 0.5j],
    "two complex, past the arctangent's branch": [2 + 0.5j, 2 - 0.5j],
    "three real": [0.75, -0.25, -4],
    "three real, evenly spaced": [0.5, -0.5, -1.5],
    "three equal": [0.5, 0.5, 0.5],
    "three equal, rising": [-3, -3, -3],
    "three nearly equal": [0.5, 0.5 + TINY, 0.5 - 2 * TINY],
    "three just within the cluster": [0.5, 0.515625, 0.484375],
    "three just outside the cluster": [0.5, 0.5234375, 0.4765625],
    "a double root below the third": [-1, -1, 0.5],
    "a double root above the third": [0.5, 0.5, -1],
    "a nearly double root": [0.5, 0.5 + TINY, -1],
    "one real, two complex": [0.5, -1 + 2j, -1 - 2j],
    "one real, two imaginary": [0.5, 1j, -1j],
    "one real between two complex": [0.5, 0.5 + 1j, 0.5 - 1j],
    "one real, two complex past the branch": [-1, 3 + 1j, 3 - 1j],
    "a vanishing cubic term": [2.0**-40, 0.5, -0.25],
    "vanishing square and cubic terms": [2.0**-20, -(2.0**-21), 0.5],
}
POLES = [[1], [2], [2, 3], [2, 2], [1, 1], [2, -1], [2, 2, 2], [1, 1, 1], [2, 3, -9], [4, 0.5, 0.25], [2, 1j, -1j]]


def coefficients(roots):
    return [float(term.real) for term in np.atleast_1d(np.poly(roots))[1:]] or [0.0]


def quadrature(terms):
    return mp.quad(lambda w: 1 / (1 + sum(term * w**n for n, term in enumerate(terms, 1))), mp.linspace(0, 1, 7))


@pytest.mark.parametrize("case", ROOTS)
def test_every_case_of_the_roots_agrees_with_quadrature(case):
    terms = coefficients(ROOTS[case])
    with working_at(110) as ar:
        true = quadrature(terms)
        assert abs(integral(ar, *map(mpf, terms)) / true - 1) < 1e-29
    with working_at(110, exact=True) as ar:
        assert abs(integral(ar, *map(Fraction, terms)) / true - 1) < 1e-29
    assert integral(DOUBLE, *terms) == pytest.approx(float(true), rel=2e-13)


@pytest.mark.parametrize("roots", POLES, ids=str)
def test_a_pole_on_the_way_gives_nothing_even_if_the_sign_comes_back(roots):
    assert integral(DOUBLE, *coefficients(roots)) is None


@settings(max_examples=150)
@given(st.lists(st.floats(-8, 8, allow_subnormal=False), min_size=3, max_size=3))
def test_any_cubic_has_its_integral_or_its_pole(terms):
    cubic = np.polynomial.Polynomial([1, *terms])
    least = cubic(np.linspace(0, 1, 1001)).min()
    assume(not -1e-3 < least < 0.1)
    if least < 0:
        assert integral(DOUBLE, *terms) is None
    else:
        nodes, weights = np.polynomial.legendre.leggauss(200)
        assert integral(DOUBLE, *terms) == pytest.approx(weights @ (0.5 / cubic((nodes + 1) / 2)), rel=1e-12)
