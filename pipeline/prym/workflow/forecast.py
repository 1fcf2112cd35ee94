"""About how long a build will take, for a warning. Large tables are timed on a few rows."""

import csv
import io
from collections.abc import Iterable
from contextlib import suppress
from time import process_time

from prym.errors import InputError
from prym.tables.model import Table

_CELLS_WORTH_TIMING = 20_000
_SAMPLE_SECONDS = 0.1
_SECONDS_TO_A_PAGE = 0.1


def seconds(rows_to_make: Iterable[tuple[Table, int]], pages: int) -> float:
    """Of processor time."""
    large = [(table, rows) for table, rows in rows_to_make if rows * len(table.columns) >= _CELLS_WORTH_TIMING]
    return sum(rows * _seconds_to_a_row(table) for table, rows in large) + pages * _SECONDS_TO_A_PAGE


def _seconds_to_a_row(table: Table) -> float:
    """Runs of rows from the middle of the table, of doubling length, so that what rows share is paid for once."""
    from prym.proof.verify import faults
    from prym.tables.compute import csv_text

    start, count, spent = table.row_count // 2, 1, 0.0
    with suppress(InputError):  # the job will name it
        csv_text(table, range(1))  # loads what it needs
        while start + count <= table.row_count:
            span, began = range(start, start + count), process_time()
            list(faults(table, csv.reader(io.StringIO(csv_text(table, span))), span))
            spent = process_time() - began
            if spent > _SAMPLE_SECONDS and count > 1:
                return spent / count
            start, count = span.stop, 2 * count
    return 2 * spent / count
