"""Moving finished files into tables/ and book/. Nothing there changes until every new file is whole on the disk."""

import hashlib
import json
import logging
import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from typing import NamedTuple

from prym import files
from prym.errors import InputError
from prym.wording import some_of
from prym.workflow import ownership, places
from prym.workflow.plan import Plan, PlannedTable

_LOG = logging.getLogger(__name__)
_NAMES_SHOWN = 3


class Content(NamedTuple):
    sha256: str
    pieces: Callable[[], Iterable[bytes]]

    @classmethod
    def of(cls, text: str) -> "Content":
        return cls(hashlib.sha256(text.encode()).hexdigest(), lambda: [text.encode()])


def publish_tables(root: Path, plan: Plan) -> list[Path]:
    from prym.tables import package

    joined = {name: _joined(root, plan, table) for name, table in plan.tables.items()}
    tables = {name: package.declared(table.resource) for name, table in plan.tables.items()}
    hashes = {name: content.sha256 for name, content in joined.items()}
    contents = {f"{places.TABLES}/{name}.csv": content for name, content in joined.items()}
    contents[places.PACKAGE] = Content.of(package.dumps(package.Package(plan.title, tables, hashes)))
    return publish(root, "tables", contents)


def publish_book(root: Path, part: str, staged: Iterable[Path]) -> list[Path]:
    """Publish files of the staged book, with checksums that tie them to the tables."""
    sources = {path.relative_to(root / places.STAGE).as_posix(): path for path in staged}
    hashes = {name: files.sha256(path) for name, path in sorted(sources.items())}
    contents = {f"{places.BOOK}/{name}": Content(hashes[name], _reader(sources[name])) for name in hashes}
    checksums = {"made_by": "prym", "datapackage": files.sha256(root / places.PACKAGE), "files": hashes}
    contents[ownership.checksums_name(part)] = Content.of(json.dumps(checksums, indent=1) + "\n")
    return publish(root, part, contents)


def publish(root: Path, part: str, contents: Mapping[str, Content]) -> list[Path]:
    """Make `part` consist of these files, replacing them in order and leaving alone those that are right."""
    owned = ownership.claims(root, part)
    changing = [name for name, content in contents.items() if not files.has_hash(root / name, content.sha256)]
    ownership.refuse(root, ownership.in_the_way(root, changing, owned))
    leaving = [name for name in owned if name not in contents]
    written = {name: {content.sha256} for name, content in contents.items()}
    _set_aside(root, {name: owned[name] for name in [*changing, *leaving] if name in owned}, leaving)
    for folder in {(root / name).parent for name in contents} - {root}:
        for scratch in folder.glob(files.SCRATCH_FILES):
            if scratch.stat().st_mtime < (root / places.PLAN).stat().st_mtime:  # another job may be at work here
                scratch.unlink()
    with ExitStack() as scratch_files:
        for name in reversed(changing):
            stream = scratch_files.enter_context(files.replacing(root / name))
            stream.writelines(contents[name].pieces())
            stream.flush()
        known = {name: hashes for name, hashes in owned.items() if hashes}
        ownership.enter(root, part, known | {name: known.get(name, set()) | written[name] for name in written})
        for name in leaving:
            (root / name).unlink()
    ownership.enter(root, part, written)
    return [root / name for name in contents]


def keep_if_edited(root: Path, name: str) -> None:
    """Before Snakemake deletes a published file."""
    for part in ("tables", *places.BOOK_PARTS):
        if name in (owned := ownership.claims(root, part)):
            _set_aside(root, {name: owned[name]}, [])


def _set_aside(root: Path, going: ownership.Claims, leaving: list[str]) -> None:
    """Copy whatever the user may miss, and say where it is."""
    edited = [name for name, hashes in going.items() if hashes and files.sha256(root / name) not in hashes]
    retired = [name for name in leaving if name.startswith(f"{places.TABLES}/") and name not in edited]
    unsure = [name for name, hashes in going.items() if not hashes and name not in retired]
    for names, folder, reason in [
        (edited, places.KEPT, "edited"),
        (retired, places.RETIRED, "no longer in the config"),
        (unsure, places.RETIRED, "possibly edited"),
    ]:
        if not names:
            continue
        copies = _copied(root, names, folder)
        where = f"in {os.path.commonpath(copies)}" if names[1:] else f"as {copies[0]}"
        _LOG.warning("prym: %s: %s; kept %s", some_of(names, _NAMES_SHOWN), reason, where)


def _copied(root: Path, names: list[str], folder: str) -> list[Path]:
    """Copies in `folder`; or in `folder`-2 and so on, if they would replace anything there."""
    for number in count(1):
        home = folder if number == 1 else f"{folder}-{number}"
        copies = {f"{home}/{name.removeprefix(f'{places.TABLES}/')}": root / name for name in names}
        missing = [copy for copy, path in copies.items() if not files.has_hash(root / copy, files.sha256(path))]
        if not ownership.in_the_way(root, missing, {}):
            break
    for copy in missing:
        with copies[copy].open("rb") as original, files.replacing(root / copy) as stream:
            shutil.copyfileobj(original, stream)
    return [root.absolute() / copy for copy in copies]


def _reader(path: Path) -> Callable[[], list[bytes]]:
    return lambda: [path.read_bytes()]


def _joined(root: Path, plan: Plan, table: PlannedTable) -> Content:
    def proved_shards() -> Iterator[bytes]:
        for shard in table.shards:
            path = root / plan.rows_file(shard)
            content = path.read_bytes()
            if hashlib.sha256(content).hexdigest() != (root / plan.proof_file(shard)).read_text():
                raise InputError(f"{path} has changed since it was proved; run the build again")
            yield content

    digest = hashlib.sha256()
    for content in proved_shards():
        digest.update(content)
    return Content(digest.hexdigest(), proved_shards)
