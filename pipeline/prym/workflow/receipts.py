"""A receipt says that a stage ran with a certain fingerprint, and which files it left, with their hashes."""

import json
from collections.abc import Iterable
from pathlib import Path

from prym import files

TABLES = "work/tables.receipt"
FIGURES = "work/figures.receipt"
HTML = "work/html.receipt"
TEXT = "work/text.receipt"
PLATES = "work/plates.receipt"
PDF = "work/pdf.receipt"


def issue(receipt: str, fingerprint: str, products: Iterable[Path]) -> None:
    hashes = {str(path): files.sha256(path) for path in products}
    files.write(Path(receipt), json.dumps({"fingerprint": fingerprint, "files": hashes}, indent=1))


def holds(receipt: str, fingerprint: str) -> bool:
    try:
        stored = json.loads(Path(receipt).read_bytes())
        unchanged = (files.sha256(Path(path)) == digest for path, digest in stored["files"].items())
        return stored["fingerprint"] == fingerprint and all(unchanged)
    except (OSError, ValueError, KeyError):
        return False
