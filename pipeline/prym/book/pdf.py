"""Setting the print edition with WeasyPrint."""

import io
import os
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from prym import files
from prym.errors import InputError

SOURCE = "print.html"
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
    home = book.resolve()

    class BookOnly(weasyprint.URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            address = urlsplit(url)
            path = Path(os.path.normpath(url2pathname(address.path)))
            if address.scheme != "file" or address.netloc or not path.is_relative_to(home):
                raise ValueError("it lies outside the book")
            return super().fetch(url, headers)

    text = (source_directory / SOURCE).read_text(encoding="utf-8")
    document = weasyprint.HTML(string=text, base_url=f"{home.as_uri()}/", url_fetcher=BookOnly(fail_on_errors=True))
    try:
        content = document.write_pdf()
    except weasyprint.urls.FatalURLFetchingError as error:
        raise InputError(f"{error}: {error.__cause__}") from None
    files.write(book / "tables.pdf", content)
    return book / "tables.pdf"
