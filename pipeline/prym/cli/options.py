"""What several commands share."""

import argparse
import os
from typing import TYPE_CHECKING

from prym.errors import InputError

if TYPE_CHECKING:
    from prym.lifetables import Reading

LIFE_TABLE_FILE = "a life table: CSV, text, xlsx, xls, ods or XTbML"
_TABLE_OPTIONS = {
    "table": ("WORDS", "which life table, when the file holds several, such as 2017,female; leave it out for the list"),
    "column": ("HEADING", "the column to read, by its heading, its number or its letter"),
    "holds": ("q|l|p|m", "what the column holds: chances of dying, survivors, chances of living, central death rates"),
    "unit": ("UNIT", "what the rates are per: 1, 100 (or %%), 1000 (or per-mille), 100000"),
    "close": ("expectation", "continue a table that stops early so that the file's last expectation of life holds"),
}


def add_table_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading a life table")
    for name, (metavar, text) in _TABLE_OPTIONS.items():
        group.add_argument(f"--{name}", metavar=metavar, help=text)


def table_options(arguments: argparse.Namespace) -> dict[str, str]:
    """Those that were given, by their keyword in `lifetables.read`, which is also their key in a basis file."""
    return {name: value for name in _TABLE_OPTIONS if (value := getattr(arguments, name)) is not None}


def read_table(path: str | os.PathLike[str], arguments: argparse.Namespace, table: str | None = None) -> "Reading":
    """The life table in `path`, read as the options say. `table` takes the place of `--table`."""
    from prym import lifetables  # a command that reads no table starts sooner without it

    return lifetables.read(path, **table_options(arguments) | ({"table": table} if table else {}))


def confirmed(text: str, proved: str) -> str:
    """A computed value is printed only if the proof gives the same digits."""
    if text != proved:
        raise InputError(f"a fault in prym, please report it: computed {text}, but interval arithmetic gives {proved}")
    return text
