"""The declarations of Lah's tables."""
