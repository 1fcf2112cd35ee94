"""The declarations of Tauber's tables."""
