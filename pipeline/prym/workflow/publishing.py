"""Joining proved shards into tables/. Nothing there changes until every new file is whole on the disk."""

import hashlib
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path
from shutil import rmtree

from prym import files
from prym.errors import InputError
from prym.tables import package
from prym.workflow.plan import EDITION, WORK, Plan, PlannedTable

_RETIRED = WORK / "retired"
_ANY_RECIPE = "[0-9a-f]" * 16  # whatever else is in a directory named work is not ours to remove


def publish(plan: Plan) -> list[Path]:
    """Bring tables/ up to date, leaving alone the files that are; return the edition's files."""
    earlier: set[str] = set()
    with suppress(InputError):
        earlier = set(package.load(EDITION).tables)
    paths = {name: EDITION / f"{name}.csv" for name in plan.tables}
    hashes = {name: _hash(table) for name, table in plan.tables.items()}
    tables = {name: package.declared(table.resource) for name, table in plan.tables.items()}
    description = package.dumps(package.Package(plan.title, tables, hashes)).encode()
    described = EDITION / package.FILE_NAME
    with ExitStack() as scratch_files:

        def replace(path: Path, digest: str, pieces: Iterator[bytes]) -> None:
            if not path.is_file() or files.sha256(path) != digest:
                stream = scratch_files.enter_context(files.replacing(path))
                stream.writelines(pieces)
                stream.flush()

        replace(described, hashlib.sha256(description).hexdigest(), iter([description]))
        for name, table in plan.tables.items():
            replace(paths[name], hashes[name], _proved_shards(table))
    for name in earlier - plan.tables.keys():
        _RETIRED.mkdir(exist_ok=True)
        with suppress(FileNotFoundError):
            (EDITION / f"{name}.csv").replace(_RETIRED / f"{name}.csv")
    for table in plan.tables.values():
        for outdated in set(table.directory.parent.glob(_ANY_RECIPE)) - {table.directory}:
            rmtree(outdated, ignore_errors=True)
    return [described, *paths.values()]


def _hash(table: PlannedTable) -> str:
    digest = hashlib.sha256()
    for content in _proved_shards(table):
        digest.update(content)
    return digest.hexdigest()


def _proved_shards(table: PlannedTable) -> Iterator[bytes]:
    for shard in table.shards():
        proof = table.proof(shard)
        content = shard.read_bytes() if shard.exists() else b""
        if hashlib.sha256(content).hexdigest() != proof.read_text():
            proof.unlink()
            shard.unlink(missing_ok=True)
            raise InputError(f"{shard} has changed since it was proved; run the build again")
        yield content
