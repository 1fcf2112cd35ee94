"""Error bounds for φ in doubles, which the tables of φ, Q and ψ share."""

import numpy as np

from prym.arithmetic import Number

ROUNDING = 1e-15  # a few roundings of a double


def phi_relative_error(xi: Number, alpha: Number) -> Number:
    """Five times φ's own peak error, and what comes of its arguments being rounded decimals."""
    # |∂ ln φ/∂ ln ξ| ≤ 1 + |α| and |∂ ln φ/∂α| ≤ 6 + |ln ξ|; a ξ found as a power carries |ln ξ| roundings.
    return 2e-14 + ROUNDING * (1 + np.abs(alpha)) * (6 + np.abs(np.log(xi)))
