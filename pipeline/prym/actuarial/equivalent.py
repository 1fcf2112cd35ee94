"""The public name of `prym.papers.tauber.equivalent`."""

from prym.papers.tauber.equivalent import EquivalentLife, equivalent_life

__all__ = ["EquivalentLife", "equivalent_life"]
