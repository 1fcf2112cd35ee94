"""What the functions of Friedli's paper share in taking a user's arguments."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from prym.actuarial import bases
from prym.actuarial.laws import Makeham
from prym.errors import InputError

_BLOCK = 1 << 14  # values taken at once, which bounds the memory


def makeham(basis: Any) -> Makeham:
    law = bases.basis(basis)
    if not isinstance(law, Makeham):
        raise InputError("Friedli's formulas need one Makeham law, not a life table or a sum of laws")
    if not law.B:
        raise InputError("Friedli's formulas need B above 0: under a constant force g is 1 and c has no meaning")
    return law


def broadcast(**arguments: Any) -> list[np.ndarray]:
    try:
        return list(np.broadcast_arrays(*arguments.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(each)}" for name, each in arguments.items())
        raise InputError(f"the shapes do not broadcast: {shapes}; for a grid, pass one as values[:, None]") from None


def in_blocks(formula: Callable[..., Sequence[Any]], count: int, *arrays: np.ndarray) -> list[Any]:
    """The `count` results of `formula`, each in the shape that the `arrays` share."""
    flat = [array.ravel() for array in arrays]
    results = np.empty((count, flat[0].size))
    with np.errstate(all="ignore"):
        for start in range(0, flat[0].size, _BLOCK):
            block = slice(start, start + _BLOCK)
            results[:, block] = formula(*(array[block] for array in flat))
    return [result.reshape(arrays[0].shape)[()] for result in results]
