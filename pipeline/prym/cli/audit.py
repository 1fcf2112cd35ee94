"""`prym audit`: judge the digits of someone's table."""

import argparse
import json
from pathlib import Path

from prym.audit import entries, judge, report, source, subjects, ulps
from prym.errors import InputError
from prym.wording import printable

_FUNCTIONS = {name.casefold(): name for name in subjects.FUNCTIONS} | {"φ": "phi"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a text file or workbook, in long or double-entry form")
    subject = parser.add_mutually_exclusive_group(required=True)
    subject.add_argument(
        "--function",
        type=lambda name: _FUNCTIONS.get(name.casefold(), name),
        choices=list(subjects.FUNCTIONS),
        help="the function that the table gives",
    )
    subject.add_argument("--formula", help="or its formula, such as 'En(n, x)', whose free names are columns of FILE")
    parser.add_argument("--config", metavar="FILE", type=Path, help="a config with the bases that the formula names")
    parser.add_argument("--doubles", action="store_true", help="judge a library's output: doubles, with errors in ulps")
    parser.add_argument("--column", metavar="NAME", help="the column of values, in a long table with several")
    parser.add_argument("--across", metavar="NAME", help="the argument along the top of a double-entry table")
    parser.add_argument("--sheet", metavar="NAME", help="the sheet that holds the table, in a workbook with several")
    parser.add_argument("--all", action="store_true", help="list the right entries too")
    parser.add_argument("--json", action="store_true", help="print every entry as JSON, for programs")
    parser.epilog = "Exit status: 0 every entry is right, 1 some are not, 2 bad input."


def run(arguments: argparse.Namespace) -> int:
    if arguments.function and arguments.config:
        raise InputError("--config names the bases of a formula; it goes with --formula")
    if arguments.function:
        subject = subjects.function(arguments.function)
    else:
        subject = subjects.formula(arguments.formula, arguments.config)
    rows = source.rows(arguments.file, arguments.sheet, arguments.doubles)
    try:
        audit = _judged(subject, entries.read(rows, subject, arguments.column, arguments.across), arguments.doubles)
    except InputError as error:
        raise InputError(f"{arguments.file}: {error}") from None
    if arguments.json:
        print(json.dumps(report.document(audit), indent=1))
    else:
        for line in report.lines(audit, str(arguments.file), arguments.all):
            print(printable(line))
    return int(audit.counts[judge.RIGHT] < len(audit.judgements))


def _judged(subject: subjects.Subject, table: entries.Transcript, doubles: bool) -> report.Audit:
    for claim in table.claims:
        judge.check_range(subject, table.names, claim)
    found = [(ulps.judge if doubles else judge.judge)(subject, claim) for claim in table.claims]
    judgements = [each for each in found if not each.is_gap]
    if not judgements:
        raise InputError("the table holds no printed value")
    return report.Audit(subject, table, judgements, table.gaps + len(found) - len(judgements), doubles)
