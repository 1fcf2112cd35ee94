"""The definitions again, in Arb's interval arithmetic, and the verifier that holds tables against them."""


class Undecided(Exception):
    """The working precision does not settle the question; a higher one may."""
