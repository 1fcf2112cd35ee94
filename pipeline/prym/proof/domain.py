"""How a definition refuses keys and parameters for which it was not written."""


class OutsideDomain(ValueError):
    """The message is the assumption that fails. The verifier reports a fault, and proves nothing there."""


def require(holds: object, assumption: str) -> None:
    """`assumption` completes "the definition assumes that …". A comparison that a ball leaves open does not hold."""
    if not holds:
        raise OutsideDomain(assumption)
