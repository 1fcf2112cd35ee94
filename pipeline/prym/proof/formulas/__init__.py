"""A user's formula in Arb, with code of its own for every name of the language."""
