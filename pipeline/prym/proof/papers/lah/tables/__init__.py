"""The definitions of Lah's tables."""
