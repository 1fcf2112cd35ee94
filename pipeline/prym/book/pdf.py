"""Setting the print edition with WeasyPrint, in two parts that can run side by side.

The text has every page, with its number, head and links, but leaves the full pages of tables blank. Those are set
apart as plates, which need to know nothing of the book around them, and binding lays each on its page.
"""

import gc
import io
import json
import logging
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import Any

from prym import files
from prym.book.paper import MM, Paper
from prym.errors import InputError

TEXT = "text.html"
PLATES_TO_A_FILE = 150  # keeps WeasyPrint's memory near 400 MB, however long the book
_HOME = "file:///book/"  # stands for the book's directory, so that its real path cannot reach the bytes
_TYPES = {".css": "text/css; charset=utf-8", ".svg": "image/svg+xml", ".ttf": "font/ttf"}
# WeasyPrint 70 breaks a run of text after its first word if all but its trailing space would fit the line.
_TRAILING_SPACE = re.compile(r"(?<=[^<>]{15}[a-z,.:;)])\s+(?=<(?:span|a|b|i|code)\b)")
_NO_PANGO = (
    "the PDF needs the Pango library, which was not found. The CSV files and book/index.html are built. Install it "
    "(Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0; Fedora: dnf install pango; "
    "macOS: brew install pango) and run the build again"
)


def set_text(workshop: Path, book: Path) -> list[Path]:
    document = _lay_out(workshop / TEXT, book)
    blanks = [number for number, page in enumerate(document.pages) if any(map(_is_plate, page.anchors))]
    with _telling_of_missing_letters():
        files.write(workshop / "text.pdf", document.write_pdf())
    files.write(workshop / "blanks.json", json.dumps(blanks))
    return [workshop / "text.pdf", workshop / "blanks.json"]


def set_plates(workshop: Path, book: Path) -> list[Path]:
    for source in _plate_sources(workshop):
        files.write(source.with_suffix(".pdf"), _lay_out(source, book).write_pdf())
        gc.collect()  # the jobs run without automatic collection
    return [source.with_suffix(".pdf") for source in _plate_sources(workshop)]


def bind(workshop: Path, book: Path, paper: Paper) -> list[Path]:
    import pikepdf

    blanks = json.loads((workshop / "blanks.json").read_bytes())
    with ExitStack() as opened:
        text = opened.enter_context(pikepdf.open(workshop / "text.pdf"))
        volumes = [opened.enter_context(pikepdf.open(path.with_suffix(".pdf"))) for path in _plate_sources(workshop)]
        plates = [page for volume in volumes for page in volume.pages]
        if len(plates) != len(blanks):
            raise InputError(f"{len(blanks)} pages of tables ran to {len(plates)}: print.css no longer fits the paper")
        for number, plate in zip(blanks, plates, strict=True):
            page, name = text.pages[number], pikepdf.Name(f"/Plate{number}")
            page.add_resource(text.copy_foreign(plate.as_form_xobject()), pikepdf.Name.XObject, name)
            shift = (paper.outer - paper.inner) * MM * (number % 2)  # plates are set as right-hand pages
            page.contents_add(f"q 1 0 0 1 {shift:.3f} 0 cm {name} Do Q\n".encode(), prepend=True)
        bound = io.BytesIO()  # pikepdf aborts the process if a write to the disk fails
        text.save(bound, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    files.write(book / "tables.pdf", bound.getvalue())
    return [book / "tables.pdf"]


@contextmanager
def _telling_of_missing_letters() -> Iterator[None]:
    """A user's name may have letters that no font has. WeasyPrint says so only in its log."""
    log, handler = logging.getLogger("weasyprint"), BufferingHandler(sys.maxsize)
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)
    if missing := [
        record.args[0] for record in handler.buffer if ".notdef" in record.msg and isinstance(record.args, tuple)
    ]:
        print(
            f"prym: no font here has {' '.join(map(str, dict.fromkeys(missing)))}, so the PDF lacks them",
            file=sys.stderr,
        )


def _is_plate(anchor: str) -> bool:
    return anchor.startswith("plate-")


def _plate_sources(workshop: Path) -> list[Path]:
    return sorted(workshop.glob("plates-*.html"))


def _lay_out(source: Path, book: Path) -> Any:
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # the embedded fonts would carry the time
    try:
        with redirect_stdout(io.StringIO()):  # WeasyPrint's own advice
            import weasyprint
    except OSError:
        raise InputError(_NO_PANGO) from None

    class BookOnly(weasyprint.URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            name = url.removeprefix(_HOME)
            if not url.startswith(_HOME) or ".." in name or not (kind := _TYPES.get(Path(name).suffix)):
                raise ValueError("it lies outside the book")
            content = (book / name.lstrip("/")).read_bytes()
            return weasyprint.urls.URLFetcherResponse(url, content, {"Content-Type": kind})

    text = _TRAILING_SPACE.sub("<span> </span>", source.read_text(encoding="utf-8"))
    try:
        return weasyprint.HTML(string=text, base_url=_HOME, url_fetcher=BookOnly(fail_on_errors=True)).render()
    except weasyprint.urls.FatalURLFetchingError as error:
        raise InputError(f"{error}: {error.__cause__}") from None
