"""From a chosen column to exact, checked and closed rates of mortality."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from prym.errors import InputError
from prym.lifetables import agreement, closing, plausibility
from prym.lifetables.agreement import Rates, Witness
from prym.lifetables.offers import AgeSeries
from prym.lifetables.request import UserSays
from prym.lifetables.values import ByAge, by_age
from prym.reading.sheets import excerpt

_UNIT_NAMES = {1: "", 100: " per cent", 1000: " per mille"}
_GROSS = 3  # columns that differ by this factor are not of one table


class ClosedRates(NamedTuple):
    first_age: int
    q: tuple[Fraction, ...]  # the last is 1
    notes: tuple[str, ...]  # the first says what was read, the last how it was closed
    per: int


def closed_rates(series: AgeSeries, beside: tuple[AgeSeries, ...], says: UserSays) -> ClosedRates:
    column = by_age(series)
    found = agreement.witnesses(column, beside)
    per, why = _unit(column, found, says)
    notes, last_q = [], None
    if series.kind == "q" and not (says.column or says.holds):
        rates = agreement.implied(column, per)
        if better := _better_column(column, rates, found, says):
            witness, reason = better
            notes.append(reason)
            last_q = _last_rate(column, per, witness, rates)
            column, per, why = witness.column, witness.per, ""
            found = [each for each in found if each is not witness]
    kind, ages = column.series.kind, column.ages
    if kind == "p" and not says.holds and plausibility.is_survival_curve(column.divided(per)):
        raise InputError(
            f"{series.source}: {column.series.origin} falls from exactly 1, as the chance of living to an age does, "
            "and not that of living one more year. Give --holds l for the first, or --holds p for the second"
        )
    q, ending = _from_survivors(column, last_q) if kind == "l" else _from_rates(column, per, notes)
    reason = plausibility.unlike_life(column.first_age, q[:-1])
    if reason and says.holds:
        notes.append(f"Warning: this is unlike any human mortality: {reason}.")
    elif reason:
        raise InputError(
            f"{series.source} is not a life table, or is in another unit: by {column.series.origin}, {reason}. "
            "If it is one, say what it holds with --holds q|l|p|m, and its unit with --unit"
        )
    rates = agreement.implied(column, per)
    found = agreement.closest(found, rates)
    notes += [*agreement.verdicts(kind, rates, found), *plausibility.oddities(column.first_age, q)]
    e = next((witness for witness in found if witness.kind == "e"), None)
    if says.close:
        q, ending = closing.by_expectation(column.first_age, q, e, series.source)
    elif e:
        ending = f"{ending} {closing.shortfall(column.first_age, q, e)}".strip()
    unit = _UNIT_NAMES.get(per, f" per {per:,}") + why
    read = f"Read {kind}{unit} at ages {ages[0]} to {ages[-1]} from {column.series.origin}."
    return ClosedRates(column.first_age, tuple(q), (read, *column.notes, *notes, ending), per)


def _unit(column: ByAge, found: list[Witness], says: UserSays) -> tuple[int, str]:
    """What the rates are to be divided by, and the words that say how that is known."""
    series = column.series
    if series.kind == "l":
        return 1, ""
    if given := column.marked_per or says.unit:
        return given, ""
    if series.kind == "p":
        return series.per or 1, ""
    for witness in found:
        ratio = agreement.ratio(agreement.implied(replace(column, series=replace(series, kind="q")), 1), witness.rates)
        if ratio and 1 <= (per := 10 ** round(math.log10(ratio))) <= 10**6 and 0.8 < ratio / per < 1.25:
            if per == (series.per or 1):
                return per, ""
            return per, f", as its {witness.kind} shows{' against the heading' * bool(series.per)},"
    if series.per:
        return series.per, ""
    values, last_age = column.exact, column.ages[-1]
    many_above_one = sum(value > 1 for value in values) > max(2, len(values) / 4)
    if series.title_per and (many_above_one or last_age < 60):
        return series.title_per, ", as the title says,"
    # From age 90 a q per cent is at most 100, and one per 10,000 is above 1000.
    if many_above_one and last_age >= 90 and 100 < values[-1] <= 1000:
        return 1000, ", to judge by its size,"
    return 1, ""


def _better_column(column: ByAge, rates: Rates, found: list[Witness], says: UserSays) -> tuple[Witness, str] | None:
    """The l or p to read in the place of a column of q, and why."""
    origin = column.series.origin
    for witness in (each for each in found if each.kind in "lp"):
        if agreement.is_more_exact(witness, rates):
            return witness, f"It is more exact than the q of {origin}, with which it agrees within their rounding."
        as_q = agreement.disagreements(rates, witness.rates)
        if len(as_q) > 4 and len(agreement.disagreements(agreement.as_central(rates), witness.rates)) <= len(as_q) / 10:
            return witness, f"It shows that {origin} holds central death rates m, not q."
        ratio = agreement.ratio(rates, witness.rates)
        if ratio and witness is found[0] and not says.unit and not 1 / _GROSS < ratio < _GROSS:
            raise InputError(
                f"{column.series.source}: {origin} and {witness.column.series.origin} disagree: the first gives "
                f"{ratio:.3g} times the q of the second. Name the right one with --column"
            )
    return None


def _last_rate(column: ByAge, per: int, lives: Witness, rates: Rates) -> Fraction | None:
    """The q at the last age of l, which l cannot give; if it has two digits at least."""
    age = lives.column.ages[-1]
    if age in rates and 20 * rates[age].error <= rates[age].q < 1:
        return column.divided(per)[age - column.first_age]
    return None


def _from_rates(column: ByAge, per: int, notes: list[str]) -> tuple[list[Fraction], str]:
    kind, first_age = column.series.kind, column.first_age
    rates = column.divided(per)
    _check_range(column, rates, per)
    while len(rates) > 2 and kind != "p" and _ends_in_padding(first_age, rates, len(column.cells)):
        rates.pop()
    if len(rates) < len(column.cells) and 1 not in rates:
        notes.append(f"The zeros above age {first_age + len(rates) - 1} stand for no rate, and are left out.")
    if kind == "m":
        notes.append("Each m becomes q = m / (1 + m/2), at most 1, which spreads the deaths evenly over the year.")
        q = [min(Fraction(1), m / (1 + m / 2)) for m in rates]
    else:
        q = [1 - p for p in rates] if kind == "p" else rates
    if 1 not in q:
        return closing.at_once(first_age, q)
    end = q.index(Fraction(1))
    if kind != "m" and any(0 < rate < 1 for rate in q[end:]):
        problem = f"q at age {first_age + end} is 1, so no one lives on, yet later ages have a q below 1"
        raise column.series.refusal(column.cells[end], problem)
    rest = "; the rows after it are left out" if end + 1 < len(column.cells) else ""
    return q[: end + 1], f"The table closes itself with q = 1 at age {first_age + end}{rest}."


def _ends_in_padding(first_age: int, rates: list[Fraction], count: int) -> bool:
    """Whether the last rate is one of the zeros that fill a column to its end: several, or any past age 100."""
    last = max((index for index, rate in enumerate(rates) if rate), default=None)
    return last is not None and last + 1 < len(rates) and (count - last > 3 or first_age + last >= 100)


def _check_range(column: ByAge, rates: list[Fraction], per: int) -> None:
    kind = column.series.kind
    highest = 10 if kind == "m" else 1
    for cell, rate in zip(column.cells, rates, strict=True):
        if not 0 <= rate <= highest:
            problem = f"{kind} at age {excerpt(cell.age)} is {excerpt(cell.text)}, outside 0 to {highest}"
            if per > 1:
                problem += f" after division by {per}"
            if sum(rate > highest for rate in rates) > 2:
                problem += (
                    '. If the rates are per mille, give --unit 1000 or head the column "1000 qx"; if per cent, '
                    "--unit 100; if they are survivors, --holds l"
                )
            raise column.series.refusal(cell, problem)


def _from_survivors(column: ByAge, last_q: Fraction | None) -> tuple[list[Fraction], str]:
    lives, cells, first_age = column.divided(1), column.cells, column.first_age
    for index, cell in enumerate(cells):
        subject = f"l at age {first_age + index} is {excerpt(cell.text)}"
        if lives[index] < 0 or lives[0] == 0:
            raise column.series.refusal(cell, f"{subject}; the number of lives must be positive")
        if index and lives[index] > lives[index - 1]:
            raise column.series.refusal(cell, f"{subject}, rising from {excerpt(cells[index - 1].text)}")
    living = [count for count in lives if count]
    q = [1 - later / count for count, later in pairwise([*living, Fraction(0)])]
    age = first_age + len(q) - 1
    if len(living) < len(lives):
        return q, f"The table closes itself: l is 0 at age {age + 1}, so q = 1 at age {age}."
    if last_q is not None:
        q, sentence = closing.at_once(first_age, [*q[:-1], last_q])
        return q, f"At age {age}, where l ends, the file's own q is kept. {sentence}"
    return q, (
        f"The last l is above 0, so the table is closed with q = 1 at age {age}: "
        f"the {excerpt(cells[-1].text)} lives left then die within that year."
    )
