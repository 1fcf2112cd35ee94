"""Delimited text and its numbers as people save them: any usual encoding, separator and decimal mark."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from prym.errors import InputError

Row = tuple[int, list[str]]

_SAMPLE_LINES = 300
_MAX_LINE = 1 << 20
_SPACES, _WIDE_SPACES = " ", "  "
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PADDING = " \t\r\n\f\v\x1a\u00a0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff"
_WORD = re.compile(r'"[^"]*"|(?:\S|(?<=[0-9])[\u00a0\u2009\u202f](?=[0-9]{3}(?![0-9])))+')
_WIDE_GAP = re.compile(r"[ \t]{2,}|\t")

_PLAIN = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:e-?[1-9][0-9]{0,3})?")
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f'’", " ")
    | dict(zip("０１２３４５６７８９．，－＋", "0123456789.,-+", strict=True))
)
_POWER = re.compile(r"(?: ?[eEdD]| ?[×x*·] ?10\^?)([+-]?)0*([0-9]{1,4})$")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_MANTISSA = {
    mark: re.compile(
        rf"([+-]?) ?([0-9]*|[1-9][0-9]{{0,2}}(?:[ {group}][0-9]{{3}})+)"
        rf"(?:[{mark}]([0-9]*|(?:[0-9]{{2,5}} )+[0-9]{{1,5}}))?"
    )
    for mark, group in (".,", ",.")
}


def rows(source: Path | bytes, name: str | None = None) -> Iterator[Row]:
    """Yield (line number, trimmed cells) for each row that is not empty. Messages call the source `name`."""
    name = name or (str(source) if isinstance(source, Path) else "the file")
    data = source.read_bytes() if isinstance(source, Path) else source
    lines = _lines(data, name)
    sample = list(islice(lines, _SAMPLE_LINES))
    if sample and (declared := re.fullmatch(r'"?sep=([^\w"])"?[,;\t]*\s*', sample[0], re.IGNORECASE)):
        separator, sample[0] = declared[1], "\n"
    else:
        separator = _separator(sample)
    yield from _split(chain(sample, lines), separator, name)


def decoded(data: bytes) -> str:
    """The text of a file, in the encoding that its bytes show."""
    return data.decode(_encoding(data), "replace")


def decimal_text(cell: str, mark: str | None = None) -> str | None:
    """The number in `cell` as `-12.340` or `1.20e-5`, every written digit kept; None if it holds no number.

    `mark` is the decimal mark, "." or ","; the other one may then group thousands. Without it, 1,234 is 1.234.
    """
    if mark != "," and _PLAIN.fullmatch(cell):
        return cell
    if len(cell) > 2000:
        return None
    text = cell.strip(_PADDING).translate(_TYPOGRAPHY).strip()
    if text.startswith('="') and text.endswith('"'):  # how a spreadsheet is made to keep trailing zeros
        text = text[2:-1]
    exponent = ""
    if power := _POWER.search(text.translate(_SUPERSCRIPTS)):
        text = text[: power.start()]
        exponent = "" if power[2] == "0" else f"e{power[1].strip('+')}{power[2]}"
    for candidate in mark or ("," if text.count(",") == 1 and "." not in text else ".,"):
        if (found := _MANTISSA[candidate].fullmatch(text)) and (found[2] or found[3]):
            whole = re.sub("[ .,]", "", found[2]).lstrip("0") or "0"
            fraction = "." + found[3].replace(" ", "") if found[3] else ""
            return f"{found[1].strip('+')}{whole}{fraction}{exponent}"
    return None


def decimal_marks(cells: Iterable[str]) -> str:
    """The decimal marks under which the most cells are numbers: ".", ",", or ".," when the cells leave it open."""
    texts = list(cells)
    counts = {mark: sum(decimal_text(text, mark) is not None for text in texts) for mark in ".,"}
    return "".join(mark for mark, count in counts.items() if count == max(counts.values()))


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _MAX_LINE):
            decoder.decode(data[start : start + _MAX_LINE], final=start + _MAX_LINE >= len(data))
    except UnicodeDecodeError:
        return max(("cp1252", "mac-roman"), key=lambda page: _plausibility(data[:_MAX_LINE].decode(page, "replace")))
    return "utf-8-sig"


def _plausibility(text: str) -> int:
    """Both code pages decode anything; the right one gives the letters and signs that western text uses."""
    return len(re.findall(r"[äöüéèêàâçñáíóúýåæøôîûÄÖÜÉ‰–—“”‘’©°\u00a0]|(?<=[aeiouäöü])ß|§ ?[0-9]|[a-z]’s\b", text))


def _lines(data: bytes, name: str) -> Iterator[str]:
    stream = io.TextIOWrapper(io.BytesIO(data), _encoding(data), errors="replace", newline=None)
    for number, line in enumerate(iter(lambda: stream.readline(_MAX_LINE), ""), 1):
        if "\0" in line:
            raise InputError(f"{name} is not a text file (line {number} holds binary data)")
        if len(line) == _MAX_LINE:
            raise InputError(f"{name}, line {number}: the line is longer than {_MAX_LINE:,} characters")
        yield line.lstrip("\ufeff")


def _split(lines: Iterable[str], separator: str, name: str) -> Iterator[Row]:
    if separator in (_SPACES, _WIDE_SPACES):
        for number, line in enumerate(lines, 1):
            cells = _WIDE_GAP.split(line.strip(_PADDING)) if separator == _WIDE_SPACES else []
            cells = [cell.strip(_PADDING + '"') for cell in (cells if len(cells) > 1 else _WORD.findall(line))]
            if any(cells):
                yield number, cells
        return
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            cells = [cell.strip(_PADDING) for cell in cells]
            if any(cells):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"{name}, line {number}: a cell is too long; is a quotation mark left open?") from None


def _separator(sample: list[str]) -> str:
    """The first separator that cuts about as many lines into numbers as any does."""
    sample = [line[:2000] for line in sample if line.strip(_PADDING + ",;|")]
    scores, alike = {}, ""
    for separator in ("\t", ";", ",", "|", _SPACES):
        try:
            split = [cells for _, cells in _split(sample, separator, "") if len(cells) > 1]
        except InputError:
            split = []
        scores[separator] = sum(min(2, _count_numbers(cells[:12])) + 0.01 for cells in split)
        # Numbers that stand inside text do not make columns, when another separator cuts every line alike.
        if separator != _SPACES and len(split) == len(sample) > 1 and len(set(map(len, split))) == 1:
            alike = alike or (separator if not any(map(decimal_text, _WORD.findall(" ".join(split[0])))) else "")
    separator = next(key for key, score in scores.items() if score >= 0.7 * max(scores.values()))
    if separator != _SPACES:
        return separator
    return alike or (_WIDE_SPACES if _spaces_group_digits(sample) else _SPACES)


def _count_numbers(cells: list[str]) -> int:
    return sum(decimal_text(cell) is not None for cell in cells)


def _spaces_group_digits(sample: list[str]) -> bool:
    """Whether columns stand two spaces apart or more, with single spaces inside numbers: `20   99 512`."""
    numeric = [line for line in sample if not re.search("[^\\W\\deE]", line) and re.search("[0-9]", line)]
    split = [_WIDE_GAP.split(line.strip(_PADDING)) for line in numeric]
    grouped = any(" " in cell for cells in split for cell in cells)
    return grouped and all(len(cells) > 1 and all(decimal_text(c.rstrip("+")) for c in cells) for cells in split)
