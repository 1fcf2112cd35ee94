"""The definitions of the table of errata."""
