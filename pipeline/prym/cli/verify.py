"""`prym verify`: prove every cell of a directory of tables, and check the book beside it."""

import argparse
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from signal import SIG_IGN, SIGINT, signal

from prym import files
from prym.audit import agreement, basis_names, declarations
from prym.errors import InputError
from prym.proof.verify import Fault, file_faults
from prym.tables import package
from prym.tables.model import Table
from prym.tables.tally import tally
from prym.wording import counted, printable
from prym.workflow.book_check import check_book

_POOL_ROWS = 4096  # fewer are proved sooner than they are shared out
_IN_A_BASIS = re.compile(r"bases\.|tables\.\w+\.(basis|bases|law)\b")  # how a message names such a place in a config


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "directory",
        nargs="?",
        type=Path,
        default=Path("tables"),
        metavar="DIR",
        help="a directory of tables, or a build that holds tables/ (default: tables)",
    )
    parser.add_argument(
        "--config",
        type=Path,
        metavar="FILE",
        help="the config that the tables must agree with (default: config.yaml beside them, if there is one)",
    )


def run(arguments: argparse.Namespace) -> int:
    directory = arguments.directory
    if not (directory / package.FILE_NAME).is_file() and (directory / "tables" / package.FILE_NAME).is_file():
        directory /= "tables"
    stored = package.load(directory)
    if not stored.tables:
        raise InputError(f"{directory / package.FILE_NAME} lists no tables")
    count = _report(declarations.faults((directory / package.FILE_NAME).read_bytes(), stored))
    place = Path(os.path.abspath(directory))
    build = Path(os.path.relpath(place.parent))
    config, disagreements = _compared(stored, arguments.config, build)
    count += _report(disagreements)
    for namesake in basis_names.namesakes(stored.tables.values()):
        # A user may call a basis anything, and the config shows that this one did.
        fault = namesake.borrowed and (not config or bool(disagreements))
        count += fault
        print(Fault(namesake.table, f"{'' if fault else 'note: '}{namesake}"))
    count += _report(_unlisted(directory, stored.tables))
    passed = []
    with _pool() as pool:
        for name, table in stored.tables.items():
            shared = pool if table.row_count >= _POOL_ROWS else None
            if found := _report(_table_faults(table, directory / f"{name}.csv", stored.hashes[name], shared)):
                count += found
            else:
                passed.append(table)
                print(f"{name}: {tally([table]).briefly()}", flush=True)
    if place.name == "tables":  # the book beside any other directory was not made from it
        book = check_book(directory, build / "book")
        count += _report(Fault("book", fault) for fault in book.faults)
        print(book.covered)
    else:
        print(f"No book was checked, since {directory} is not the tables/ of a build.")
    if count:
        print(f"Failed: {counted(count, 'fault')}.")
        return 1
    grids = f"{package.FILE_NAME} and {config}" if config else f"{package.FILE_NAME}; no config was compared"
    print(f"Passed: {counted(len(passed), 'table')}, {tally(passed)}. The grids are those of {grids}.")
    return 0


def _compared(stored: package.Package, given: Path | None, build: Path) -> tuple[Path | None, list[Fault]]:
    """The config that the tables were held against, and where they disagree with it."""
    if given:
        return given, list(agreement.faults(stored, given))
    if (config := build / "config.yaml").is_file():
        try:
            return config, list(agreement.faults(stored, config))
        except InputError as error:
            if not _IN_A_BASIS.match(str(error).removeprefix(f"{config}: ")):
                raise
            print(printable(f"note: {error}"))  # an edition holds its bases in full, and needs none of their files
            return None, []
    # The directory of an own book may since have been built from an edited copy of this file.
    own = build / "own-book.yaml"
    with suppress(InputError):
        if own.is_file() and not any(agreement.faults(stored, own)):
            return own, []
    return None, []


def _report(faults: Iterable[Fault]) -> int:
    count = 0
    for fault in faults:
        print(printable(str(fault)))
        count += 1
    return count


def _table_faults(table: Table, path: Path, listed_hash: str, pool: Executor | None) -> Iterator[Fault]:
    if not path.is_file():
        yield Fault(table.name, f"{path} is missing")
        return
    if table.row_count > path.stat().st_size + 10**7:  # the verifier keeps a byte for each row of the grid
        yield Fault(table.name, f"{path.name} is far too short for the {table.row_count:,} rows of its grid")
        return
    explained = False  # by a fault of the file as a whole
    for fault in file_faults(table, path, pool=pool):
        explained = explained or not fault.row
        yield fault
    if not explained and files.sha256(path) != listed_hash:
        yield Fault(table.name, f"{path.name} does not have the hash that {package.FILE_NAME} lists for it")


def _unlisted(directory: Path, tables: Mapping[str, Table]) -> Iterator[Fault]:
    for path in sorted(directory.iterdir()):
        if path.suffix.lower() == ".csv" and path.stem not in tables and not path.name.startswith("."):
            yield Fault(path.stem, f"{path} is not listed in {package.FILE_NAME}, so nothing proves it")


@contextmanager
def _pool() -> Iterator[Executor | None]:
    """Processes start with the first task. They ignore Ctrl-C, which this one answers."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    pool = ProcessPoolExecutor(min(cores, 16), initializer=signal, initargs=(SIGINT, SIG_IGN)) if cores > 1 else None
    try:
        yield pool
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)
