"""The quantities of Lah's paper, enclosed."""
