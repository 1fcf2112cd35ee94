import numpy as np
import pytest
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp, mpf

import prym
from prym.special import precise


def true_phi(xi, alpha):
    for bits in (128, 512, 2048):
        with ctx.workprec(bits):
            value = arb(xi).exp() * arb(xi).expint(arb(alpha))
        if value.rel_accuracy_bits() > 70:
            return value
    raise AssertionError((xi, alpha))


def worst_error(values, truths):
    with ctx.workprec(128):
        pairs = zip(values, truths, strict=True)
        return max(abs(float(arb(value) / truth - 1)) for value, truth in pairs if 1e-300 < truth < 1e300)


def points(powers, orders, count=1500):
    random = np.random.default_rng(1929)
    xi, alpha = 10 ** random.uniform(*powers, count), random.uniform(*orders, count)
    near_whole = np.rint(alpha) + random.choice([0, 1e-15, -1e-9, 1e-6, 0.5], count)
    return xi, np.where(np.arange(count) % 3, alpha, np.clip(near_whole, *orders))


@pytest.mark.parametrize(
    ("powers", "orders", "bound"),
    [
        ((-5, 2), (1, 2), 2e-15),
        ((-12, 6), (-1, 10), 4e-15),
        ((-1, 1), (-1, 10), 4e-15),
        ((-3, 3), (-50, 50), 1e-13),
        ((-300, 300), (-50, 50), 1e-13),
    ],
)
def test_phi_is_within_its_bound_of_arb(powers, orders, bound):
    xi, alpha = points(powers, orders)
    truths = list(map(true_phi, xi, alpha))
    assert worst_error(prym.phi(xi, alpha), truths) <= bound
    assert worst_error(map(prym.phi, xi[:150].tolist(), alpha[:150].tolist()), truths[:150]) <= bound


def test_phi_is_right_on_both_sides_of_each_change_of_method():
    edges = np.array([1e-3, 0.05, 0.5, 0.7, 1, 1.5, 2, 4, 8, 16, 64])
    xi, alpha = map(np.ravel, np.meshgrid([*edges, *np.nextafter(edges, 0)], np.arange(-1, 10.1, 0.25)))
    assert worst_error(prym.phi(xi, alpha), map(true_phi, xi, alpha)) <= 4e-15


def test_Q_is_within_its_bound_of_arb():
    xi, alpha = points((-12, 2.8), (-50, 50), 600)
    with ctx.workprec(128):
        truths = [true_phi(x, a) * (-arb(x)).exp() * arb(x) ** (1 - arb(a)) for x, a in zip(xi, alpha, strict=True)]
    assert worst_error(prym.Q(xi, alpha), truths) <= 1e-13


@pytest.mark.parametrize(
    ("xi", "alpha", "printed"),
    [
        (3.2, 2.000001, "0.204518540680130"),
        (0.7, -4, "287.333254001309"),
        (150, 30, "0.00556065720439392"),
        (0.00001, 1.499, "1.99270765068785"),
    ],
)
def test_cases_that_other_libraries_get_wrong(xi, alpha, printed):
    assert f"{prym.phi(xi, alpha):#.15g}" == printed


@given(st.floats(1e-6, 1e3), st.floats(-20, 20))
def test_phi_obeys_its_recurrence(xi, alpha):
    alpha = (alpha + 1) - 1  # so that α + 1 is exact
    here, above = xi * prym.phi(xi, alpha), alpha * prym.phi(xi, alpha + 1)  # Tauber 1929, eq. 11a
    assert abs(here + above - 1) <= 1e-14 * (here + abs(above))


@given(st.floats(1e-3, 100), st.floats(-3, 10))
def test_phi_obeys_its_differential_equation(xi, alpha):
    step = 1e-3
    around = prym.phi(xi * np.exp(step * np.array([-2, -1, 1, 2])), alpha)
    slope, phi = around @ [1, -8, 8, -1] / (12 * step), prym.phi(xi, alpha)  # ξ ∂φ/∂ξ
    assert slope == pytest.approx((xi + alpha - 1) * phi - 1, abs=1e-9 * phi)  # Tauber 1929, eq. 14


def test_the_ends_of_the_range_give_limits_and_the_outside_gives_nan():
    nan, inf = np.nan, np.inf
    xi, alpha = [0, 0, 0, inf, -1, nan, 1, 1, 1e-300], [3, 1, -2, 1, 1, 1, nan, 50.5, -4]
    np.testing.assert_equal(prym.phi(xi, alpha), [0.5, inf, inf, 0, nan, nan, nan, nan, inf])
    np.testing.assert_equal(prym.Q(xi, alpha), [inf, inf, 2, 0, nan, nan, nan, nan, 24])
    assert prym.Q(0, 0.75) == pytest.approx(float(mp.gamma(0.25)), rel=1e-15)


@pytest.mark.parametrize("function", [prym.phi, prym.Q])
def test_arguments_broadcast_as_in_numpy(function):
    assert function([[1], [2]], [1, 2, 3]).shape == (2, 3)
    assert function([], 1).shape == (0,)
    assert type(function(1, 2)) is np.float64
    with pytest.raises(TypeError):
        function(1j, 1)


@pytest.mark.parametrize(("xi", "alpha"), [(200, 50), (150, 30), (2**-30, 1), (3, 2 + 2**-50), (20, -7.5), (0.5, 50)])
def test_precise_phi_has_all_its_digits(xi, alpha):
    with mp.workdps(60), ctx.workprec(2000):
        truth = mpf((arb(xi).exp() * arb(xi).expint(arb(alpha))).str(80, radius=False))
        assert abs(precise.phi(xi, alpha) / truth - 1) < 1e-59


@given(
    st.floats(-40, 130), st.floats(-50, 50) | st.integers(-50, 50), st.sampled_from([0, 2**-40]), st.integers(53, 300)
)
def test_precise_phi_loses_at_most_two_bits(log2_xi, alpha, offset, bits):
    xi, alpha = 2**log2_xi, alpha + offset
    with ctx.workprec(4000):
        truth = (arb(xi).exp() * arb(xi).expint(arb(alpha))).str(120, radius=False)
    with mp.workprec(bits):
        value = precise.phi(xi, alpha)
    with mp.workdps(120):
        assert abs(value / mpf(truth) - 1) < mp.ldexp(4, -bits)


@pytest.mark.parametrize("alpha", [-49.5, 2 + 2**-50, 49.75])
def test_precise_phi_has_all_its_digits_where_gamma_is_summed_too(alpha):
    with mp.workdps(500), ctx.workprec(4000):
        truth = mpf((arb(40).exp() * arb(40).expint(arb(alpha))).str(520, radius=False))
        assert abs(precise.phi(40, alpha) / truth - 1) < mpf(10) ** -499
