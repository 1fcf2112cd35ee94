"""Reading users' life tables, and fitting Makeham's law to them (`prym.lifetables.fit`)."""

import os

from prym.lifetables.results import OPTIONS as OPTIONS
from prym.lifetables.results import Reading

__all__ = ["Reading", "read"]


def read(
    path: str | os.PathLike[str],
    table: str | int | None = None,
    *,
    column: str | int | None = None,
    holds: str | None = None,
    unit: str | int | None = None,
    close: str | None = None,
) -> Reading:
    """Read the life table in a file. The keywords are the options `--table`, `--column` and so on."""
    from prym.lifetables import reader  # a basis that names no file starts sooner without it

    return reader.read(path, table, column, holds, unit, close)
