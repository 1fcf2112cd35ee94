"""∫ dw/(1 + b w + c w² + d w³ + e w⁴) from 0 to 1, in doubles, for Lah's third improvement (Lah 1953, eq. 43).

He counts nine closed forms, by the kinds of the roots, and gives none. Quadrature needs no cases.
"""

import numpy as np

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)
_AT_A_POLE = 1e-7  # doubles place a double root no better


def quartic_integral(*terms: float) -> float | None:
    """None if the polynomial vanishes between 0 and 1."""
    polynomial = np.polynomial.Polynomial([1, *terms])
    inverse_roots = np.roots([1, *terms])  # a vanishing leading term is only a 0 among these
    total, start = 0.0, 0.0
    while start < 1:
        # Each panel is half as wide as the nearest root is far, so that its nodes give full precision.
        nearness = max(abs(inverse_roots) / abs(1 - inverse_roots * start))
        if not nearness * _AT_A_POLE < 1:
            return None
        end = 1.0 if 2 * nearness * (1 - start) <= 1 else start + 0.5 / nearness
        half = (end - start) / 2
        total += half * float(_WEIGHTS @ (1 / polynomial(start + half * (1 + _NODES))))
        start = end
    return total
