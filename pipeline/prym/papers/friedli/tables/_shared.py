"""The settings, columns and definitions that the tables of Friedli's paper share."""

from fractions import Fraction

from prym.digits import Digits
from prym.errors import InputError
from prym.tables import settings
from prym.tables.model import Column
from prym.wording import percent

_MAX_FORCE = 1_000_000
ON_HIS_BASIS = {"basis": settings.basis("af", makeham=True), "interest": settings.number("0.03", "-0.5", 1)}
DERIVATIVES = (
    "by_P is its derivative by P, with l = s^x g^(c^x) for P = g, s, c, and with mu = A + B c^x for P = A, B and, "
    "in by_c_with_B, c."
)
DE_MOIVRE_TERM = settings.number("20", 0, 200, above=True)
DE_MOIVRE_RESERVE = (
    "V = 1 - a(t)/a(0), where a(t) is the integral of v^(u-t) (1 - lambda u)/(1 - lambda t) over t < u < n, "
    "n is the term and v = 1/(1 + interest)"
)


def basis_and_interest(chosen: settings.Values, years_on: Fraction = Fraction(0)) -> dict:
    """The parameters, if the table stays within ages that the proof can reach, `years_on` past its last."""
    law, oldest = chosen["basis"], float(chosen["age"].last + years_on)
    if law.B * law.c**oldest > _MAX_FORCE:
        raise InputError(f"age: at age {oldest:g} the force of mortality is above {_MAX_FORCE:,}; end the grid sooner")
    return {"basis": chosen["basis"].as_mapping(), "interest": chosen["interest"]}


def at_rate(chosen: settings.Values) -> str:
    """For a title."""
    return f"at {percent(chosen['interest'])}"


def by_each(value: str, digits: Digits) -> list[Column]:
    """A column for each derivative of the value with that symbol."""
    symbols = {"g": "g", "s": "s", "c": "c", "delta": r"\delta", "age": "x", "A": "A", "B": "B"}
    labels = {name: rf"$\partial {value}/\partial {symbol}$" for name, symbol in symbols.items()}
    labels["c_with_B"] = rf"$(\partial {value}/\partial c)_B$"
    return [Column(f"by_{name}", label, digits) for name, label in labels.items()]
