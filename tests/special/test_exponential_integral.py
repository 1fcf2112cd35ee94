import numpy as np
import pytest
from flint import arb, ctx

import prym

RANDOM = np.random.default_rng(1843)
NEAR = 1 + RANDOM.choice([-1, 1], 100) * 10 ** RANDOM.uniform(-16, -1, 100)
POSITIVE = np.concatenate([10 ** RANDOM.uniform(-20, 2.8, 300), RANDOM.uniform(0, 60, 300)])


@pytest.mark.parametrize(
    ("function", "truth", "x"),
    [
        (prym.E1, lambda x: x.expint(1), POSITIVE),
        (prym.Ei, arb.ei, np.concatenate([POSITIVE, -POSITIVE, 0.3725074107813666 * NEAR, [715]])),
        (prym.li, arb.li, np.concatenate([POSITIVE, 10 ** RANDOM.uniform(-290, 300, 200), 1.451369234883381 * NEAR])),
    ],
)
def test_the_relative_error_is_small_even_beside_a_zero(function, truth, x):
    with ctx.workprec(2000):
        errors = [abs(float(arb(value) / truth(arb(at)) - 1)) for value, at in zip(function(x), x, strict=True)]
    assert np.max(errors) <= 4e-15


def test_the_ends_of_the_range_give_limits_and_the_outside_gives_nan():
    nan, inf = np.nan, np.inf
    np.testing.assert_equal(prym.E1([0, inf, -1, nan]), [inf, 0, nan, nan])
    np.testing.assert_equal(prym.Ei([0, inf, 800, nan]), [-inf, inf, inf, nan])
    np.testing.assert_equal(prym.li([0, 1, inf, -1, nan]), [0, -inf, inf, nan, nan])
    assert prym.Ei(-inf) == 0
    assert prym.li([]).shape == (0,)
