"""Arguments of the functions in doubles."""

import numpy as np
from numpy.typing import ArrayLike


def real_array(values: ArrayLike) -> np.ndarray:
    """`values` as doubles; numpy alone would drop an imaginary part."""
    array = np.asarray(values)
    if array.dtype.kind == "c":
        raise TypeError("complex arguments are not supported")
    return array.astype(np.float64, copy=False)
