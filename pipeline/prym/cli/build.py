"""`prym build`: run the Snakefile in any directory, for a config or for a user's own basis."""

import argparse
import shlex
import tempfile
from pathlib import Path

from prym.cli import options
from prym.errors import InputError
from prym.workflow import launch, ownership, places
from prym.workflow.request import Request


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "--config",
        type=Path,
        metavar="FILE",
        help="default: DIR/config.yaml, or what DIR was last built from, or the standard edition",
    )
    source.add_argument("--basis", help="make a short book on this basis: a name, a YAML file, or A=…,B=…,c=…")
    source.add_argument("--life-table", type=Path, metavar="FILE", help="make a short book from this life table")
    options.add_table_options(parser)
    parser.add_argument(
        "--interest", action="append", metavar="RATE", help="of the short book, such as 5%%; repeat it for several"
    )
    parser.add_argument(
        "--print-lah",
        action="store_true",
        help="in the short book, also print the errors of Lah's formulas for a change of interest",
    )
    parser.add_argument("--paper", help="A4 or Letter")
    parser.add_argument(
        "--out",
        type=Path,
        metavar="DIR",
        help="where tables/ and book/ go; default: here, or prym-NAME for a short book",
    )
    parser.add_argument("--cores", type=_cores, metavar="N", help="how many jobs run at once; default: all")
    parser.add_argument("-n", "--dry-run", action="store_true", help="say what would be done, and change nothing")
    parser.add_argument("--verbose", action="store_true", help="show Snakemake's own messages")
    parser.add_argument("snakemake", nargs="*", metavar="-- SNAKEMAKE ARGS", help="such as `-- html` or `-- --force`")


def run(arguments: argparse.Namespace) -> int:
    _check(arguments)
    words = [*arguments.snakemake, *["--dry-run"] * arguments.dry_run]
    words += ["--cores", arguments.cores] if arguments.cores else []
    out, config = arguments.out or Path(), arguments.config
    is_own_book = arguments.basis is not None or bool(arguments.life_table)
    with tempfile.TemporaryDirectory() as scratch:
        if is_own_book:
            from prym.cli import own_book  # any other build starts sooner without it

            book = own_book.prepare(arguments)
            out, config = book.directory, Path(scratch, places.OWN_BOOK)
            config.write_text(book.text, encoding="utf-8")
        ownership.require_writable(out / ".snakemake")
        quiet = not arguments.verbose and "--verbose" not in words
        request = Request(str(out), config and str(config.resolve()), is_own_book, arguments.paper, quiet)
        return launch.run(request, words)


def _check(arguments: argparse.Namespace) -> None:
    if (reading := options.table_options(arguments)) and not arguments.life_table:
        raise InputError(f"--{next(iter(reading))} says how to read the file of --life-table")
    if arguments.basis is None and not arguments.life_table and (arguments.interest or arguments.print_lah):
        raise InputError(f"{'--interest' if arguments.interest else '--print-lah'} goes with --basis or --life-table")
    if arguments.paper and arguments.paper.lower() not in ("a4", "letter"):
        raise InputError(f"--paper: {arguments.paper!r} is neither A4 nor Letter")
    if arguments.snakemake:
        _check_target(arguments.snakemake[0])


def _check_target(word: str) -> None:
    """A file or directory that was meant for an option."""
    if word.startswith(("-", f"{places.TABLES}/", f"{places.BOOK}/", f"{places.JOBS}/")):
        return
    if word.lower().endswith((".yaml", ".yml")):
        raise InputError(f"to build from {word}, write: prym build --config {shlex.quote(word)}")
    if Path(word).suffix and Path(word).is_file():
        raise InputError(f"{word} is not a target; name a config with --config, or a life table with --life-table")
    if ("/" in word or word == "." or Path(word, "config.yaml").is_file()) and Path(word).is_dir():
        raise InputError(f"to build in {word}, write: prym build --out {shlex.quote(word)}")


def _cores(text: str) -> str:
    if text != "all" and not (text.isdecimal() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, or all, not {text!r}")
    return text
