"""Proved tables of the Prym function and of Makeham life annuities."""

__version__ = "1.0.0"
