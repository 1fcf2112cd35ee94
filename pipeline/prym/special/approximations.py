"""The public name of `prym.papers.tauber.approximations`."""

from prym.papers.tauber.approximations import Tauber, TauberScheme, least_sigma, quadratic_tau, truncated

__all__ = ["Tauber", "TauberScheme", "least_sigma", "quadratic_tau", "truncated"]
