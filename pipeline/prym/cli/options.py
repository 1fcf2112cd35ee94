"""Options that several commands share."""

import argparse


def add_table_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--table",
        metavar="WORDS",
        help="which life table, when the file holds several, such as 2017,female; leave it out to see the list",
    )
