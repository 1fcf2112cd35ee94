import numpy as np
from mpmath import mp

from prym.special import gamma


def test_the_polynomial_is_the_chebyshev_fit_that_it_claims_to_be():
    with mp.workdps(50):
        fit, error = mp.chebyfit(
            lambda k: (mp.rgamma(1 + k) - 1) / k if abs(k) > 1e-25 else mp.euler, [-0.5, 0.5], 16, error=True, asc=True
        )
    assert error < 1e-18
    assert tuple(map(float, reversed(fit))) == gamma._RECIPROCAL


def test_gamma_of_one_minus_alpha_is_right_to_the_end_of_the_range():
    alpha = np.linspace(-50, 0.5, 203)
    with mp.workdps(30):
        truth = [float(mp.gamma(1 - mp.mpf(each))) for each in alpha]
    np.testing.assert_allclose(gamma.gamma_of_one_minus(alpha), truth, rtol=3e-15)
