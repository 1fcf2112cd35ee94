"""Rendering the templates: a web page for each chapter, and one document for the printer."""

import re
import shutil
from pathlib import Path
from typing import Any

from markupsafe import Markup

from prym import files
from prym.book import contents, maths, pagination, pdf, printed, templating, web
from prym.book.front import Front
from prym.book.lines import lines
from prym.book.paper import Paper
from prym.book.prepared import Prepared
from prym.book.references import References
from prym.tables import catalog, package


def render(directory: Path, book: Path, workshop: Path, paper: Paper) -> list[Path]:
    """Write the web edition into `book`, and the sources of the PDF into `workshop`."""
    title, stored = printed.load(directory)
    tables = contents.printed_tables(stored)
    prepared = [Prepared(chapter, tables) for chapter in contents.chapters(tables)]
    shared = _shared(title, stored, tables, prepared)
    # The print edition comes first: it notes which works are cited, and it may refuse a table as too wide.
    pages, on_the_web = _for_print(shared, workshop, paper), web.WebEdition()
    for part in prepared:
        pages |= {book / name: text for name, text in on_the_web.chapter(part, shared).items()}
    pages |= {book / name: text for name, text in on_the_web.matter(shared).items()}
    copies = {book / name: path for name, path in web.assets().items()}
    copies |= {book / "tables" / path.name: path for path in [directory / package.FILE_NAME, *(t.path for t in stored)]}
    for path, source in copies.items():
        with source.open("rb") as original, files.replacing(path) as copy:
            shutil.copyfileobj(original, copy)
    for path, text in pages.items():
        files.write(path, text)
    _remove_dropped(book, {part.chapter.name for part in prepared}, set(copies))
    return [*pages, *copies]


def _for_print(shared: dict[str, Any], workshop: Path, paper: Paper) -> dict[Path, str]:
    environment = templating.environment(maths.typeset_template, maths.label)
    environment.globals |= {"web": False, "paper": paper, "lines": lines, "paginate": pagination.paginate}
    plates: list[Markup] = []
    text = templating.render(environment, "print.html.j2", shared, plates=plates)
    sources = {workshop / pdf.TEXT: re.sub(r'href="\w+\.html#', 'href="#', text)}  # on paper, all is one document
    for start in range(0, len(plates), pdf.PLATES_TO_A_FILE):
        chosen = plates[start : start + pdf.PLATES_TO_A_FILE]
        sources[workshop / f"plates-{start:06}.html"] = templating.render(
            environment, "print.html.j2", shared, only=chosen
        )
    for outdated in workshop.glob("plates-*"):
        outdated.unlink()
    return sources


def _shared(
    title: str, stored: list[printed.Printed], tables: printed.Tables, prepared: list[Prepared]
) -> dict[str, Any]:
    """The names that every template knows."""
    chapters = [part.chapter for part in prepared]
    front = Front(chapters)
    shared = {"title": title, "stored": stored, "tables": tables, "prepared": prepared}
    return shared | front.for_templates | References(front.templates, chapters).for_templates


def _remove_dropped(book: Path, chapters: set[str], copies: set[Path]) -> None:
    """What an earlier edition left, and this one no longer has."""
    for name in contents.homes().keys() - chapters:
        (book / f"{name}.html").unlink(missing_ok=True)
        (book / "figures" / f"{name}.svg").unlink(missing_ok=True)
    for path in {book / "tables" / f"{name}.csv" for name in catalog.names()} - copies:
        path.unlink(missing_ok=True)
