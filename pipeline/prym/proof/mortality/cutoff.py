"""Where sums and integrals are cut off. What is cut off is always bounded, so this only sets the width of a ball."""

from flint import ctx

_EXACT_FROM_BITS = 256


def bits() -> int:
    """The rest may be left once it is so many bits below the total. Tests lower this, to see each bound at work."""
    return int(ctx.prec)


def keeps_rationals() -> bool:
    """Whether a life table is worked in exact rationals. They settle ties, but are slow, so balls are tried first."""
    return bool(ctx.prec >= _EXACT_FROM_BITS)
