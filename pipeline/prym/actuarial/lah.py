"""The public name of `prym.papers.lah.library`."""

from prym.papers.lah.library import guettinger, higher_sum, interpolate, poukka, reciprocal_series, taylor_coefficients

__all__ = ["guettinger", "higher_sum", "interpolate", "poukka", "reciprocal_series", "taylor_coefficients"]
