"""The former home of `prym.reading.delimited` and `prym.reading.numbers`."""

from prym.reading.delimited import Row, rows
from prym.reading.encodings import decoded
from prym.reading.numbers import decimal_marks, decimal_text

__all__ = ["Row", "decimal_marks", "decimal_text", "decoded", "rows"]
