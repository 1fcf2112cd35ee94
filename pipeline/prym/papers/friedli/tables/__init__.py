"""The declarations of Friedli's tables."""
