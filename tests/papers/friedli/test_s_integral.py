import numpy as np
import pytest
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp, mpf

from prym.arithmetic.double import DOUBLE
from prym.arithmetic.precise import working_at
from prym.papers.friedli.discounting import mean_discount, mean_time
from prym.papers.friedli.s_integral import chi


def slope_in_arb(xi, alpha):
    """−∂φ/∂α as a central difference, good to some 500 bits."""
    with ctx.workprec(1400):
        x, order, h = arb(xi), arb(alpha), arb(2) ** -280
        return (x.exp() * (x.expint(order - h) - x.expint(order + h)) / (2 * h)).str(150, radius=False)


ORDERS = st.floats(-10, 50) | st.integers(-10, 50).map(float) | st.floats(-1e-7, 1e-7).map(lambda near: 1 + near)


@given(st.floats(-12, 2.3), ORDERS)
def test_chi_is_minus_the_slope_of_phi_at_whole_orders_too(log10_xi, alpha):
    xi = 10**log10_xi
    assert chi(DOUBLE, np.array([xi]), np.array([alpha]))[0] == pytest.approx(float(slope_in_arb(xi, alpha)), 1e-13, 0)


@pytest.mark.parametrize(("xi", "alpha"), [(1e-4, 1), (0.5, 1.4), (9.9, 2), (10, 50), (12, -7.5), (200, 40)])
def test_chi_keeps_nearly_all_of_a_high_precision(xi, alpha):
    with working_at(256) as ar:
        assert abs(chi(ar, mpf(xi), mpf(alpha)) / mpf(slope_in_arb(xi, alpha)) - 1) < mpf(2) ** -220


@pytest.mark.parametrize("z", [-140, -3, -0.5, -0.49, -1e-9, 0, 1e-300, 1e-5, 0.49, 0.5, 30])
def test_mean_discount_and_mean_time_are_their_integrals(z):
    with mp.workdps(30):
        whole, moment = mp.hyp1f1(1, 2, -z), mp.hyp1f1(2, 3, -z) / 2
    assert mean_discount(DOUBLE, np.float64(z)) == pytest.approx(float(whole), 1e-15, 0)
    assert mean_time(DOUBLE, np.float64(z)) == pytest.approx(float(moment / whole), 2e-15, 0)
