"""Whether the files of a book are the ones that were made from a directory of tables."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from prym import files
from prym.tables import package
from prym.wording import counted, printable, some_of
from prym.workflow import places, read_back, release_1

_KINDS = {"tables.pdf": "the PDF", "tables.xlsx": "the workbook"}
_NOT_OF_RELEASE_1 = ("checksums", "tables.xlsx", "scripts/lookup.js")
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
    records = _checksums(book)
    if records or any((book / name).exists() for name in _NOT_OF_RELEASE_1):
        is_ours = bool(records) or (book / places.PACKAGE).is_file() or release_1.made_pdf(book / "tables.pdf")
        faults, unhashed = list(_unrecorded(book, records)), []
    else:
        records, unhashed = _receipts_of_release_1(book), release_1.web_files(book)
        is_ours = bool(records or unhashed) or release_1.made_pdf(book / "tables.pdf")
        faults, unhashed = [], [] if records else unhashed
    if not is_ours:
        return BookCheck([], f"There is no book of prym's in {book}, so none was checked.")
    made_from = files.sha256(tables / package.FILE_NAME)
    for part, record in records.items():
        if record.package != made_from:
            faults.append(f"{places.BOOK_PARTS[part]} in {book} was made from other tables; run the build again")
        faults += _changed(book, record.hashes)
    hashed = {name for record in records.values() for name in record.hashes}
    originals = {name: tables / Path(name).name for name in unhashed if name.startswith("tables/")}
    faults += _changed(book, {name: files.sha256(path) for name, path in originals.items() if path.is_file()})
    pages = sorted(name for name in [*hashed, *unhashed] if name.endswith(".html") and (book / name).is_file())
    if not any(record.package != made_from for record in records.values()):
        faults += (fault for page in pages for fault in read_back.misprints(book / page, tables))
    covered = _covered(book, hashed, pages, _names(book) - {*hashed, *originals, *pages})
    return BookCheck(list(map(printable, faults)), printable(covered))


def _covered(book: Path, hashed: set[str], pages: list[str], others: set[str]) -> str:
    if hashed:
        text = f"In {book}, {_described(hashed)} held against the checksums that the build recorded."
        text += " The cells on the web pages were also read back." * bool(pages)
    else:
        text = f"{book} has no checksums."
        text += " Only its copies of the tables and the cells on its web pages were compared." * bool(pages)
    if others:
        names = sorted(others, key=lambda name: (name not in _KINDS, not name.endswith(".html"), name))
        text += f" Not covered: {some_of(names, _NAMES_SHOWN)}."
    return text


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


def _names(book: Path) -> set[str]:
    names = {path.relative_to(book).as_posix() for path in book.rglob("*") if path.is_file()}
    return {name for name in names if not name.startswith((".", "checksums/"))}


def _described(names: set[str]) -> str:
    pages = sum(name.endswith(".html") for name in names)
    kinds = [counted(pages, "web page")] * bool(pages) + [kind for name, kind in _KINDS.items() if name in names]
    if others := len(names - _KINDS.keys()) - pages:
        kinds.append(counted(others, "other file"))
    return f"{', '.join(kinds[:-1])} and {kinds[-1]} were" if kinds[1:] else f"{kinds[0]} was"
