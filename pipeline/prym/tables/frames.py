"""`prym.load`: the tables of an edition as pandas DataFrames (docs/book.md)."""

import hashlib
import io
import os
from decimal import Decimal
from pathlib import Path

import pandas as pd

from prym.errors import InputError
from prym.tables import package
from prym.tables.doubles import fits_a_double
from prym.tables.model import Table


def load(directory: str | os.PathLike[str], *, exact: bool = False) -> dict[str, pd.DataFrame]:
    """The tables of a build, or of its `tables/`, by name. Each has the rows and columns of its CSV file.

    A column holds floats, or Decimals if a float would lose one of its digits or if `exact` is set.
    """
    home = Path(directory).expanduser()
    if (home / "tables" / package.FILE_NAME).is_file():
        home /= "tables"
    stored = package.load(home)
    return {
        name: _frame(table, _proved_bytes(home / f"{name}.csv", stored.hashes[name]), exact)
        for name, table in stored.tables.items()
    }


def _proved_bytes(path: Path, sha256: str) -> bytes:
    if not path.is_file():
        raise InputError(f"{path} is missing, though {package.FILE_NAME} lists it; run the build again")
    content = path.read_bytes()
    if hashlib.sha256(content).hexdigest() != sha256:
        raise InputError(f"{path} has changed since it was proved; `prym verify {path.parent}` says where")
    return content


def _frame(table: Table, content: bytes, exact: bool) -> pd.DataFrame:
    frame = pd.read_csv(io.BytesIO(content), dtype=str, na_filter=False)
    if list(frame) != table.header:
        raise InputError(f"{table.name}.csv lacks the columns that {package.FILE_NAME} gives it")
    for axis in table.axes:
        if axis.numeric:
            keys = frame[axis.name]
            whole = keys.drop_duplicates().str.fullmatch(r"-?\d{1,18}").all()
            frame[axis.name] = keys.astype("int64") if whole else _numbers(keys, exact)
    for column in table.columns:
        if column.digits:
            frame[column.name] = _numbers(frame[column.name], exact)
    frame.attrs = {"title": table.title, "definition": table.definition}
    return frame


def _numbers(cells: pd.Series, exact: bool) -> pd.Series:
    texts = cells.tolist()
    kind = Decimal if exact or not all(map(fits_a_double, filter(None, texts))) else float
    return pd.Series([kind(text or "NaN") for text in texts], dtype=object if kind is Decimal else float)
