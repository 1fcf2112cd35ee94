"""`prym annuity`: one annuity, insurance, premium or reserve, correctly rounded from exact arguments."""

import argparse
import sys
import warnings
from fractions import Fraction
from inspect import Parameter, signature
from typing import Any

from prym.actuarial import limits
from prym.actuarial.mortality import bases
from prym.actuarial.mortality.life_table import LifeTable
from prym.actuarial.mortality.lives import JointLife, LastSurvivor
from prym.actuarial.rates import parse_rate
from prym.actuarial.status import Basis
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.rounding import bits_for, settle
from prym.cli.options import add_table_option, confirmed
from prym.digits import significant
from prym.errors import InputError
from prym.expressions import exact_ratio, whole_number
from prym.proof import Undecided
from prym.proof.valuation import contracts

_QUANTITIES = ("annuity", "insurance", "pure-endowment", "premium", "reserve", "expectation", "survival", "q", "force")
_OPTIONS = ("interest", *limits.SPANS, "timing", "per_year", "increasing", "endowment", "curtate")
_MAX_DIGITS = 100
_MAX_FIGURES = 60  # of an argument; the working precision has to hold them all
_LEAST_POWER = -1_000_000
_DOUBLINGS = 3  # of the precision; an integral at more than that takes minutes
_UNDECIDED = "the value is about {}, but too near 0 or a rounding boundary to prove its digits; try another --digits"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Example: prym annuity --basis sult --age 65 --interest 5% --timing due --per-year 12"
    lives = parser.add_argument_group("who")
    lives.add_argument(
        "--basis",
        action="append",
        dest="sources",
        type=lambda text: ("basis", text),
        metavar="BASIS",
        help="a name from `prym bases`, a YAML file, A=…,B=…,c=… or s=…,g=…,c=…; a second one is for the second life",
    )
    lives.add_argument(
        "--life-table",
        action="append",
        dest="sources",
        type=lambda text: ("table", text),
        metavar="FILE",
        help="a life table, in place of either --basis",
    )
    add_table_option(parser)
    parser.add_argument("--second-table", metavar="WORDS", help="the same for the second life, if it differs")
    lives.add_argument("--age", action="append", required=True, metavar="X", help="give it twice for joint lives")
    lives.add_argument("--last-survivor", action="store_true", help="two lives, until the second death")
    what = parser.add_argument_group("what")
    what.add_argument(
        "--quantity",
        choices=_QUANTITIES,
        default="annuity",
        metavar="NAME",
        help=f"annuity unless given: {', '.join(_QUANTITIES[1:])}",
    )
    what.add_argument("--interest", metavar="RATE", help="yearly and effective, as 5%% or 0.05")
    what.add_argument("--term", metavar="N", help="years of payment or cover (for life)")
    what.add_argument("--deferred", metavar="N", help="years before the term begins")
    what.add_argument("--timing", choices=limits.TIMINGS, help="continuous unless given")
    what.add_argument("--per-year", metavar="M", help="payments a year, when due or immediate (1)")
    what.add_argument(
        "--increasing",
        nargs="?",
        const=True,
        choices=["yearly"],
        help="the yearly amount grows by 1 a year: with each payment, or in yearly steps",
    )
    what.add_argument("--endowment", action="store_const", const=True, help="also pay 1 on surviving the term")
    what.add_argument("--premium-term", metavar="N", help="years of premiums (the whole term)")
    what.add_argument("--duration", metavar="T", help="years since entry at --age, for a reserve")
    what.add_argument("--years", metavar="T", help="the span of survival and q (1)")
    what.add_argument("--curtate", action="store_const", const=True, help="the expectation counts whole years only")
    parser.add_argument("--digits", default="10", metavar="N", help=f"significant digits, to {_MAX_DIGITS} (10)")


def run(arguments: argparse.Namespace) -> int:
    quantity = arguments.quantity.replace("-", "_")
    formula = getattr(values, quantity)
    digits = significant(whole_number(arguments.digits, "--digits", 1, _MAX_DIGITS))
    ages = tuple(exact_ratio(text, "age") for text in arguments.age)
    contract = _contract(arguments, signature(formula).parameters)
    status = _status(arguments)
    limits.check(quantity, status, ages if ages[1:] else ages[0], **contract)
    numbers = {name: value for name, value in contract.items() if isinstance(value, Fraction)}
    if any(number.denominator > 10**_MAX_FIGURES for number in (*ages, *numbers.values())):
        raise InputError(f"an age, a term or a rate may have at most {_MAX_FIGURES} decimals")

    def value(ar: Arithmetic) -> dict[str, Number]:
        age = tuple(map(ar.number, ages))
        given = contract | {name: ar.number(number) for name, number in numbers.items()}
        result = formula(ar, status, age if age[1:] else age[0], **given)
        if result and ar.log(abs(result)) < _LEAST_POWER * ar.log(10):
            raise InputError(f"the value is not 0, but too small to print: it is below 1e{_LEAST_POWER}")
        return {"the value": result}

    text = settle(value, {"the value": digits}, bits_for(digits.count, [*ages, *numbers.values()]), _DOUBLINGS)
    lives = (status.first, status.second) if isinstance(status, JointLife | LastSurvivor) else (status,)
    mappings = [(life.as_mapping(), age) for life, age in zip(lives, ages, strict=True)]
    try:
        proved = contracts.rounded(quantity, mappings, arguments.last_survivor, contract, digits)
    except Undecided:
        raise InputError(_UNDECIDED.format(text["the value"])) from None
    print(confirmed(text["the value"], proved))
    return 0


def _contract(arguments: argparse.Namespace, takes: Any) -> dict[str, Any]:
    """The options as exact arguments. One that the quantity has no use for is refused, not ignored."""
    contract: dict[str, Any] = {}
    for name in _OPTIONS:
        given, option = getattr(arguments, name), f"--{name.replace('_', '-')}"
        if given is None:
            if name in takes and takes[name].default is Parameter.empty:
                raise InputError(f"the {arguments.quantity} needs {option}")
        elif name not in takes:
            raise InputError(f"{option} does not go with --quantity {arguments.quantity}")
        elif name == "interest":
            contract[name] = parse_rate(given)
        elif name == "per_year":
            contract[name] = whole_number(given, option, 1, limits.MAX_PER_YEAR)
        else:
            contract[name] = exact_ratio(given, name) if name in limits.SPANS else given
    return contract


def _status(arguments: argparse.Namespace) -> Basis | JointLife | LastSurvivor:
    sources, count = arguments.sources or [], len(arguments.age)
    if not sources:
        raise InputError("give --basis (see `prym bases`) or --life-table")
    if count > 2:
        raise InputError("give --age once, or twice for two lives")
    if len(sources) > count:
        raise InputError("there are more bases than lives: give one --age for each")
    if count == 1 and (arguments.last_survivor or arguments.second_table):
        raise InputError("--last-survivor and --second-table are for two lives: give --age twice")
    if (arguments.table and "table" not in dict(sources)) or (arguments.second_table and sources[-1][0] != "table"):
        raise InputError("--table and --second-table pick a table in the file given with --life-table")
    first = _basis(sources[0], arguments.table)
    if count == 1:
        return first
    differs = sources[1:] or arguments.second_table
    second = _basis(sources[-1], arguments.second_table or arguments.table) if differs else first
    return (LastSurvivor if arguments.last_survivor else JointLife)(first, second)


def _basis(source: tuple[str, str], table: str | None) -> Basis:
    """What was read, and how a table was closed, goes to standard error."""
    kind, text = source
    basis: Basis
    if kind == "table":
        from prym import lifetables

        reading = lifetables.read(text, table)
        basis, notes = LifeTable(reading.first_age, reading.q, name=reading.name), list(reading.notes)
    else:
        with warnings.catch_warnings(record=True, action="always") as caught:
            basis = bases.basis(text)
        notes = [f"{text}: {warning.message}" for warning in caught or []]
    for note in notes:
        print(f"prym: {note}", file=sys.stderr)
    return basis
