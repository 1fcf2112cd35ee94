"""Lerch 1906: sums of discounted numbers."""
