"""`prym verify`: prove every cell of a directory of tables."""

import argparse
import os
from collections.abc import Iterator, Mapping
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import chdir, contextmanager
from pathlib import Path
from signal import SIG_IGN, SIGINT, signal

from prym import files, yaml_files
from prym.errors import InputError
from prym.proof.verify import Fault, file_faults
from prym.tables import package
from prym.tables.model import Table
from prym.wording import counted

_POOL_ROWS = 4096  # fewer are proved sooner than they are shared out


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
    beside = directory.resolve().parent / "config.yaml"
    config = arguments.config or (beside if beside.is_file() else None)
    count = _report(_config_faults(stored.tables, config)) if config else 0
    count += _report(_unlisted(directory, stored.tables))
    passed = []
    with _pool() as pool:
        for name, table in stored.tables.items():
            shared = pool if table.row_count >= _POOL_ROWS else None
            if found := _report(_table_faults(table, directory / f"{name}.csv", stored.hashes[name], shared)):
                count += found
            else:
                passed.append(table)
                print(f"{name}: {_tally([table])}", flush=True)
    if count:
        print(f"Failed: {counted(count, 'fault')}.")
        return 1
    grids = f"{package.FILE_NAME} and {config}" if config else f"{package.FILE_NAME}; no config was compared"
    print(f"Passed: {counted(len(passed), 'table')}, {_tally(passed)}. The grids are those of {grids}.")
    return 0


def _report(faults: Iterator[Fault]) -> int:
    count = 0
    for fault in faults:
        print(fault)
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


def _config_faults(stored: Mapping[str, Table], path: Path) -> Iterator[Fault]:
    from prym.tables.config import edition  # brings in the catalog, and numpy with it

    content = yaml_files.load(path)
    try:
        with chdir(path.resolve().parent):  # a basis file is named from where the config is
            configured = {table.name: table for table in edition(content).tables}
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for name in configured | dict(stored):
        if name not in stored:
            yield Fault(name, f"{path} asks for this table, but {package.FILE_NAME} does not list it")
        elif name not in configured:
            yield Fault(name, f"{package.FILE_NAME} lists this table, but {path} does not ask for it")
        else:
            for what, has, wanted in _disagreements(stored[name], configured[name]):
                yield Fault(name, f"{what}: {has} in {package.FILE_NAME}, but {wanted} by {path}")


def _disagreements(stored: Table, configured: Table) -> Iterator[tuple[str, ...]]:
    """In what decides the rows and cells; titles and labels may differ."""
    if stored.header != configured.header:
        yield "the columns", ",".join(stored.header), ",".join(configured.header)
        return
    for axis, wanted in zip(stored.axes, configured.axes, strict=False):
        if len(axis.keys) != len(wanted.keys) or any(map(str.__ne__, axis.keys, wanted.keys)):
            yield f"the grid of {axis.name}", *(str(getattr(a.keys, "text", a.keys)) for a in (axis, wanted))
    for column, other in zip(stored.columns, configured.columns, strict=False):
        if column.digits != other.digits:
            yield f"the digits of {column.name}", str(column.digits), str(other.digits)
        if bool(column.checked) != bool(other.checked):
            yield f"the column {column.name}", *("checked" if c.checked else "proved" for c in (column, other))
    for key in dict(stored.parameters) | dict(configured.parameters):
        has, should = stored.parameters.get(key), configured.parameters.get(key)
        if isinstance(has, Mapping) and isinstance(should, Mapping):
            for part in {**has, **should}:
                if part not in ("name", "source") and has.get(part) != should.get(part):
                    yield f"{part} of the {key}", str(has.get(part))[:100], str(should.get(part))[:100]
        elif has != should:
            yield f"the parameter {key}", str(has)[:100], str(should)[:100]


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


def _tally(tables: list[Table]) -> str:
    checked = sum(table.row_count for table in tables for column in table.columns if column.checked)
    proved = sum(table.cell_count for table in tables) - checked
    return f"{counted(proved, 'cell')} proved" + (f", {checked:,} only checked" if checked or len(tables) > 1 else "")
