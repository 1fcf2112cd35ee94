"""The declarations of the table of errata."""
