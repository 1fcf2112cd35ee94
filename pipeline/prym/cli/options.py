"""What several commands share."""

import argparse

from prym.errors import InputError


def add_table_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--table",
        metavar="WORDS",
        help="which life table, when the file holds several, such as 2017,female; leave it out to see the list",
    )


def confirmed(text: str, proved: str) -> str:
    """A computed value is printed only if the proof gives the same digits."""
    if text != proved:
        raise InputError(f"a fault in prym, please report it: computed {text}, but interval arithmetic gives {proved}")
    return text
