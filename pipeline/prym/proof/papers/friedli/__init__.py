"""The quantities of Friedli's paper, enclosed."""
