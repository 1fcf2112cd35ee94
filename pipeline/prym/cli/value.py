"""`prym value`: one value of φ, Q, E1, Ei or li, correctly rounded from exact decimal arguments."""

import argparse
from fractions import Fraction

from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.rounding import bits_for, settle
from prym.cli.options import confirmed
from prym.digits import Digits, significant
from prym.errors import InputError
from prym.expressions import exact_decimal, whole_number
from prym.proof import Undecided, functions
from prym.special import MAX_ALPHA, precise

_ARGUMENTS = {"phi": ("XI", "ALPHA"), "Q": ("XI", "ALPHA"), "E1": ("X",), "Ei": ("X",), "li": ("X",)}
_MAX_DIGITS = 1000
_MAX_EXPONENTIAL = 10**15  # where the value is near e^±x; its power of ten alone then has 15 digits


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "prym value phi|Q XI ALPHA [--digits N]\n       prym value E1|Ei|li X [--digits N]"
    parser.add_argument("function", metavar="FUNCTION", help=", ".join(_ARGUMENTS))
    parser.add_argument("numbers", nargs="+", metavar="NUMBER", help="its arguments, as exact decimals")
    parser.add_argument("--digits", default="15", metavar="N", help=f"significant digits, to {_MAX_DIGITS} (15)")


def run(arguments: argparse.Namespace) -> int:
    name = {known.lower(): known for known in _ARGUMENTS}.get(arguments.function.lower().replace("φ", "phi"))
    if name is None:
        raise InputError(f"{arguments.function[:40]!r} is not one of {', '.join(_ARGUMENTS)}")
    if len(arguments.numbers) != len(_ARGUMENTS[name]):
        raise InputError(f"expected `prym value {name} {' '.join(_ARGUMENTS[name])}`")
    numbers = tuple(map(exact_decimal, arguments.numbers, _ARGUMENTS[name]))
    digits = significant(whole_number(arguments.digits, "--digits", 1, _MAX_DIGITS))
    _check(name, *numbers)
    text = _rounded(name, numbers, digits)
    try:
        proved = functions.rounded(name, numbers, digits)
    except Undecided as error:
        raise InputError(str(error)) from None
    print(confirmed(text, proved))
    return 0


def _check(name: str, x: Fraction, alpha: Fraction = Fraction(1)) -> None:
    first = _ARGUMENTS[name][0]
    if x < 0 and name != "Ei":
        raise InputError(f"{name} is real only for {first} ≥ 0")
    if abs(alpha) > MAX_ALPHA:
        raise InputError(f"ALPHA must be from -{MAX_ALPHA} to {MAX_ALPHA}")
    if abs(x) > _MAX_EXPONENTIAL and name not in ("phi", "li"):
        raise InputError(f"{name} takes {first} up to 1e15 in size")
    if x == (name == "li") and (alpha <= 1 if name == "phi" else alpha >= 1):
        where = {"phi": " unless ALPHA is above 1", "Q": " unless ALPHA is below 1"}.get(name, "")
        raise InputError(f"{name} is infinite at {first} = {x}{where}")


def _rounded(name: str, numbers: tuple[Fraction, ...], digits: Digits) -> str:
    def formula(ar: Arithmetic) -> dict[str, Number]:
        return {name: (ar.phi if name == "phi" else getattr(precise, name))(*map(ar.number, numbers))}

    return settle(formula, {name: digits}, bits_for(digits.count, numbers))[name]
