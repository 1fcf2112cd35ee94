"""What the four tables of a book on one's own basis have in common."""

from collections.abc import Sequence
from dataclasses import replace

from prym.actuarial.mortality import bases
from prym.actuarial.mortality.life_table import LifeTable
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
    "age": settings.grid(None, 0, values.MAX_AGE, whole=True),
    "digits": replace(settings.digits(1), default=None),  # by default each column has its own
}
BY_RATE_AND_AGE = {**BY_AGE, "interest": settings.grid("0.05", "-0.5", 1)}


def table(name: str, title: str, definition: str, columns: Sequence[Column], chosen: settings.Values) -> Table:
    basis = chosen["basis"]
    first, last = basis.first_age, basis.last_age
    ages = chosen["age"] or Grid.parse(f"{first}(1){last}" if last > first else str(first))
    if ages.first < first:
        raise InputError(f"age: {ages[0]} is before the first age of the basis, {first}")
    if isinstance(basis, LifeTable) and ages.last > last:
        raise InputError(f"age: {ages[-1]} is past the last age of the life table, {last}")
    axes = [Axis("age", "$x$", ages)]
    if "interest" in chosen:
        axes.insert(0, Axis("interest", "$i$", chosen["interest"]))
        try:  # a sum that has no end is refused before the work starts
            values.insurance(DOUBLE, basis, float(first), float(chosen["interest"].first), timing="due")
        except InputError as error:
            raise InputError(f"interest: {error}") from None
    if count := chosen["digits"]:
        columns = [replace(each, digits=each.digits and replace(each.digits, count=count)) for each in columns]
    definition += " In a life table, deaths are spread evenly over each year of age."
    return Table(name, title, definition, tuple(axes), tuple(columns), {"basis": basis.as_mapping()}, chapter="basis")


def yearly(ar: Arithmetic, parameters: Parameters) -> Yearly:
    return Yearly(ar, bases.basis(parameters["basis"]))
