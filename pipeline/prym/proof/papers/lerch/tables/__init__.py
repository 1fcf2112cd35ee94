"""The definitions of Lerch's tables."""
