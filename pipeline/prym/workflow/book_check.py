"""Whether the files of a book are the ones that were made from a directory of tables."""

import csv
import html
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from prym import files
from prym.tables import package
from prym.wording import counted, printable
from prym.workflow import places, release_1

_KINDS = {"tables.pdf": "the PDF", "tables.xlsx": "the workbook"}
_NUMBER = re.compile(r"-?\d+(\.\d+)?(e-?\d+)?")
_NAMES_SHOWN = 5


@dataclass(frozen=True)
class BookCheck:
    faults: list[str]
    covered: str  # whole sentences, which also say what was not covered


@dataclass(frozen=True)
class _Record:
    """What a build noted of one part of the book."""

    package: str | None  # the hash of the datapackage.json that it was made from
    hashes: dict[str, str]


def check_book(tables: Path, book: Path) -> BookCheck:
    """`tables` must have its datapackage.json. A `book` that does not exist, or is not prym's, has no faults."""
    has_checksums = (book / "checksums").is_dir()
    records = _checksums(book) if has_checksums else {}
    old_files = [] if records else release_1.web_files(book)
    if not records and not old_files and not release_1.made_pdf(book / "tables.pdf"):
        if has_checksums or (book / "tables" / package.FILE_NAME).is_file():
            return BookCheck([f"{book} has lost its checksums; run the build again"], f"{book} was not checked.")
        return BookCheck([], f"There is no book of prym's in {book}, so none was checked.")
    faults: list[str] = []
    if records or (book / "tables.xlsx").exists():  # release 1 wrote no workbook
        faults += _unrecorded(book, records)
    else:
        records = _receipts_of_release_1(book)
    made_from = files.sha256(tables / package.FILE_NAME)
    for part, record in records.items():
        if record.package != made_from:
            what = places.BOOK_PARTS[part]
            faults.append(f"{what} in {book} was made from other tables than {tables}; run the build again")
        faults += _changed(book, record.hashes)
    hashed = {name for record in records.values() for name in record.hashes}
    sentences = (
        [f"In {book}, {_described(hashed)} held against the checksums that the build recorded."] if hashed else []
    )
    if old_files and "html" not in records:
        copies = [name for name in old_files if name.startswith("tables/")]
        originals = {name: tables / Path(name).name for name in copies}
        faults += _changed(
            book, {name: files.sha256(path) if path.is_file() else "" for name, path in originals.items()}
        )
        pages = [name for name in old_files if name.endswith(".html")]
        faults += _misprinted(tables, book, pages)
        hashed |= {*copies, *pages}
        sentences.append(
            f"{book} has no checksums, so only its copies of the tables and the cells on its web pages were compared."
        )
    if others := sorted(_names(book) - hashed):
        more = f" and {counted(len(others) - _NAMES_SHOWN, 'other file')}" * (len(others) > _NAMES_SHOWN)
        others.sort(key=lambda name: (name not in _KINDS, not name.endswith(".html")))
        sentences.append(f"Not covered: {', '.join(others[:_NAMES_SHOWN])}{more}.")
    return BookCheck(list(map(printable, faults)), printable(" ".join(sentences)))


def _checksums(book: Path) -> dict[str, _Record]:
    stored = {part: places.record(book / "checksums" / f"{part}.json") for part in places.BOOK_PARTS}
    return {
        part: _Record(content.get("datapackage"), places.listed(content))
        for part, content in stored.items()
        if content.get("made_by") == "prym"
    }


def _unrecorded(book: Path, records: Mapping[str, _Record]) -> Iterator[str]:
    recorded = {name for record in records.values() for name in record.hashes}
    for name in ("index.html", *_KINDS):
        if name not in recorded and (book / name).exists():
            yield f"{book / name} has no checksum that ties it to these tables; run the build again"


def _receipts_of_release_1(book: Path) -> dict[str, _Record]:
    root = book.absolute().parent
    stages = {stage: release_1.receipt(root, stage) for stage in ("html", "pdf")}
    if book.name != places.BOOK or not stages["html"]:
        return {}
    known = release_1.hashes(root)
    hashes = {name.removeprefix("book/"): digest for name, digest in known.items() if name.startswith("book/")}
    made_from, pdf = hashes.get(f"tables/{package.FILE_NAME}"), hashes.pop("tables.pdf", None)
    records = {"html": _Record(made_from, hashes)}
    if pdf:
        together = stages["pdf"].get("fingerprint") == stages["html"].get("fingerprint")
        records["pdf"] = _Record(made_from if together else None, {"tables.pdf": pdf})
    return records


def _changed(book: Path, hashes: Mapping[str, str]) -> Iterator[str]:
    for name, digest in hashes.items():
        if not (book / name).is_file():
            yield f"{book / name} is missing"
        elif files.sha256(book / name) != digest:
            yield f"{book / name} is not the file that was made from these tables"


def _misprinted(tables: Path, book: Path, pages: list[str]) -> Iterator[str]:
    """The numbers in the tables of release 1's pages that the CSV files do not have, or not as often."""
    for page in (book / name for name in pages):
        if not page.is_file():
            yield f"{page} is missing"
            continue
        shown: dict[str, Counter[str]] = {}
        text = page.read_bytes().decode(errors="replace")
        for name, body in re.findall(r'<table[^>]* data-table="(\w+)"(.*?)</table>', text, re.DOTALL):
            cells = (html.unescape(re.sub("<.*?>", "", cell)) for cell in re.findall("<td.*?</td>", body))
            shown.setdefault(name, Counter()).update(filter(_NUMBER.fullmatch, map(_plain, cells)))
        for name, numbers in shown.items():
            if wrong := numbers - _stored(tables / f"{name}.csv"):
                yield f"{page} shows {next(iter(wrong))[:60]}, which is not that cell of {name}.csv"


def _stored(path: Path) -> Counter[str]:
    if not path.is_file():
        return Counter()
    with path.open(encoding="utf-8", errors="replace", newline="") as stream:
        return Counter(_plain(cell) for row in csv.reader(stream) for cell in row)


def _plain(cell: str) -> str:
    return cell.replace("−", "-")


def _names(book: Path) -> set[str]:
    names = {path.relative_to(book).as_posix() for path in book.rglob("*") if path.is_file()}
    return {name for name in names if not name.startswith((".", "checksums/"))}


def _described(names: set[str]) -> str:
    pages = sum(name.endswith(".html") for name in names)
    kinds = [counted(pages, "web page")] * bool(pages) + [kind for name, kind in _KINDS.items() if name in names]
    if others := len(names - _KINDS.keys()) - pages:
        kinds.append(counted(others, "other file"))
    return f"{', '.join(kinds[:-1])} and {kinds[-1]} were" if kinds[1:] else f"{kinds[0]} was"
