"""A file's bytes, and those of the files packed in it, within a limit of size."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from prym.errors import InputError

ZIP = b"PK\x03\x04"
_UNPACKERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    **{b"BZh%d" % level: bz2.open for level in range(1, 10)},
    b"\xfd7zXZ": lzma.open,
}
_DAMAGED = (OSError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)


def contents(path: Path, max_bytes: int) -> bytes:
    try:
        with path.open("rb") as stream:
            _check_size(path.stat().st_size, max_bytes, str(path))
            data = stream.read(max_bytes + 1)  # a pipe has no size
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    _check_size(len(data), max_bytes, str(path))
    return data


def is_packed(data: bytes) -> bool:
    return data.startswith((ZIP, *_UNPACKERS))


def unpacked(data: bytes, name: str, max_bytes: int) -> dict[str, bytes]:
    """The packed files by name. The one file of gzip, bzip2 or xz has the name ""."""
    try:
        for magic, unpack in _UNPACKERS.items():
            if data.startswith(magic):
                content = unpack(io.BytesIO(data)).read(max_bytes + 1)
                _check_size(len(content), max_bytes, name, " when unpacked")
                return {"": content}
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_size(sum(member.file_size for member in archive.infolist()), max_bytes, name, " when unpacked")
            members = {}
            for member in archive.infolist():  # a read with a size stops there, even if the directory understates it
                with archive.open(member) as stream:
                    members[member.filename] = stream.read(member.file_size + 1)
            return members
    except InputError:
        raise
    except _DAMAGED:
        raise InputError(f"{name} cannot be unpacked: it is damaged, cut short or has a password") from None


def _check_size(size: int, max_bytes: int, name: str, state: str = "") -> None:
    if size > max_bytes:
        raise InputError(f"{name} is too large: over {max_bytes // 10**6} MB{state}. Save the one table that you need")
