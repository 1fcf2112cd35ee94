"""Handing a chapter's measured errors of interpolation from the job that writes its text to the one that sets it."""

import io
from collections.abc import Mapping, Sequence

import numpy as np

from prym.book.contents import Chapter
from prym.book.interpolation_error import Errors


def dumps(errors: Mapping[str, Sequence[Errors]]) -> bytes:
    """One array after another, in the order of the tables, their axes and their columns."""
    stream = io.BytesIO()
    for by_axis in errors.values():
        np.save(stream, [along.axis.name for along in by_axis])
        for along in by_axis:
            np.save(stream, list(along.by_column))
            np.save(stream, list(along.by_column.values()))
            np.save(stream, [along.sizes[name] for name in along.by_column])
    return stream.getvalue()


def loads(content: bytes, chapter: Chapter) -> dict[str, list[Errors]]:
    stream = io.BytesIO(content)
    errors: dict[str, list[Errors]] = {}
    for table in (printed.table for printed in chapter.tables):
        errors[table.name] = []
        for axis in np.load(stream).tolist():
            names, arrays, sizes = np.load(stream).tolist(), np.load(stream), np.load(stream).tolist()
            by_column, by_name = (dict(zip(names, values, strict=True)) for values in (arrays, sizes))
            errors[table.name].append(Errors(table.axis(axis), by_column, by_name))
    return errors
