"""What Lah's tables share: their settings, with defaults that adapt to the basis, and the sums that they start from."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from prym.actuarial.limits import MAX_AGE
from prym.actuarial.mortality import bases
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.precise import working_at
from prym.arithmetic.rounding import round_exactly
from prym.digits import decimals
from prym.errors import InputError
from prym.papers.lah import poukka
from prym.tables import settings
from prym.tables.grid import Grid
from prym.tables.model import Axis, Parameters
from prym.wording import percent

_LOWEST, _HIGHEST = "-0.5", "1"
_LAH_AGE = 39
_STEP, _STEPS = Fraction("0.005"), 6  # about 3 %, this gives Lah's range of 0 to 6 %
_LEAST_CHANCE = 1e-6  # 1/a is printed with decimals, and has about as many more digits as this has zeros

RATE = settings.number(None, _LOWEST, _HIGHEST)
SETTINGS = {
    "basis": settings.basis("af"),
    "age": settings.number(None, 0, MAX_AGE),
    "base_interest": settings.number("0.03", _LOWEST, _HIGHEST),
    "interest": settings.grid(None, _LOWEST, _HIGHEST),
    "digits": settings.digits(7),
}
NOTATION = (
    "With x = age, i0 = base_interest, i = interest, u = i - i0 and v = 1/(1 + i): S(n) is the sum of "
    "C(n - 1 + t, n) v^t tpx over t = 1, 2, ..., and S(-1) = v px; a = S(0), Ia = S(1); "
    "k_n = S(n + 1) S(n - 1)/S(n)^2 and h_n = k_n (n + 1)/n. "
)


def parameters_of(chosen: settings.Values) -> dict[str, object]:
    basis, age = chosen["basis"], _age(chosen)
    try:
        basis.check_age(Fraction(age), "age")
    except InputError as error:
        raise InputError(f"age: {error}") from None
    with working_at(64) as ar:
        if values.survival(ar, basis, ar.number(Fraction(age)), ar.number(1)) < _LEAST_CHANCE:
            raise InputError(f"age: fewer than one in a million live from {age} to the first payment; take a lower age")
    return {"basis": basis.as_mapping(), "age": age, "base_interest": chosen["base_interest"]}


def title(subject: str, chosen: settings.Values, second: str | None = None) -> str:
    """A page of these tables means nothing without its age and rates."""
    base = percent(chosen["base_interest"])
    rates = f"between {base} and {percent(second)}" if second else f"base rate {base}"
    return f"{subject} (age {_age(chosen)}, {rates})"


def interest_axis(chosen: settings.Values, stride: int = 1) -> Axis:
    """The configured rates, or those about the base rate at `stride` half points from each other."""
    base = chosen["base_interest"]
    rates = [rate for steps in range(-_STEPS, _STEPS + 1, stride) if (rate := stepped(base, steps))]
    return Axis("interest", "$i$", chosen["interest"] or Grid.parse(f"{rates[0]}({float(stride * _STEP)}){rates[-1]}"))


def stepped(base: str, steps: int) -> str | None:
    """The rate that many half points from `base`, unless it is out of range."""
    rate = Fraction(base) + steps * _STEP
    places = max(len(base.partition(".")[2]), 3)
    return round_exactly(rate, decimals(places)) if Fraction(_LOWEST) <= rate <= Fraction(_HIGHEST) else None


def sums_by_rate(ar: Arithmetic, parameters: Parameters, top: int) -> Callable[[Number], poukka.HigherSums | None]:
    basis, age = bases.basis(parameters["basis"]), ar.number(Fraction(parameters["age"]))
    return lru_cache(256)(lambda interest: poukka.sums(ar, basis, age, interest, top))


def sums_at(ar: Arithmetic, parameters: Parameters, top: int, rate: str = "base_interest") -> poukka.HigherSums | None:
    return sums_by_rate(ar, parameters, top)(ar.number(Fraction(parameters[rate])))


def error(approximation: Number | None, exact: Number | None) -> Number | None:
    return None if approximation is None or exact is None else approximation - exact


def _age(chosen: settings.Values) -> str:
    first, last = chosen["basis"].first_age, chosen["basis"].last_age
    return chosen["age"] or str(max(first, _LAH_AGE) if last > _LAH_AGE else (first + last) // 2)
