from fractions import Fraction

import numpy as np
import pytest
from mpmath import mp

from prym.arithmetic.double import DOUBLE
from prym.arithmetic.precise import working_at


def formula(ar, x):
    """Every method of an arithmetic, once."""
    column = ar.lookup([Fraction(1, 3), Fraction(2, 7)])
    return [
        ar.exp(x) + ar.expm1(x / 1000) + ar.log(x) + ar.log1p(x) + ar.sqrt(x) + ar.atan(x) + ar.power(x, x),
        ar.phi(x, x) + ar.discount(x / 100, x) + ar.constant("10^0.04"),
        ar.floor(-x) + 10 * ar.ceil(x) + ar.minimum(x, 2) * ar.maximum(x, 2) + ar.where(x > 1, x, 0),
        column(ar.floor(x)) + ar.snap(x),
        ar.dot(lambda k: (ar.exp(-k * x), k), 40, x),
        ar.integral(ar.exp, x, ar.number(1)),
        ar.dot_integral(lambda t: (ar.exp(-t * x), t), [ar.number(0), x / 2, x], x),
    ]


@pytest.mark.parametrize("exact", [False, True])
def test_the_arithmetics_agree(exact):
    points = [Fraction(1, 4), Fraction(5, 2)]
    with working_at(100, exact) as ar:
        precise = [[float(value) for value in formula(ar, ar.number(x))] for x in points]
    np.testing.assert_allclose(np.transpose(formula(DOUBLE, np.array(points, float))), precise, rtol=3e-15)


@pytest.mark.parametrize("shapes", [((3, 1), (1, 4)), ((1, 4), (3, 1)), ((2, 1, 3), (1, 5, 1)), ((3, 4), (1, 4))])
def test_a_long_sum_on_a_grid_is_the_plain_sum(shapes):
    a, b = (np.random.default_rng(0).uniform(0.99, 1, shape) for shape in shapes)
    total = DOUBLE.dot(lambda k: (a**k, b**k), 2500, a, b)
    np.testing.assert_allclose(total, sum(a**k * b**k for k in range(2500)), rtol=1e-13)


def test_a_panel_has_the_full_precision():
    with working_at(200) as ar:
        assert abs(ar.integral(lambda t: 1 / t, ar.number(2), ar.number(1)) - mp.log(1.5)) < 2**-195


def test_exact_arithmetic_stays_rational_where_it_can():
    with working_at(64, exact=True) as ar:
        assert ar.phi(Fraction(2), Fraction(-1)) == Fraction(3, 4)
        assert ar.discount(Fraction(1, 20), Fraction(2)) == Fraction(400, 441)
        assert ar.sqrt(Fraction(4, 9)) == Fraction(2, 3)
        assert not isinstance(ar.sqrt(Fraction(2)), Fraction)


def test_snap_mends_rounding_and_nothing_more():
    assert DOUBLE.snap(np.array([0.1 * 3 * 10, 3 + 1e-13, 1e-300]), 1).tolist() == [3, 3 + 1e-13, 1e-300]
