"""Numbers as people type them: with either decimal mark, grouped digits, and any usual power of ten."""

import re
from collections.abc import Iterable

PADDING = " \t\r\n\f\v\x1a\u00a0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff"

_PLAIN = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:e-?[1-9][0-9]{0,3})?")
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f'’", " ")
    | dict(zip("０１２３４５６７８９．，－＋", "0123456789.,-+", strict=True))
)
_POWER = re.compile(r"(?: ?[eEdD]| ?[×x*·] ?10\^?)([+-]?)0*([0-9]{1,4})$")
# Abramowitz and Stegun print 1.14830e-3 as (-3)1.14830, and its negative as (-3)-1.14830 or -(-3)1.14830.
_LEADING_POWER = re.compile(r"(?:^|(?<=^[+-]))\( ?([+-]?) ?0*([0-9]{1,4})\) ?(?=[+-]? ?[0-9]*[.,][0-9])")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_MANTISSA = {
    mark: re.compile(
        rf"([+-]?) ?([0-9]*|[1-9][0-9]{{0,2}}(?:[ {group}][0-9]{{3}})+)"
        rf"(?:[{mark}]([0-9]*|(?:[0-9]{{2,5}} )+[0-9]{{1,5}}))?"
    )
    for mark, group in (".,", ",.")
}


class StoredNumber(str):
    """The text of a number that a workbook stores as a number: its point is a decimal point, whatever the locale."""


def decimal_text(cell: str, mark: str | None = None) -> str | None:
    """The number in `cell` as `-12.340` or `1.20e-5`, every written digit kept; None if it holds no number.

    `mark` is the decimal mark, "." or ","; the other one may then group thousands. Without it, 1,234 is 1.234.
    """
    if (mark != "," or isinstance(cell, StoredNumber)) and _PLAIN.fullmatch(cell):
        return cell
    if len(cell) > 2000:
        return None
    text = cell.strip(PADDING).translate(_TYPOGRAPHY).strip()
    if text.startswith('="') and text.endswith('"'):  # how a spreadsheet is made to keep trailing zeros
        text = text[2:-1]
    exponent = ""
    if power := _LEADING_POWER.search(text) or _POWER.search(text.translate(_SUPERSCRIPTS)):
        text = text[: power.start()] + text[power.end() :]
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


def count_numbers(cells: Iterable[str]) -> int:
    return sum(decimal_text(cell) is not None for cell in cells)
