"""Setting the print edition with WeasyPrint."""

import io
import os
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from prym import files
from prym.errors import InputError

SOURCE = "print.html"
_HOME = "file:///book/"  # stands for the book's directory, so that its real path cannot reach the bytes
_TYPES = {".css": "text/css; charset=utf-8", ".svg": "image/svg+xml", ".ttf": "font/ttf"}
_NO_PANGO = (
    "the PDF needs the Pango library, which was not found. The CSV files and book/index.html are built. Install it "
    "(Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0; Fedora: dnf install pango; "
    "macOS: brew install pango) and run the build again"
)


def render(source_directory: Path, book: Path) -> Path:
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
            return weasyprint.urls.URLFetcherResponse(
                url, (book / name.lstrip("/")).read_bytes(), {"Content-Type": kind}
            )

    text = (source_directory / SOURCE).read_text(encoding="utf-8")
    document = weasyprint.HTML(string=text, base_url=_HOME, url_fetcher=BookOnly(fail_on_errors=True))
    try:
        content = document.write_pdf()
    except weasyprint.urls.FatalURLFetchingError as error:
        raise InputError(f"{error}: {error.__cause__}") from None
    files.write(book / "tables.pdf", content)
    return book / "tables.pdf"
