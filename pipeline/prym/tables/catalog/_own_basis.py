"""What the tables of a book on one's own basis have in common."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from prym.actuarial.contract import Contract
from prym.actuarial.limits import MAX_AGE
from prym.actuarial.mortality import bases
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.valuation import values
from prym.actuarial.valuation.yearly import Yearly
from prym.arithmetic import Arithmetic
from prym.arithmetic.double import DOUBLE
from prym.errors import InputError
from prym.tables import settings
from prym.tables.grid import Grid
from prym.tables.model import Axis, Column, Parameters, Table

BY_AGE = {
    "basis": settings.basis("sult"),
    "age": settings.grid(None, 0, MAX_AGE, whole=True),
    "digits": replace(settings.digits(1), default=None),  # by default each column has its own
}
BY_RATE_AND_AGE = {**BY_AGE, "interest": settings.grid("0.05", "-0.5", 1)}
ANNUITY_DUE, INSURANCE = Contract("annuity", timing="due"), Contract("insurance", timing="due")


def table(name: str, title: str, definition: str, columns: Sequence[Column], chosen: settings.Values) -> Table:
    basis = chosen["basis"]
    ages = _ages(basis, chosen["age"])
    axes = [Axis("age", "$x$", ages)]
    if "interest" in chosen:
        axes.insert(0, Axis("interest", "$i$", chosen["interest"]))
        try:  # a sum that has no end is refused before the work starts
            with np.errstate(all="ignore"):
                values.value(DOUBLE, basis, float(basis.ages[0]), float(chosen["interest"].first), INSURANCE)
        except InputError as error:
            raise InputError(f"interest: {error}") from None
    if count := chosen["digits"]:
        columns = [replace(each, digits=each.digits and replace(each.digits, count=count)) for each in columns]
    definition += " In a life table, deaths are spread evenly over each year of age."
    if basis.select_period:
        definition += " Each life has just been selected at its age, and its l runs into the ultimate l."
    if basis.generational:
        definition += " Ages and l are those of the basis's year; each life then meets the rates of the years to come."
    if not basis.by_age_alone:
        definition += " So l(x+t) and the other values at age x + t above are those of the same life, t years on."
    return Table(name, title, definition, tuple(axes), tuple(columns), {"basis": basis.as_mapping()}, chapter="basis")


def yearly(ar: Arithmetic, parameters: Parameters) -> Yearly:
    return Yearly(ar, bases.basis(parameters["basis"]))


def _ages(basis: Basis, chosen: Grid | None) -> Grid:
    if not (usual := basis.ages):
        raise InputError("basis: no life on this select table can outlive the select period, so it has no l")
    first, last = usual[0], usual[-1]
    ages = chosen or Grid.parse(f"{first}(1){last}" if last > first else str(first))
    if ages.first < first:
        raise InputError(f"age: {ages[0]} is before the first age of the basis, {first}")
    if not basis.from_law and ages.last > last:
        raise InputError(f"age: {ages[-1]} is past the last age of the life table, {last}")
    try:
        basis.check_age(ages.last, "age")
    except InputError as error:
        raise InputError(f"age: {error}") from None
    return ages
