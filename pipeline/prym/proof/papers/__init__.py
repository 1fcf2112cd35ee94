"""The definitions of the papers' tables, grouped as in `prym.papers`."""
