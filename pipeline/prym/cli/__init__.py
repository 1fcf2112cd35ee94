"""The `prym` command. Each subcommand is a module with `add_arguments(parser)` and `run(arguments)`."""

import argparse
import re
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from prym import __version__
from prym.errors import reporting

COMMANDS = {
    "init": "list the example configs, or write one out to edit",
    "build": "make the book of tables, or a book on your own basis",
    "verify": "prove every cell of a directory of tables",
    "diff": "compare two editions of the tables",
    "value": "print phi, Q, E1, Ei, li or a formula, correctly rounded",
    "audit": "judge the digits of someone's table",
    "annuity": "print an annuity, insurance, premium or reserve",
    "bases": "list the built-in bases",
    "life-table": "list the life tables in a file, or print one as prym reads it",
    "fit": "fit Makeham's law to a life table",
}


def main(argv: Sequence[str] | None = None) -> int:
    if argv is not None:
        return reporting(lambda: _run(list(argv)))
    try:
        return reporting(lambda: _run(sys.argv[1:]))
    except Exception:  # a fault of ours. Python's own status would be 1, which means "different" or "wrong"
        traceback.print_exc()
        return 2


def _run(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="prym",
        description="Proved tables of the Prym function and of life annuities.",
        epilog="Exit status: 0 fine, 1 a difference or a wrong cell, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"prym {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        subparser = commands.add_parser(name, help=summary, description=summary[0].upper() + summary[1:] + ".")
        if words[:1] == [name]:  # import only the command that runs
            # argparse would take -1e-5 and -0.5% for options.
            subparser._negative_number_matcher = re.compile(r"-\.?\d")
            _command(name).add_arguments(subparser)
    arguments = parser.parse_args(words)
    return _command(arguments.command).run(arguments)


def _command(name: str) -> ModuleType:
    return import_module(f"prym.cli.{name.replace('-', '_')}")
