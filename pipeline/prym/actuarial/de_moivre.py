"""The public name of `prym.papers.friedli.de_moivre_library`."""

from prym.papers.friedli.de_moivre_library import (
    LeastReserve,
    crossing,
    force_from_h,
    h_from_force,
    least_reserve,
    pole,
    reserve,
    reserve_by_delta,
)

__all__ = [
    "LeastReserve",
    "crossing",
    "force_from_h",
    "h_from_force",
    "least_reserve",
    "pole",
    "reserve",
    "reserve_by_delta",
]
