"""Opening a file of tables by age: its packing, its format, and what tells its sheets apart."""

import hashlib
import re
from dataclasses import replace
from pathlib import Path, PurePosixPath

from prym.errors import InputError
from prym.lifetables import layout, soa
from prym.lifetables.offers import Offer
from prym.lifetables.words import is_period, words_in
from prym.reading import encodings, packing, workbooks
from prym.reading.sheets import excerpt, worksheets

MAX_BYTES = 50_000_000
_SUFFIXES = (".csv", ".tsv", ".txt", ".xml")
_WORKBOOKS = (".xlsx", ".xls", ".ods")
_NUMBERED_SHEET = re.compile(r"(?i)(?:t|tab\w*|sheet|blatt|feuil\w*|hoja|foglio|cuadro|data|表)?[\W_0-9]*[a-z]?")


def offers_in(path: Path) -> tuple[list[Offer], str]:
    """Every column by age that the file has, and the file's SHA-256."""
    data = packing.contents(path, MAX_BYTES)
    if not data.strip():
        raise InputError(f"{path} is empty")
    name = str(path)
    if packing.is_packed(data) and not workbooks.is_workbook(data):
        offers = _archive(packing.unpacked(data, name, MAX_BYTES), name)
    else:
        offers = _offers(data, name)
    return offers, hashlib.sha256(data).hexdigest()


def _archive(members: dict[str, bytes], name: str) -> list[Offer]:
    if set(members) == {""}:
        return _offers(members[""], name)
    paths = [path for member in members if not (path := PurePosixPath(member)).name.startswith(".")]
    books = [path for path in paths if path.suffix.lower() in _WORKBOOKS]
    if len(books) > 1:  # each has a limit of size of its own, so that together they would multiply it
        raise InputError(f"{name} holds {len(books)} workbooks; unpack it, and name one")
    offers = []
    for member, content in members.items():
        path = PurePosixPath(member)
        if path in books or (path in paths and path.suffix.lower() in _SUFFIXES and not packing.is_packed(content)):
            found = _offers(content, f"{name}, {excerpt(member)}")
            offers += [replace(offer, labels=(path.stem, *offer.labels)) for offer in found]
    return offers


def _offers(data: bytes, name: str) -> list[Offer]:
    if not workbooks.is_workbook(data):
        if packing.is_packed(data):
            raise InputError(f"{name} is packed twice; unpack it first")
        if encodings.first_character(data) == "<" and not re.match(rb"\W*[0-9]", data):  # "<1" is an age
            return soa.from_xml(encodings.decoded(data), name)
    sheets = worksheets(data, name)
    found = {sheet.title: soa.from_sheet(sheet) or layout.offers(sheet) for sheet in sheets}
    if len(sheets) == 1:
        title = sheets[0].title
        return [replace(offer, context=(*offer.context, title)) for offer in found[title]]
    titles = [set(offers[0].context) for offers in found.values() if any(offer.obvious for offer in offers)]
    shared = set.intersection(*titles) if titles else set()
    return [_on_sheet(offer, title, shared) for title, offers in found.items() for offer in offers]


def _on_sheet(offer: Offer, sheet: str, shared: set[str]) -> Offer:
    """A sheet that only has a number is known by the title that the other sheets lack."""
    own = [line for line in offer.context if line not in shared and words_in(line) and line not in offer.labels]
    if own and _NUMBERED_SHEET.fullmatch(sheet) and not is_period(sheet):
        return replace(offer, title=own[0], labels=(sheet, own[0], *offer.labels))
    return replace(offer, labels=(sheet, *offer.labels))
