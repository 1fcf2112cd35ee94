"""Delimited text as people save it: with any usual encoding, line ending and separator."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from prym.errors import InputError
from prym.reading.encodings import encoding
from prym.reading.numbers import PADDING, count_numbers, decimal_text

Row = tuple[int, list[str]]  # the number of a line, and its cells

_SAMPLE_LINES = 300
_MAX_LINE = 1 << 20
_SPACES, _WIDE_SPACES = " ", "  "
_WORD = re.compile(
    r'"[^"]*"|(?:\( ?[-−+]? ?[0-9]{1,4}\) ?(?=[-−]?[0-9]\.)|\S|(?<=[0-9])[\u00a0\u2009\u202f](?=[0-9]{3}(?![0-9])))+'
)
_WIDE_GAP = re.compile(r"[ \t]{2,}|\t")


def rows(data: bytes, name: str = "the file") -> Iterator[Row]:
    """Yield (line number, trimmed cells) for each row that is not empty. Messages call the file `name`."""
    lines = _lines(data, name)
    sample = list(islice(lines, _SAMPLE_LINES))
    if sample and (declared := re.fullmatch(r'"?sep=([^\w"])"?[,;\t]*\s*', sample[0], re.IGNORECASE)):
        separator, sample[0] = declared[1], "\n"
    else:
        separator = _separator(sample)
    yield from _split(chain(sample, lines), separator, name)


def cell(cells: list[str], index: int) -> str:
    """A row that ends early has empty cells."""
    return cells[index] if index < len(cells) else ""


def _lines(data: bytes, name: str) -> Iterator[str]:
    stream = io.TextIOWrapper(io.BytesIO(data), encoding(data), errors="replace", newline=None)
    for number, line in enumerate(iter(lambda: stream.readline(_MAX_LINE), ""), 1):
        if "\0" in line:
            raise InputError(f"{name} is not a text file (line {number} holds binary data)")
        if len(line) == _MAX_LINE:
            raise InputError(f"{name}, line {number}: the line is longer than {_MAX_LINE:,} characters")
        yield line.lstrip("\ufeff")


def _split(lines: Iterable[str], separator: str, name: str) -> Iterator[Row]:
    if separator in (_SPACES, _WIDE_SPACES):
        for number, line in enumerate(lines, 1):
            cells = _WIDE_GAP.split(line.strip(PADDING)) if separator == _WIDE_SPACES else []
            cells = [cell.strip(PADDING + '"') for cell in (cells if len(cells) > 1 else _WORD.findall(line))]
            if any(cells):
                yield number, cells
        return
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            cells = [cell.strip(PADDING) for cell in cells]
            if any(cells):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"{name}, line {number}: a cell is too long; is a quotation mark left open?") from None


def _separator(sample: list[str]) -> str:
    """The first separator that cuts about as many lines into numbers as any does."""
    sample = [line[:2000] for line in sample if line.strip(PADDING + ",;|")]
    scores, alike = {}, ""
    for separator in ("\t", ";", ",", "|", _SPACES):
        try:
            split = [cells for _, cells in _split(sample, separator, "") if len(cells) > 1]
        except InputError:
            split = []
        scores[separator] = sum(min(2, count_numbers(cells[:12])) + 0.01 for cells in split)
        # Numbers that stand inside text do not make columns, when another separator cuts every line alike.
        if separator != _SPACES and len(split) == len(sample) > 1 and len(set(map(len, split))) == 1:
            alike = alike or (separator if not any(map(decimal_text, _WORD.findall(" ".join(split[0])))) else "")
    separator = next(key for key, score in scores.items() if score >= 0.7 * max(scores.values()))
    if separator != _SPACES:
        return separator
    return alike or (_WIDE_SPACES if _spaces_group_digits(sample) else _SPACES)


def _spaces_group_digits(sample: list[str]) -> bool:
    """Whether columns stand two spaces apart or more, with single spaces inside numbers: `20   99 512`."""
    numeric = [line for line in sample if not re.search("[^\\W\\deE]", line) and re.search("[0-9]", line)]
    split = [_WIDE_GAP.split(line.strip(PADDING)) for line in numeric]
    grouped = any(" " in cell for cells in split for cell in cells)
    return grouped and all(len(cells) > 1 and all(decimal_text(c.rstrip("+")) for c in cells) for cells in split)
