"""Millions of short texts in little more memory than their characters. A Python string takes fifty bytes more."""

from collections.abc import Iterator, Sequence

import numpy as np

BLOCK = 20_000  # texts that are Python strings at one time
_BLOCK_BYTES = 1 << 17
_END = "\0"  # no text file holds it


class Texts:
    """A column of cells, each followed by `_END`."""

    def __init__(self) -> None:
        self._bytes = bytearray()
        self._count = 0
        self._starts: np.ndarray | None = None

    def __len__(self) -> int:
        return self._count

    def extend(self, texts: Sequence[str]) -> None:
        if texts:
            if (joined := _END.join(texts)).count(_END) >= len(texts):  # a workbook can hold it
                joined = _END.join(text.replace(_END, "\ufffd") for text in texts)
            self._bytes += (joined + _END).encode()
            self._count += len(texts)
            self._starts = None

    def is_blank(self) -> bool:
        return len(self._bytes) == self._count

    def blocks(self) -> Iterator[list[str]]:
        start = 0
        while start < len(self._bytes):
            stop = self._bytes.find(0, start + _BLOCK_BYTES) + 1 or len(self._bytes)
            yield self._bytes[start : stop - 1].decode().split(_END)
            start = stop

    def at(self, rows: np.ndarray) -> list[str]:
        """The texts at these positions."""
        if self._starts is None:
            self._starts = np.zeros(self._count + 1, np.uint32)
            self._starts[1:] = np.flatnonzero(np.frombuffer(self._bytes, np.uint8) == 0) + 1
        starts = self._starts[rows].astype(np.int64)
        lengths = self._starts[rows + 1] - starts
        # Each byte's place: where its text starts, plus how far it lies into the text.
        places = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths) + np.arange(lengths.sum())
        return np.frombuffer(self._bytes, np.uint8)[places].tobytes().decode().split(_END)[:-1]


def in_blocks(rows: np.ndarray) -> Iterator[np.ndarray]:
    return (rows[start : start + BLOCK] for start in range(0, len(rows), BLOCK))
