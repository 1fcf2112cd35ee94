"""One way to write lives that have the same future, whatever their bases are called and however they were made."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

_LABELS = {"name", "source", "provenance"}
_WITH_ULTIMATE = (None, "select_law", "select_table")  # the kinds of release 1 have no name
_OF_SELECTION = {"kind", "select", "select_period", "select_factor"}


def plainest(basis: Mapping[str, Any], age: Fraction, since: Fraction) -> tuple[dict[str, Any], Fraction, Fraction]:
    """The stored basis, the age and the years since selection. l may differ, as it depends on the first age."""
    kind = basis.get("kind")
    if kind == "shifted":
        return plainest(basis["basis"], age + Fraction(basis["age_shift"]), since)
    if kind == "rated":
        base, age, since = plainest(basis["basis"], age, since)
        multiplier = basis["multiplier"]
        return base if multiplier == "1" else {"kind": kind, "basis": base, "multiplier": multiplier}, age, since
    plain = {key: value for key, value in basis.items() if key not in _LABELS}
    if kind not in _WITH_ULTIMATE or _still_select(basis, age, since):
        return plain, age, since
    ultimate = {key: value for key, value in plain.items() if key not in _OF_SELECTION}
    return ultimate if "q" in basis else ultimate | {"first_age": "0"}, age, Fraction(0)


def _still_select(basis: Mapping[str, Any], age: Fraction, since: Fraction) -> bool:
    if "select" in basis:  # whose rows may reach past the end of the ultimate rates
        return since < max(map(len, basis["select"].values())) or age >= int(basis["first_age"]) + len(basis["q"])
    return since < int(basis.get("select_period", 0))
