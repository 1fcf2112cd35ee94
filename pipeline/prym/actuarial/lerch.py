"""The public name of `prym.papers.lerch.library`."""

from prym.papers.lerch.library import Sums, annuity_due, due_minus_continuous, sums

__all__ = ["Sums", "annuity_due", "due_minus_continuous", "sums"]
