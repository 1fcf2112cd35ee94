"""`prym value`: one value of φ, Q, E1, Ei, li or any formula, correctly rounded from exact decimal arguments."""

import argparse
import re
from fractions import Fraction

from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.rounding import bits_for, settle
from prym.cli.options import confirmed
from prym.digits import Digits, decimals, significant
from prym.errors import InputError
from prym.expressions import exact_decimal, whole_number
from prym.proof import Undecided, functions
from prym.proof.domain import OutsideDomain
from prym.special import MAX_ALPHA, precise

_ARGUMENTS = {"phi": ("XI", "ALPHA"), "Q": ("XI", "ALPHA"), "E1": ("X",), "Ei": ("X",), "li": ("X",)}
_MAX_DIGITS, _MAX_DIGITS_ON_BASES = 1000, 100
_MAX_EXPONENTIAL = 10**15  # where the value is near e^±x; its power of ten alone then has 15 digits


def add_arguments(parser: argparse.ArgumentParser) -> None:
    calls = ("phi|Q XI ALPHA", "E1|Ei|li X", "--formula TEXT [--config FILE] [--decimals N]")
    parser.usage = "\n       ".join(f"prym value {call} [--digits N]" for call in calls)
    parser.add_argument("function", nargs="?", metavar="FUNCTION", help=", ".join(_ARGUMENTS))
    parser.add_argument("numbers", nargs="*", metavar="NUMBER", help="its arguments, as exact decimals")
    parser.add_argument("--formula", metavar="TEXT", help="such as 'sult.annuity(65, 0.05, timing=\"due\")'")
    parser.add_argument("--config", metavar="FILE", help="a config whose bases the formula may name")
    digits = parser.add_mutually_exclusive_group()
    digits.add_argument("--digits", default="15", metavar="N", help=f"significant digits, to {_MAX_DIGITS} (15)")
    digits.add_argument("--decimals", metavar="N", help="decimals instead, for a formula")
    parser._negative_number_matcher = re.compile("-[^-]")  # argparse would take the formula -ln(2) for an option


def run(arguments: argparse.Namespace) -> int:
    if (arguments.formula is None) == (arguments.function is None):
        raise InputError("give either a function with its arguments, as in `prym value E1 2`, or --formula")
    digits = significant(whole_number(arguments.digits, "--digits", 1, _MAX_DIGITS))
    if arguments.formula is None:
        print(_of_function(arguments, digits))
        return 0
    if arguments.decimals is not None:
        digits = decimals(whole_number(arguments.decimals, "--decimals", 0, _MAX_DIGITS))
    print(_of_formula(arguments.formula, arguments.config, digits))
    return 0


def _of_formula(text: str, config: str | None, digits: Digits) -> str:
    from prym.proof.formulas import values  # these load much that a plain function does without
    from prym.tables.free_formulas import computed, free_formula

    formula = free_formula(text, config, names=())
    if formula.bases and digits.count > _MAX_DIGITS_ON_BASES:
        raise InputError(f"a formula on a basis is given to at most {_MAX_DIGITS_ON_BASES} digits")
    value = computed(formula, {}, digits)
    try:
        confirmed(value, values.rounded(formula, {}, digits))
    except (Undecided, OutsideDomain) as error:
        raise InputError(f"--formula: {error}") from None
    if not value:
        raise InputError("--formula: the value is infinite or undefined, as after a division by zero")
    return value


def _of_function(arguments: argparse.Namespace, digits: Digits) -> str:
    if arguments.config is not None or arguments.decimals is not None:
        raise InputError("--config and --decimals go with --formula")
    name = {known.lower(): known for known in _ARGUMENTS}.get(arguments.function.lower().replace("φ", "phi"))
    if name is None:
        raise InputError(f"{arguments.function[:40]!r} is not one of {', '.join(_ARGUMENTS)}")
    if len(arguments.numbers) != len(_ARGUMENTS[name]):
        raise InputError(f"expected `prym value {name} {' '.join(_ARGUMENTS[name])}`")
    numbers = tuple(map(exact_decimal, arguments.numbers, _ARGUMENTS[name]))
    _check(name, *numbers)
    text = _rounded(name, numbers, digits)
    try:
        proved = functions.rounded(name, numbers, digits)
    except Undecided as error:
        raise InputError(str(error)) from None
    return confirmed(text, proved)


def _check(name: str, x: Fraction, alpha: Fraction = Fraction(1)) -> None:
    first = _ARGUMENTS[name][0]
    if x < 0 and name != "Ei":
        raise InputError(f"{name} is real only for {first} ≥ 0")
    if abs(alpha) > MAX_ALPHA:
        raise InputError(f"ALPHA must be from -{MAX_ALPHA} to {MAX_ALPHA}")
    if abs(x) > _MAX_EXPONENTIAL and name not in ("phi", "li"):
        raise InputError(f"{name} takes {first} up to 1e15 in size")
    pole = 1 if name == "li" else 0
    converges_there = {"phi": alpha > 1, "Q": alpha < 1}.get(name, False)
    if x == pole and not converges_there:
        where = {"phi": " unless ALPHA is above 1", "Q": " unless ALPHA is below 1"}.get(name, "")
        raise InputError(f"{name} is infinite at {first} = {x}{where}")


def _rounded(name: str, numbers: tuple[Fraction, ...], digits: Digits) -> str:
    def formula(ar: Arithmetic) -> dict[str, Number]:
        return {name: (ar.phi if name == "phi" else getattr(precise, name))(*map(ar.number, numbers))}

    return settle(formula, {name: digits}, bits_for(digits.count, numbers))[name]
