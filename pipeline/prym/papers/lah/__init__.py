"""Lah 1953: changing the rate of interest."""
