"""Writing a file so that it is either the old one or the new one, whatever happens meanwhile."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

SCRATCH_FILES = ".*.prym-part"  # what a killed process may leave of `replacing`


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Yield a scratch file that takes the place of `path` once the block has ended well."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(SCRATCH_FILES.replace("*", os.urandom(8).hex()))
    try:
        with scratch.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        scratch.replace(path)
    except OSError as error:
        if error.filename in (None, str(scratch)):
            error.filename = str(path)
        raise
    finally:
        if os.path.lexists(scratch):
            scratch.unlink()


def write(path: Path, content: str | bytes) -> None:
    with replacing(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)


def sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def has_hash(path: Path, digest: str) -> bool:
    """False also if there is no such file."""
    return path.is_file() and sha256(path) == digest
