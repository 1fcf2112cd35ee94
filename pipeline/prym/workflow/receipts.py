"""A receipt says that a job ran with a certain fingerprint, and which files it left, with their hashes."""

import json
from collections.abc import Iterable
from pathlib import Path

from prym import files
from prym.workflow import places
from prym.workflow.plan import Job


def issue(root: Path, job: Job, products: Iterable[Path]) -> None:
    hashes = {path.relative_to(root).as_posix(): files.sha256(path) for path in products}
    files.write(root / job.receipt, json.dumps({"fingerprint": job.fingerprint, "files": hashes}, indent=1))


def products(root: Path, receipt: str | Path) -> dict[str, str]:
    return places.listed(places.record(root / receipt))


def fingerprint(root: Path, job: Job) -> str | None:
    """That of the job's last run."""
    return places.record(root / job.receipt).get("fingerprint")


def holds(root: Path, job: Job) -> bool:
    unchanged = (files.has_hash(root / name, digest) for name, digest in products(root, job.receipt).items())
    return fingerprint(root, job) == job.fingerprint and all(unchanged)
