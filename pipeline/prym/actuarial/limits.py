"""What the arguments of a value may be. The same checks serve exact fractions, floats and arrays."""

import math
from numbers import Integral
from typing import TYPE_CHECKING, Any

from prym.actuarial.valuation.values import MAX_AGE, older
from prym.errors import InputError

if TYPE_CHECKING:
    from prym.actuarial.status import Status

TIMINGS = ("continuous", "due", "immediate")
SPANS = ("term", "premium_term", "deferred", "duration", "years")
_MAX_YEARS = 1000
MAX_PER_YEAR = 366


def require(holds: Any, values: Any, message: str) -> None:
    """Refuse with `message`, whose {} stands for the first of `values` where `holds` is false."""
    if holds is True or (holds is not False and holds.all()):
        return
    if getattr(holds, "ndim", 0):
        import numpy as np

        values = np.broadcast_to(values, holds.shape)[~holds][0]
    shown = "a huge number" if 1e300 < abs(values) < math.inf else f"{float(values):.15g}"
    raise InputError(message.replace("{}", shown))


def check_age(age: Any, name: str) -> None:
    require((age >= 0) & (age <= MAX_AGE), age, f"{name} must be from 0 to {MAX_AGE}, not {{}}")


def check(quantity: str, status: "Status", age: Any, **arguments: Any) -> None:
    """Refuse what the function `quantity` of `values` cannot take. Interest is checked where it is read."""
    status._check_age(age, "age")
    for name in SPANS:
        if (years := arguments.get(name)) is not None:
            lifelong = name in ("term", "premium_term") and quantity != "pure_endowment"
            short = (years <= _MAX_YEARS) | (years == math.inf) if lifelong else years <= _MAX_YEARS
            require((years >= 0) & short, years, f"{name} must be from 0 to {_MAX_YEARS} years, not {{}}")
    _check_payments(
        arguments.get("timing", "continuous"), arguments.get("per_year", 1), arguments.get("increasing", False)
    )
    term = math.inf if arguments.get("term") is None else arguments["term"]
    if arguments.get("endowment") or quantity == "pure_endowment":
        require(term < math.inf, term, "an endowment needs a term")
    if quantity in ("premium", "reserve"):
        if arguments.get("timing") == "immediate":
            raise InputError("premiums are paid in advance or continuously: the timing must be due or continuous")
        require(term > 0, term, "term must be above 0 for there to be a premium")
        if (paying := arguments.get("premium_term")) is not None:
            require((paying > 0) & (paying <= term), paying, "premium_term must be above 0 and within the term, not {}")
    if quantity == "reserve":
        duration = arguments["duration"]
        require(duration <= term, duration, "duration {} is past the end of the term")
        status._check_age(older(age, duration), "age plus duration")


def _check_payments(timing: Any, per_year: Any, increasing: Any) -> None:
    if timing not in TIMINGS:
        raise InputError(f"timing must be continuous, due or immediate, not {timing!r}")
    if not isinstance(per_year, int | Integral) or not 1 <= int(per_year) <= MAX_PER_YEAR:
        raise InputError(f"the payments per year must be a whole number from 1 to {MAX_PER_YEAR}, not {per_year!r}")
    if per_year != 1 and timing == "continuous":
        raise InputError(f"{per_year} payments a year need the timing due or immediate; it is continuous unless given")
    if increasing not in (False, True, "yearly"):
        raise InputError(f"increasing must be False, True or 'yearly', not {increasing!r}")
