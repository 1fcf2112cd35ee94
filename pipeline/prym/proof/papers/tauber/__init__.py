"""The quantities of Tauber's paper, enclosed."""
