"""The definitions of Tauber's tables."""
