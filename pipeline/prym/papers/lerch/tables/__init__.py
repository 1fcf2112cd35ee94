"""The declarations of Lerch's tables."""
