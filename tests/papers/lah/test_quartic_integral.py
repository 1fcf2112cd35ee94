import numpy as np
import pytest
from mpmath import mp

from prym.papers.lah.quartic_integral import quartic_integral

NEAR, FAR = (1.5 + 0.1j, 1.5 - 0.1j), (-1 + 2j, -1 - 2j)
# The s of the factors 1 − s w: Lah's nine cases, then lower degrees, and a root just beyond the end.
CASES = [
    (0.9, 0.5, -1, -3),
    (0.9, 0.9, -1, -3),
    (0.9, 0.9, -3, -3),
    (0.9, 0.9, 0.9, -3),
    (0.9, 0.9, 0.9, 0.9),
    (0.9, -3, *NEAR),
    (0.9, 0.9, *NEAR),
    (*NEAR, *FAR),
    (*NEAR, *NEAR),
    (0.5, 0, 0, 0),
    (0, 0, 0, 0),
    (0.999, -40, 1e-9, 0),
]


@pytest.mark.parametrize("inverse_roots", CASES)
def test_every_kind_of_root_is_integrated(inverse_roots):
    terms = np.poly(inverse_roots).real
    true = mp.quad(lambda w: 1 / mp.polyval(terms.tolist(), w, asc=True), [0, 0.1, 0.6, 0.66, 0.72, 0.99, 1])
    assert quartic_integral(*terms[1:]) == pytest.approx(float(true), rel=2e-11)


@pytest.mark.parametrize("inverse_roots", [(2, 0, 0, 0), (1, -1, *FAR), (2, 2, *FAR), (2, 3, -1, -2), (2, 2, 2, 2)])
def test_a_pole_on_the_way_gives_none(inverse_roots):
    assert quartic_integral(*np.poly(inverse_roots).real[1:]) is None
