"""`prym annuity`: one annuity, insurance, premium or reserve, correctly rounded from exact arguments."""

import argparse
import sys
import warnings
from dataclasses import fields
from fractions import Fraction
from typing import Any

from prym.actuarial.contract import QUANTITIES, SPANS, TIMINGS, Contract
from prym.actuarial.limits import MAX_PER_YEAR
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.mortality.lives import JointLife, LastSurvivor
from prym.actuarial.rates import parse_rate
from prym.actuarial.status import Status
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.rounding import bits_for, settle
from prym.cli.options import add_table_options, confirmed, read_table, table_options
from prym.digits import significant
from prym.errors import InputError
from prym.expressions import exact_ratio, whole_number
from prym.lifetables import bases
from prym.proof import Undecided
from prym.proof.domain import OutsideDomain
from prym.proof.valuation import contracts

_QUANTITIES = [name.replace("_", "-") for name, takes in QUANTITIES.items() if not takes.one_life]
_OPTIONS = ["interest", *(field.name for field in fields(Contract) if field.name != "quantity")]
_ADJUSTMENTS = ("multiplier", "age_shift")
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
    add_table_options(parser)
    lives.add_argument("--second-table", metavar="WORDS", help="--table for the second life, if it differs")
    lives.add_argument("--age", action="append", required=True, metavar="X", help="give it twice for joint lives")
    lives.add_argument("--last-survivor", action="store_true", help="two lives, until the second death")
    for option, metavar, text in (
        ("--since-selection", "T", "on a select basis, the years since selection (0)"),
        ("--multiplier", "K", "for a rated life: times q in a life table, times the force of mortality in a law"),
        ("--age-shift", "N", "for a rated life: it has the mortality of one N years older"),
    ):
        lives.add_argument(option, action="append", metavar=metavar, help=f"{text}; once for all lives, or for each")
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
    what.add_argument("--timing", choices=TIMINGS, help="continuous unless given")
    what.add_argument("--per-year", metavar="M", help="payments a year, when due or immediate (1)")
    what.add_argument(
        "--increasing",
        nargs="?",
        const=True,
        choices=["yearly"],
        help="the yearly amount grows by 1 a year: with each payment, or in yearly steps",
    )
    what.add_argument("--guarantee", metavar="N", help="the annuity's first N years of payment are certain")
    what.add_argument("--growth", metavar="RATE", help="the annuity grows by this rate after each year of payment")
    what.add_argument("--endowment", action="store_const", const=True, help="also pay 1 on surviving the term")
    what.add_argument("--premium-term", metavar="N", help="years of premiums (the whole term)")
    what.add_argument("--duration", metavar="T", help="years since entry at --age, for a reserve")
    what.add_argument("--years", metavar="T", help="the span of survival and q (1)")
    what.add_argument("--curtate", action="store_const", const=True, help="the expectation counts whole years only")
    parser.add_argument("--digits", default="10", metavar="N", help=f"significant digits, to {_MAX_DIGITS} (10)")


def run(arguments: argparse.Namespace) -> int:
    digits = significant(whole_number(arguments.digits, "--digits", 1, _MAX_DIGITS))
    ages = [exact_ratio(text, "age") for text in arguments.age]
    interest, contract = _contract(arguments)
    lives = _lives(arguments)
    sinces = [exact_ratio(text or "0", "since_selection") for text in _for_each_life(arguments, "since_selection")]
    status: Status = (LastSurvivor if arguments.last_survivor else JointLife)(*lives) if lives[1:] else lives[0]
    status.check(_one_or_pair(ages), contract, _one_or_pair(sinces))
    numbers = [*ages, *sinces, interest, *contract.numbers().values()]
    if any(number.denominator > 10**_MAX_FIGURES for number in numbers):
        raise InputError(f"an age, a term or a rate may have at most {_MAX_FIGURES} decimals")

    def value(ar: Arithmetic) -> dict[str, Number]:
        age, since = (_one_or_pair([ar.number(number) for number in each]) for each in (ages, sinces))
        result = values.value(ar, status, age, ar.number(interest), contract.converted(ar.number), since)
        if result and ar.log(abs(result)) < _LEAST_POWER * ar.log(10):
            raise InputError(f"the value is not 0, but too small to print: it is below 1e{_LEAST_POWER}")
        return {"the value": result}

    text = settle(value, {"the value": digits}, bits_for(digits.count, numbers), _DOUBLINGS)["the value"]
    stored = [(life.as_mapping(), age, since) for life, age, since in zip(lives, ages, sinces, strict=True)]
    try:
        proved = contracts.rounded(contract, stored, interest, arguments.last_survivor, digits)
    except Undecided:
        raise InputError(_UNDECIDED.format(text)) from None
    except OutsideDomain as error:
        raise InputError(f"the value is defined only if {error}") from None
    print(confirmed(text, proved))
    return 0


def _contract(arguments: argparse.Namespace) -> tuple[Fraction, Contract]:
    """The rate of interest, and the other options. One that the quantity has no use for is refused, not ignored."""
    quantity, terms = arguments.quantity.replace("-", "_"), dict[str, Any]()
    for name in _OPTIONS:
        given, option = getattr(arguments, name), _option(name)
        if given is None:
            if name in QUANTITIES[quantity].required:
                raise InputError(f"the {arguments.quantity} needs {option}")
        elif name not in QUANTITIES[quantity].keywords:
            raise InputError(f"{option} does not go with --quantity {arguments.quantity}")
        elif name in ("interest", "growth"):
            terms[name] = parse_rate(given, name)
        elif name == "per_year":
            terms[name] = whole_number(given, option, 1, MAX_PER_YEAR)
        else:
            terms[name] = exact_ratio(given, name) if name in SPANS else given
    return terms.pop("interest", Fraction(0)), Contract.of(quantity, **terms)


def _lives(arguments: argparse.Namespace) -> list[Basis]:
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
    if (options := table_options(arguments)) and "table" not in dict(sources):
        raise InputError(f"--{next(iter(options))} says how to read the file given with --life-table")
    lives = [_basis(sources[0], arguments)]
    if count == 2:
        differs = sources[1:] or arguments.second_table
        lives.append(_basis(sources[-1], arguments, arguments.second_table) if differs else lives[0])
    for name in _ADJUSTMENTS:
        given = zip(lives, _for_each_life(arguments, name), strict=True)
        lives = [life if text is None else bases.basis({"basis": life, name: text}) for life, text in given]
    return lives


def _basis(source: tuple[str, str], arguments: argparse.Namespace, table: str | None = None) -> Basis:
    """What was read, and how a table was closed, goes to standard error."""
    kind, text = source
    notes: list[str] = []
    if kind == "table":
        reading = read_table(text, arguments, table)
        basis, notes = bases.from_reading(reading), list(reading.notes)
    else:
        with warnings.catch_warnings(record=True, action="always") as caught:
            basis = bases.basis(text, on_note=notes.append)
        notes += [f"{text}: {warning.message}" for warning in caught or []]
    for note in notes:
        print(f"prym: {note}", file=sys.stderr)
    return basis


def _for_each_life(arguments: argparse.Namespace, name: str) -> list[Any]:
    given, count = getattr(arguments, name) or [None], len(arguments.age)
    if len(given) > count:
        raise InputError(f"give {_option(name)} once, or once for each --age")
    return given * count if len(given) == 1 else given


def _one_or_pair(numbers: list[Number]) -> Number:
    return tuple(numbers) if numbers[1:] else numbers[0]


def _option(name: str) -> str:
    return f"--{name.replace('_', '-')}"
