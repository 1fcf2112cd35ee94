"""`prym audit`: judge the digits of someone's table."""

import argparse
import json
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from prym.audit import entries
from prym.audit.judge import LAST_PLACE, RIGHT, WRONG, Judgement, check_range, judge
from prym.errors import InputError
from prym.wording import aligned, counted, json_units, printable, units

_FUNCTIONS = {name.casefold(): name for name in entries.ARGUMENTS} | {"φ": "phi"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a CSV file, in long or double-entry form")
    parser.add_argument(
        "--function",
        required=True,
        type=lambda name: _FUNCTIONS.get(name.casefold(), name),
        choices=list(entries.ARGUMENTS),
        help="the function that the table gives",
    )
    parser.add_argument("--column", metavar="NAME", help="the column of values, in a long table with several")
    parser.add_argument("--across", choices=["alpha", "xi"], help="the argument along the top of a double-entry table")
    parser.add_argument("--all", action="store_true", help="list the right entries too")
    parser.add_argument("--json", action="store_true", help="print every entry as JSON, for programs")
    parser.epilog = "Exit status: 0 every entry is right, 1 some are not, 2 bad input."


def run(arguments: argparse.Namespace) -> int:
    table = entries.read(arguments.file, arguments.function, arguments.column, arguments.across)
    function, names = arguments.function, table.names
    try:
        for entry in table.entries:
            check_range(function, names, entry)
        judgements = [judge(function, entry) for entry in table.entries]
    except InputError as error:
        raise InputError(f"{arguments.file}: {error}") from None
    counts = Counter(dict.fromkeys((RIGHT, LAST_PLACE, WRONG), 0))
    counts.update(found.verdict for found in judgements)
    if arguments.json:
        listed = [_as_json(found, names) for found in judgements]
        report = {"function": function, "form": table.form, "counts": counts, "gaps": table.gaps, "entries": listed}
        print(json.dumps({"format_version": 1} | report, indent=1))
    else:
        for line in _lines(arguments, table, judgements, counts):
            print(printable(line))
    return int(counts[RIGHT] < len(judgements))


def _lines(
    arguments: argparse.Namespace, table: entries.Printed, judgements: list[Judgement], counts: Counter[str]
) -> Iterator[str]:
    yield f"{arguments.file}: {table.form}"
    if listed := [found for found in judgements if arguments.all or found.verdict != RIGHT]:
        yield ""
        heading = ["line", *table.names, "printed", "true", "units", "verdict"]
        yield from aligned([heading, *map(_row, listed)], ">" * (len(heading) - 1) + "<")
        yield ""
    tally = ", ".join(f"{count:,} {verdict}" for verdict, count in counts.items())
    gaps = f" Left out: {counted(table.gaps, 'cell')} with no number." if table.gaps else ""
    yield f"{counted(len(judgements), 'entry', 'entries')}: {tally}.{gaps}"
    if counts[WRONG] > max(3, len(judgements) / 2):
        yield "Most are wrong: is it this function, and was the table read as meant? See the first line above."


def _row(found: Judgement) -> list[str]:
    entry = found.entry
    true = "no finite value" if found.true is None else _written(found.true)
    numbers = map(_written, (*entry.arguments, entry.printed))
    return [str(entry.line), *numbers, true, units(found.units or None, signed=True), found.verdict]


def _as_json(found: Judgement, names: tuple[str, ...]) -> dict[str, object]:
    return {
        "line": found.entry.line,
        "arguments": dict(zip(names, map(_written, found.entry.arguments), strict=True)),
        "printed": _written(found.entry.printed),
        "true": None if found.true is None else _written(found.true),
        "units": json_units(found.units),
        "verdict": found.verdict,
    }


def _written(value: Decimal) -> str:
    plain = int(value.as_tuple().exponent) <= 0 and value.adjusted() >= -12
    return f"{value:f}" if plain else f"{value:e}".replace("e+", "e")
