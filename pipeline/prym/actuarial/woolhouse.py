"""The public name of `prym.papers.friedli.woolhouse_library`."""

from prym.papers.friedli.woolhouse_library import Approximation, bounds, continuous, instalments

__all__ = ["Approximation", "bounds", "continuous", "instalments"]
