"""Where things are in the directory of a build. Reading a record from there never fails: a damaged one says nothing."""

import json
from pathlib import Path, PurePosixPath
from typing import Any

TABLES = "tables"
BOOK = "book"
PACKAGE = f"{TABLES}/datapackage.json"
INDEX = f"{BOOK}/index.html"
PDF = f"{BOOK}/tables.pdf"
WORKBOOK = f"{BOOK}/tables.xlsx"
CHECKSUMS = f"{BOOK}/checksums"
BOOK_PARTS = {"html": "the web edition", "pdf": "the PDF", "workbook": "the workbook"}  # each has its own checksums
OWN_BOOK = "own-book.yaml"
KEPT = "kept"  # files of ours that somebody has edited
RETIRED = "work/retired"  # tables that left the config, and files that cannot be told from edited ones

# All else that a build writes is in one directory, since `work` is a name that users have too.
JOBS = "work/prym-jobs"
LOCK = f"{JOBS}/lock"
PLAN = f"{JOBS}/plan.json"
SOURCE = f"{JOBS}/source.json"
RECEIPTS = f"{JOBS}/receipts"
LOGS = f"{JOBS}/logs"
LEDGERS = f"{JOBS}/written"
SHARDS = f"{JOBS}/shards"
WORKSHOP = f"{JOBS}/print"
STAGE = f"{JOBS}/book"  # the book, before it is published


def record(path: Path) -> dict[str, Any]:
    try:
        content = json.loads(path.read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    return content if isinstance(content, dict) else {}


def listed(content: dict[str, Any]) -> dict[str, str]:
    """The hashes under `files` in a record, by names that cannot lead out of their directory."""
    hashes = content.get("files")
    pairs = hashes.items() if isinstance(hashes, dict) else []
    return {name: str(digest) for name, digest in pairs if name[:1] != "/" and ".." not in PurePosixPath(name).parts}
