"""The public name of `prym.papers.tauber.approximations`."""

from prym.papers.tauber.approximations import Tauber, TauberScheme, truncated

__all__ = ["Tauber", "TauberScheme", "truncated"]
