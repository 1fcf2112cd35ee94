"""`prym build`: run the Snakefile in any directory, for a config or for a user's own basis."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

from prym import yaml_files
from prym.cli.options import add_table_option
from prym.errors import InputError
from prym.resources import CONFIG_VARIABLE, WORKFLOW


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--config", type=Path, metavar="FILE", help="default: DIR/config.yaml, or the standard edition")
    source.add_argument("--basis", help="make a short book on this basis: a name, a YAML file, or A=…,B=…,c=…")
    source.add_argument("--life-table", type=Path, metavar="FILE", help="make a short book from this life table")
    add_table_option(parser)
    parser.add_argument(
        "--interest", action="append", metavar="RATE", help="of the short book, such as 5%%; repeat it for several"
    )
    parser.add_argument("--paper", help="A4 or Letter")
    parser.add_argument(
        "--out",
        type=Path,
        metavar="DIR",
        help="where tables/ and book/ go; default: here, or prym-NAME for a short book",
    )
    parser.add_argument("snakemake", nargs="*", metavar="-- SNAKEMAKE ARGS", help="such as `-- html` or `-- --cores 1`")


def run(arguments: argparse.Namespace) -> int:
    out, config = arguments.out or Path(), arguments.config
    if arguments.table and not arguments.life_table:
        raise InputError("--table picks a table within the file of --life-table")
    if arguments.basis is not None or arguments.life_table:
        from prym.cli import own_book

        config = own_book.write_config(arguments)
        out = config.parent
    elif arguments.interest:
        raise InputError("--interest goes with --basis or --life-table")
    elif config:
        yaml_files.load(config)  # before the directory is made
    out.mkdir(parents=True, exist_ok=True)
    command = [sys.executable, "-P", "-m", "snakemake", "--snakefile", str(WORKFLOW / "Snakefile")]
    command += arguments.snakemake + (["--config", f"paper={arguments.paper}"] if arguments.paper else [])
    # Not by --configfile: Snakemake would parse the file too, and it reads fewer encodings than we do.
    environment = os.environ | {CONFIG_VARIABLE: str(config.resolve()) if config else ""}
    status = subprocess.call(command, cwd=out, env=environment)
    if not status and not arguments.snakemake:
        print(f"The book is {out / 'book' / 'tables.pdf'} and {out / 'book' / 'index.html'}")
    return status
