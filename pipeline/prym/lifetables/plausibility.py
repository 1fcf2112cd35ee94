"""Checking a table against life: rates that no human mortality resembles, however heavy or light."""

from collections.abc import Sequence
from fractions import Fraction
from statistics import fmean, median

_TINY = 5  # ages; so short a table is made up for teaching, and anything goes
_SHORT = 12
# The least mean of q between two ages. The lightest tables of the Society of Actuaries have over three times as much.
_FLOORS = ((95, 200, 0.02), (75, 94, 0.002), (60, 74, 0.0002), (40, 59, 0.00008), (0, 200, 0.00001))


def unlike_life(first_age: int, rates: Sequence[Fraction]) -> str:
    """Why these cannot be chances of dying, or "". `rates` leave out the closing 1."""
    q = dict(enumerate(map(float, rates), first_age))
    if len(q) <= _TINY:
        return ""
    return _too_heavy(q) or _too_coarse(rates) or _too_light(q) or _falling(q)


def is_survival_curve(chances: Sequence[Fraction]) -> bool:
    return len(chances) > _SHORT and chances[0] == 1 > chances[1] and list(chances) == sorted(chances, reverse=True)


def oddities(first_age: int, rates: Sequence[Fraction]) -> list[str]:
    """Sentences on what is possible, but more often a slip."""
    notes = []
    if len(zeros := [age for age, rate in enumerate(rates, first_age) if not rate]) > 2:
        notes.append(f"Warning: q is 0 at {len(zeros)} ages from {zeros[0]} to {zeros[-1]}, so no one dies at those.")
    young = [rate for age, rate in enumerate(rates, first_age) if 10 <= age <= 60]
    if len(young) > _SHORT and median(young) > 0.08:
        notes.append("Warning: the mortality of the young is very heavy. If the rates are per cent, give --unit 100.")
    return notes


def _between(q: dict[int, float], low: int, high: int) -> list[float]:
    return [rate for age, rate in q.items() if low <= age <= high]


def _too_heavy(q: dict[int, float]) -> str:
    rates, first_age = list(q.values()), min(q)
    if first_age < 85 and min(rates[:_TINY]) > 0.45:
        short, rising = len(rates) <= _SHORT, rates == sorted(rates) and rates[-1] > 1.3 * rates[0]
        if not ((rising and (short or first_age >= 50)) or (short and max(rates) <= 0.5)):
            return f"q would be {rates[0]:.3g} at age {first_age} and stay so high, as factors or chances of living do"
    if len(heavy := [age for age, rate in q.items() if age < 60 and rate > 0.7]) > _SHORT:
        return f"q would be above 0.7 at {len(heavy)} ages below 60, as factors or chances of living are"
    return ""


def _too_coarse(rates: Sequence[Fraction]) -> str:
    if rates.count(0) > _TINY and all(100 % rate.denominator == 0 for rate in rates):
        return f"q would be 0 at {rates.count(0)} ages, as when rates are rounded to two decimals"
    return ""


def _too_light(q: dict[int, float]) -> str:
    for low, high, floor in _FLOORS:
        if len(rates := _between(q, low, high)) > 2 and fmean(rates) < floor:
            alive = 100.0
            for rate in q.values():
                alive *= 1 - rate
            return f"{alive:.4g} % of lives aged {min(q)} would be alive at {max(q) + 1}"
    return ""


def _falling(q: dict[int, float]) -> str:
    rates = _between(q, 35, 200)
    if len(rates) >= 30 and max(q) >= 70 and fmean(rates[-10:]) < 0.7 * fmean(rates[:10]):
        return f"q would fall with age, to {rates[-1]:.3g} at {max(q)}"
    return ""
