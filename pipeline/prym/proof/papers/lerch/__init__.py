"""The quantities of Lerch's paper, enclosed."""
