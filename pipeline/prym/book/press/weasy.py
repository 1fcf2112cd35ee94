"""Laying out HTML with WeasyPrint, which is imported only when there is something to lay out."""

import io
import logging
import os
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout
from functools import cache
from html import escape
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from prym.errors import InputError
from prym.resources import TEMPLATES

PIXEL = 0.75  # WeasyPrint's unit, in points
FOREIGN_SIZE, FOREIGN_BASELINE = 10, 20  # of `foreign` text, and its height above the foot of its page, in points
_HOME = "file:///book/"  # stands for the book's directory, so that its real path cannot reach the bytes
_TYPES = {".ttf": "font/ttf", ".png": "image/png"}
# WeasyPrint 70 breaks a run of text after its first word if all but its trailing space would fit the line.
_TRAILING_SPACE = re.compile(r"(?<=[^<>]{15}[a-z,.:;)])\s+(?=<(?:span|a|b|i|code)\b)")
_NO_PANGO = (
    "the PDF needs the Pango library, which was not found. The CSV files and book/index.html are built. Install it "
    "(Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0; Fedora: dnf install pango; "
    "macOS: brew install pango) and run the build again"
)
# The strut stands on the baseline and is higher than any letter, so the baseline is where the strut ends.
_FOREIGN_STYLE = f"""<style>@page {{ size: 2000pt {2 * FOREIGN_BASELINE}pt; margin: 0 }}
p {{ font-size: {FOREIGN_SIZE}pt; line-height: 0; margin: 0; text-align: left; white-space: pre; break-before: page }}
p::before {{ content: ""; display: inline-block; height: {FOREIGN_BASELINE}pt }}</style>"""


def lay_out(html: str, pictures: Mapping[str, bytes] | None = None) -> Any:
    """A document in the book's style, which may show these pictures and fetches nothing else."""
    weasyprint, (fonts, styles) = _library(), _style()
    text = _TRAILING_SPACE.sub("<span> </span>", html)
    try:
        source = weasyprint.HTML(string=text, base_url=_HOME, url_fetcher=_fetcher(pictures or {}))
        return source.render(font_config=fonts, stylesheets=styles)
    except weasyprint.urls.FatalURLFetchingError as error:
        raise InputError(f"{error}: {error.__cause__}") from None


def pdf(document: Any) -> bytes:
    with _telling_of_missing_letters():
        return bytes(document.write_pdf())


@cache
def width(text: str) -> float:
    """In ems."""
    left, _, right, _ = _foreign([text]).pages[0].anchors["text"]
    return float(right - left) * PIXEL / FOREIGN_SIZE


def foreign(texts: Sequence[str]) -> bytes:
    """A PDF with each text on a page of its own, in whichever fonts of the machine have its letters."""
    return pdf(_foreign(texts))


def _foreign(texts: Sequence[str]) -> Any:
    return lay_out(_FOREIGN_STYLE + "".join(f'<p><span id="text">{escape(text)}</span></p>' for text in texts))


@cache
def _library() -> Any:
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # the embedded fonts would carry the time
    try:
        with redirect_stdout(io.StringIO()):  # WeasyPrint's own advice
            import weasyprint
    except OSError:
        raise InputError(_NO_PANGO) from None
    return weasyprint


@cache
def _style() -> tuple[Any, list[Any]]:
    """The fonts and the style sheets, which all the parts that a job sets can share."""
    weasyprint = _library()
    fonts = weasyprint.text.fonts.FontConfiguration()
    text = "\n".join((TEMPLATES / name).read_text(encoding="utf-8") for name in ("book.css", "print.css"))
    ours = {f"fonts/{path.name}": path.read_bytes() for path in TEMPLATES.glob("fonts/*.ttf")}
    return fonts, [weasyprint.CSS(string=text, base_url=_HOME, url_fetcher=_fetcher(ours), font_config=fonts)]


def _fetcher(contents: Mapping[str, bytes]) -> Any:
    weasyprint = _library()

    class Only(weasyprint.URLFetcher):  # type: ignore[name-defined]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if (name := unquote(url.removeprefix(_HOME))) not in contents:
                raise ValueError("it is no part of the book")
            return weasyprint.urls.URLFetcherResponse(url, contents[name], {"Content-Type": _TYPES[Path(name).suffix]})

    return Only(fail_on_errors=True)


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
