"""Survival under each kind of mortality, enclosed."""
