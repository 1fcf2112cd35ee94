"""Whole-life and endowment reserves, and their derivatives by the constants of the basis."""

from fractions import Fraction
from functools import cache

from prym.actuarial.limits import MAX_AGE
from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.errors import InputError
from prym.papers.friedli.sensitivities import Sensitivities, for_life, makeham, of_annuity, of_reserve
from prym.papers.friedli.tables._shared import DERIVATIVES, ON_HIS_BASIS, at_rate, basis_and_interest, by_each
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = ON_HIS_BASIS | {
    "term": settings.number("30", 0, MAX_AGE, above=True),
    "age": settings.grid("25(10)55", 0, MAX_AGE),
    "duration": settings.grid("5(5)25", 0, MAX_AGE),
    "digits": settings.digits(5),
}


def declare(chosen: settings.Values) -> Table:
    if chosen["age"].last + chosen["duration"].last > MAX_AGE:
        raise InputError(f"duration: age plus duration must be at most {MAX_AGE}")
    digits = decimals(chosen["digits"])
    return Table(
        "friedli_reserves",
        f"Reserves and their derivatives {at_rate(chosen)}, for life or {chosen['term']} years",
        "reserve = 1 - a(age + duration, n - duration)/a(age, n), where a(x, n) is the integral of exp(-delta t) tpx "
        "over 0 < t < n, delta = ln(1 + interest), and n is infinite (whole_life) or the term (endowment); "
        f"empty past the term. {DERIVATIVES}",
        (
            Axis("plan", "Plan", ("whole_life", "endowment")),
            Axis("age", "$x$", chosen["age"]),
            Axis("duration", "$t$", chosen["duration"]),
        ),
        (Column("reserve", r"${}_t\bar V$", digits), *by_each(r"\bar V", digits)),
        basis_and_interest(chosen, max(chosen["duration"].last, Fraction(chosen["term"]))) | {"term": chosen["term"]},
        chapter="friedli",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    law, interest, term = makeham(parameters["basis"]), *map(ar.constant, (parameters["interest"], parameters["term"]))
    whole = cache(for_life)
    annuity = cache(lambda age, years: of_annuity(ar, law, age, interest, years, whole))

    def row(plan: str, age: Number, duration: Number) -> Row:
        years, left = (None, None) if plan == "whole_life" else (term, term - duration)
        if left is not None and left < 0:
            return dict.fromkeys(["reserve", *(f"by_{name}" for name in Sensitivities._fields[1:])])
        slopes = of_reserve(annuity(age, years), annuity(age + duration, left))._asdict()
        return {"reserve": slopes.pop("value")} | {f"by_{name}": slope for name, slope in slopes.items()}

    return row
