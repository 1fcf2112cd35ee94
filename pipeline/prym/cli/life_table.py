"""`prym life-table`: the tables that a file holds, or the one that is read, as clean CSV."""

import argparse
import sys
from decimal import Context, Decimal
from fractions import Fraction

from prym.cli.options import LIFE_TABLE_FILE, add_table_options, read_table
from prym.lifetables import Reading
from prym.lifetables.choice import SeveralTables

_DIGITS = 20  # of a q that no decimal holds, as when it comes from l


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=LIFE_TABLE_FILE)
    add_table_options(parser)


def run(arguments: argparse.Namespace) -> int:
    try:
        reading = read_table(arguments.file, arguments)
    except SeveralTables as several:
        if arguments.table:
            raise
        print(several)
        return 0
    for note in (" ".join(filter(None, [reading.name, reading.identity and f"({reading.identity})"])), *reading.notes):
        print(f"prym: {note}", file=sys.stderr)
    print("\n".join(map(",".join, _rows(reading))))
    return 0


def _rows(reading: Reading) -> list[list[str]]:
    """In a whole select table, the row of age x has the ultimate q at x, then the rates of a life selected at x."""
    period = max(map(len, reading.select.values()), default=0)
    ultimate = dict(enumerate(reading.q, reading.first_age))
    rows = [["age", "q", *(f"q[x]+{years}" if years else "q[x]" for years in range(period))]]
    for age in sorted(ultimate.keys() | reading.select.keys()):
        select = [_decimal(rate) for rate in reading.select.get(age, ())]
        own = _decimal(ultimate[age]) if age in ultimate else ""
        rows.append([str(age), own, *select, *[""] * (period - len(select))])
    return rows


def _decimal(rate: Fraction) -> str:
    digits = _DIGITS if 10**100 % rate.denominator else 100
    return f"{Context(prec=digits).divide(Decimal(rate.numerator), rate.denominator):f}"
