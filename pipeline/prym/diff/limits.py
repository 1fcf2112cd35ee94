"""How large a file `prym diff` takes. The largest table that prym makes is within these limits."""

from prym.errors import InputError

MAX_BYTES = 600_000_000
MAX_LINES = 10_000_000


def check_size(size: int, place: str) -> None:
    if size > MAX_BYTES:
        raise InputError(f"{place} is too large to compare: over {MAX_BYTES // 10**6} MB")


def check(data: bytes, place: str) -> None:
    check_size(len(data), place)
    if max(data.count(b"\n"), data.count(b"\r")) > MAX_LINES:
        raise InputError(f"{place} is too large to compare: over {MAX_LINES:,} lines")
