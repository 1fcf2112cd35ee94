"""The definitions of Friedli's tables."""
