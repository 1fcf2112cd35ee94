"""The public name of `prym.papers.friedli.library`."""

from prym.papers.friedli.library import (
    S,
    Sensitivities,
    annuity_sensitivities,
    relative_variation,
    reserve_sensitivities,
)

__all__ = ["S", "Sensitivities", "annuity_sensitivities", "relative_variation", "reserve_sensitivities"]
