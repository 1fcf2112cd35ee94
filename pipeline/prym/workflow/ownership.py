"""Which files are prym's to replace or delete.

What a build publishes falls into parts. Each part carries the list of its own files, with their hashes, so it is known
in a fresh clone or after work/ was deleted: datapackage.json for the tables, and book/checksums/ for the book. A ledger
in work/ is written before any file is, and covers a build that was killed between a file and its list.
"""

import json
import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TypeAlias

from prym import files
from prym.errors import InputError
from prym.wording import printable, some_of
from prym.workflow import places, release_1

# By name in the build's directory, the hashes with which prym wrote a file. None are known for some of release 1.
Claims: TypeAlias = dict[str, set[str]]

OWN_BOOK_MARK = b"# Written anew by each `prym build"
_NAMES_SHOWN = 30


def claims(root: Path, part: str) -> Claims:
    """The files of `part` that are there and are prym's, whether edited since or not."""
    owned = _LISTS[part](root)
    for name, hashes in _ledger(root, part).items():
        if name in owned:
            owned[name] |= hashes
        elif _is_plain_file(root / name) and files.sha256(root / name) in hashes:
            owned[name] = hashes
    return {name: hashes for name, hashes in owned.items() if _is_plain_file(root / name)}


def enter(root: Path, part: str, written: Mapping[str, Iterable[str]]) -> None:
    """Write the ledger."""
    hashes = {name: " ".join(sorted(digests)) for name, digests in written.items()}
    files.write(root / places.LEDGERS / f"{part}.json", json.dumps({"files": hashes}, indent=1))


def in_the_way(root: Path, names: Iterable[str], owned: Claims) -> list[str]:
    """What would be lost by writing the files `names`, or keeps them from being written."""
    found = []
    for name in names:
        folders = [folder.as_posix() for folder in Path(name).parents[:-1]]
        found += [folder for folder in folders if os.path.lexists(root / folder) and not (root / folder).is_dir()]
        if os.path.lexists(root / name) and name not in owned:
            found.append(name)
    return list(dict.fromkeys(found))


def refuse(root: Path, foreign: list[str]) -> None:
    if foreign:
        names = printable(some_of(foreign, _NAMES_SHOWN))
        them = "them" if foreign[1:] else "it"
        raise InputError(
            f"{root.absolute()} holds {names}, which prym did not write and will not replace. "
            f"Move {them} away, or build in another directory (prym build --out DIR)"
        )


def require_writable(folder: Path) -> None:
    """`folder`, or the one in which it would be made."""
    existing = next(path for path in [folder.absolute(), *folder.absolute().parents] if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"{existing} is not a directory; build in another place (prym build --out DIR)")
    if not os.access(existing, os.W_OK | os.X_OK):
        raise InputError(f"{existing} is read-only; build in another directory (prym build --out DIR)")


def checksums_name(part: str) -> str:
    return f"{places.CHECKSUMS}/{part}.json"


def _is_plain_file(path: Path) -> bool:
    """prym makes no links."""
    return path.is_file() and not path.is_symlink()


def _ledger(root: Path, part: str) -> Claims:
    entries = places.listed(places.record(root / places.LEDGERS / f"{part}.json"))
    return {name: set(hashes.split()) for name, hashes in entries.items()}


def _listed_tables(root: Path) -> Claims:
    """Read by pattern, since the package is still ours with a syntax error or the marks of a merge in it."""
    path = root / places.PACKAGE
    text = path.read_bytes().decode(errors="replace") if path.is_file() else ""
    if not re.search(r'"name":\s*"prym-tables"', text):
        return {}
    hashes = set(re.findall(r'"sha256:(\w+)"', text))
    owned = {f"{places.TABLES}/{name}": set(hashes) for name in re.findall(r'"path":\s*"(\w+\.csv)"', text)}
    return owned | _of_release_1(root, [places.PACKAGE])


def _listed_web_edition(root: Path) -> Claims:
    return _listed_in_checksums(root, "html") or _of_release_1(
        root, [f"{places.BOOK}/{name}" for name in release_1.web_files(root / places.BOOK)]
    )


def _listed_pdf(root: Path) -> Claims:
    if owned := _listed_in_checksums(root, "pdf"):
        return owned
    return _of_release_1(root, [places.PDF]) if release_1.made_pdf(root / places.PDF) else {}


def _listed_in_checksums(root: Path, part: str) -> Claims:
    path = root / checksums_name(part)
    if (checksums := places.record(path)).get("made_by") != "prym":
        return {}
    owned = {f"{places.BOOK}/{name}": {digest} for name, digest in places.listed(checksums).items()}
    return owned | {checksums_name(part): {files.sha256(path)}}


def _of_release_1(root: Path, names: list[str]) -> Claims:
    known = release_1.hashes(root)
    return {name: {known[name]} if name in known else set() for name in names}


def _marked_own_book(root: Path) -> Claims:
    path = root / places.OWN_BOOK
    return {places.OWN_BOOK: set()} if path.is_file() and OWN_BOOK_MARK in path.read_bytes()[:200] else {}


_LISTS: dict[str, Callable[[Path], Claims]] = {
    "tables": _listed_tables,
    "html": _listed_web_edition,
    "workbook": lambda root: _listed_in_checksums(root, "workbook"),
    "pdf": _listed_pdf,
    "own-book": _marked_own_book,
}
