"""`prym diff`: compare two editions of the tables."""

import argparse
import gc
from itertools import islice
from pathlib import Path

from prym.diff import editions, reports
from prym.diff.compare import compare
from prym.errors import InputError

_ON_SCREEN = 20
_IN_A_FILE = 1000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help="a git revision, a directory of tables or one table's file")
    parser.add_argument("new", metavar="NEW", nargs="?", help="the same; by default the working tables/")
    parser.add_argument("--all", action="store_true", help="list every change, not only the largest")
    parser.add_argument("--json", action="store_true", help="print JSON, for programs")
    parser.add_argument("--html", metavar="FILE", type=Path, help="write a printable errata sheet as well")
    parser.add_argument(
        "--keys", metavar="A,B", default="", help="the key columns of tables that no datapackage.json describes"
    )
    parser.add_argument("--sheet", metavar="NAME", help="the sheet that holds the table, in a workbook with several")
    parser.epilog = "Exit status: 0 the same, 1 different, 2 trouble."


def run(arguments: argparse.Namespace) -> int:
    sheet = arguments.html and _sheet_path(arguments.html, arguments.old, arguments.new or "")
    old = editions.find(arguments.old)
    new = editions.working() if arguments.new is None else editions.find(arguments.new)
    old, new = old.on_sheet(arguments.sheet), new.on_sheet(arguments.sheet)
    keys = list(dict.fromkeys(filter(None, map(str.strip, arguments.keys.split(",")))))
    gc.disable()  # millions of cells and no cycles: the collector would only walk them again and again
    try:
        diff = compare(old, new, None if arguments.all else _IN_A_FILE if sheet or arguments.json else _ON_SCREEN, keys)
        if sheet:
            from prym.diff import errata

            errata.write(diff, sheet, arguments.all)
        if arguments.json:
            lines = reports.json_lines(diff, arguments.all)
        else:
            lines = reports.text(diff if arguments.all else diff.largest(_ON_SCREEN), arguments.all)
        while block := list(islice(lines, 1000)):
            print("\n".join(block))
    finally:
        gc.enable()
    return int(not diff.same)


def _sheet_path(given: Path, *sides: str) -> Path:
    path = given.resolve()
    if path.exists() and not path.is_file():
        raise InputError(f"--html {given}: name a file to write, such as errata.html")
    if path.suffix.lower() in (".csv", ".json") or any(path == Path(side).resolve() for side in sides):
        raise InputError(f"--html {given}: this could overwrite a table; name a file such as errata.html")
    if path.exists() and not _is_errata_sheet(path):
        raise InputError(
            f"--html {given}: this file is not an errata sheet that prym wrote; name another, or remove it"
        )
    return path


def _is_errata_sheet(path: Path) -> bool:
    """An empty file counts too, as a script's temporary file is one."""
    with path.open("rb") as stream:
        head = stream.read(1000)
    return not head or b"style-src 'unsafe-inline'\">\n<title>Errata: " in head
