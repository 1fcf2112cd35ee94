"""Finding the tables that one side of a comparison names: a file, a directory or a git revision."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path, PurePosixPath

from prym.diff import git, limits, sheets
from prym.errors import InputError
from prym.reading.delimited import Row
from prym.reading.sheets import rows
from prym.reading.workbooks import is_workbook
from prym.tables import package
from prym.tables.model import Table

_DIRECTORY = "tables"
_Files = Mapping[str, Callable[[], bytes]]


@dataclass(frozen=True)
class TableFile:
    """One table's file, with what the data package beside it says of it."""

    name: str
    place: str  # what a message calls it
    read: Callable[[], bytes]
    declared: Table | None = None
    sha256: str = ""  # as the package has it
    sheet: str | None = None  # the one that holds the table, if the file is a workbook

    def header(self, known: Collection[str]) -> list[str]:
        return sheets.header(self._rows(self.read()), self.place, known)

    def cells(self, known: Collection[str]) -> sheets.ByColumn:
        data = self.read()
        return sheets.read(data, self._rows(data), self.place, known)

    def _rows(self, data: bytes) -> Iterator[Row]:
        return rows(data, self.place, self.sheet if is_workbook(data) else None)


@dataclass(frozen=True)
class Side:
    label: str
    sources: Mapping[str, TableFile]
    lone: bool = False  # a single file, which is compared with its own table only
    packaged: bool = False
    missing: tuple[str, ...] = ()  # tables that the package lists and that have no file

    def on_sheet(self, sheet: str | None) -> "Side":
        return replace(self, sources={name: replace(source, sheet=sheet) for name, source in self.sources.items()})


def find(name: str) -> Side:
    """The side that `name` stands for. A file or a directory of tables goes before a revision of the same name."""
    path = Path(name)
    if not name:
        raise InputError("an empty name is neither a file, a directory nor a git revision")
    if path.is_dir():
        for directory in (path, path / _DIRECTORY):
            if (directory / package.FILE_NAME).is_file():
                return _directory(name, f"{directory}/", _on_disk(directory))
        for directory in (path / _DIRECTORY, path):
            if _holds_tables(files := _on_disk(directory)):
                return _directory(name, f"{directory}/", files)
    elif path.exists():
        if path.name == package.FILE_NAME:
            return find(str(path.parent))
        beside = path.with_name(package.FILE_NAME)
        read = partial(_file, path)
        files = {path.name: read if path.is_file() else cache(read)}  # a pipe can be read only once
        return _lone(name, path.name, {**files, **({beside.name: beside.read_bytes} if beside.is_file() else {})})
    problem = "a directory with no tables" if path.is_dir() else "no such file or directory"
    try:
        found = git.resolve(name)
    except InputError as error:
        raise InputError(f"{name}: {problem}, and it cannot be a revision ({error})") from None
    if found is None:
        hint = "; give the two revisions apart, as OLD NEW" if ".." in name and "/" not in name else ""
        raise InputError(f"{name}: {problem}, and no such git revision{hint}")
    return _revision(name, *found)


def working() -> Side:
    """The nearest `tables/`, in the current directory or above it, within the repository."""
    here = Path.cwd()
    for steps, directory in enumerate((here, *here.parents)):
        if _holds_tables(_on_disk(directory / _DIRECTORY)):
            return find("../" * steps + _DIRECTORY)
        if (directory / ".git").exists():
            break
    raise InputError(f"there is no {_DIRECTORY}/ here or above to compare with; name the second side")


def _revision(name: str, kind: str, identity: str) -> Side:
    if kind == "blob":
        folder, slash, file_name = name.rpartition("/" if "/" in name.partition(":")[2] else ":")
        parent = git.resolve(folder + slash) if folder else None
        files = _in_tree(parent[1]) if parent and parent[0] == "tree" else {}
        return _lone(name, file_name, {**files, file_name: partial(_blob, identity, name)})
    if kind == "tree" and _holds_tables(files := _in_tree(identity)) and not name.endswith(("}", ":")):
        return _directory(name, f"{name.rstrip('/')}/", files)
    here = PurePosixPath(git.prefix())
    for directory in (here, *here.parents):
        tree = git.resolve(f"{identity}:{directory / _DIRECTORY}")
        if tree and tree[0] == "tree" and _holds_tables(files := _in_tree(tree[1])):
            return _directory(name, f"{name}:{directory / _DIRECTORY}/", files)
    raise InputError(f"the revision {name} has no {_DIRECTORY}/; name another directory as REVISION:PATH")


def _on_disk(directory: Path) -> _Files:
    paths = sorted(directory.iterdir()) if directory.is_dir() else []
    return {path.name: partial(_file, path) for path in paths if path.is_file()}


def _in_tree(tree: str) -> _Files:
    return {name: partial(_blob, blob, name) for name, blob in git.files(tree).items()}


def _file(path: Path) -> bytes:
    limits.check_size(path.stat().st_size, str(path))
    with path.open("rb") as stream:
        data = stream.read() if path.is_file() else stream.read(limits.MAX_BYTES + 1)  # a pipe has no size
    limits.check(data, str(path))
    return data


def _blob(identity: str, name: str) -> bytes:
    limits.check_size(git.size(identity), name)
    data = git.content(identity)
    limits.check(data, name)
    return data


def _is_csv(file_name: str) -> bool:
    return file_name.lower().endswith(".csv") and not file_name.startswith((".", "~$"))


def _holds_tables(files: _Files) -> bool:
    return package.FILE_NAME in files or any(map(_is_csv, files))


def _directory(label: str, place: str, files: _Files) -> Side:
    listed = _package(files, place + package.FILE_NAME)
    found = {name[:-4]: name for name in files if _is_csv(name)}
    sources = {
        name: TableFile(
            name, place + found[name], files[found[name]], listed.tables.get(name), listed.hashes.get(name, "")
        )
        for name in dict.fromkeys([*listed.tables, *found])
        if name in found
    }
    missing = tuple(name for name in listed.tables if name not in found)
    return Side(label, sources, packaged=package.FILE_NAME in files, missing=missing)


def _lone(label: str, file_name: str, files: _Files) -> Side:
    name, place = PurePosixPath(file_name).stem, label.removesuffix(file_name) + package.FILE_NAME
    # A package that does not mention the file may be anyone's, and is no concern of ours.
    mentioned = package.FILE_NAME in files and f'"{name}.csv"'.encode(errors="replace") in files[package.FILE_NAME]()
    listed = _package(files if mentioned else {}, place)
    source = TableFile(name, label, files[file_name], listed.tables.get(name), listed.hashes.get(name, ""))
    return Side(label, {name: source}, lone=True)


def _package(files: _Files, place: str) -> package.Package:
    if package.FILE_NAME not in files:
        return package.Package("", {}, {})
    return package.loads(files[package.FILE_NAME](), place)
