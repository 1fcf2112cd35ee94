"""Rendering the templates: a web page for each chapter, and one document for the printer."""

import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from traceback import extract_tb
from typing import Any

import jinja2
import yaml
from markupsafe import Markup

from prym import __version__, files
from prym.book import contents, interpolation_error, maths, numbers, pagination, pdf, printed
from prym.book.contents import Chapter
from prym.book.layout import Panel, panels
from prym.book.lines import lines
from prym.book.pagination import Block
from prym.book.paper import Paper
from prym.errors import InputError
from prym.resources import PACKAGE, TEMPLATES
from prym.tables import catalog, package

_WEB_GROUPS = 10  # of rows under one heading
_MATTER = ("index", "guide", "proof")


@dataclass(frozen=True)
class Prepared:
    """A chapter with all that both editions need."""

    chapter: Chapter
    panels: list[Panel]
    errors: dict[str, list[interpolation_error.Errors]]
    facts: dict[str, Any] | None

    def accuracy(self, block: Block) -> list[interpolation_error.Accuracy]:
        measured = (errors.within(block.body, block.rows) for errors in self.errors[block.panel.printed.table.name])
        return [accuracy for accuracy in measured if accuracy]

    def web_blocks(self) -> list[Block]:
        return [
            Block(panel, panel.groups[start : start + _WEB_GROUPS], panel.body)
            for panel in self.panels
            for start in range(0, len(panel.groups), _WEB_GROUPS)
        ]


class _Environment(jinja2.Environment):
    def preprocess(self, source: str, name: str | None = None, filename: str | None = None) -> str:
        return maths.typeset_template(source)


def render(directory: Path, book: Path, workshop: Path, paper: Paper) -> list[Path]:
    """Write the web edition into `book`, and the sources of the PDF into `workshop`."""
    title, stored = printed.load(directory)
    tables = contents.printed_tables(stored)
    prepared = [_prepare(chapter, tables) for chapter in contents.chapters(tables)]
    shared = {"title": title, "stored": stored, "tables": tables, "prepared": prepared}
    environment = _environment(shared | {"paper": paper})
    try:
        # The print edition comes first: it notes which works are cited, and it may refuse a table as too wide.
        pages = _for_print(environment, workshop) | _for_the_web(environment, book, prepared)
    except jinja2.TemplateError as error:
        places = [frame for frame in extract_tb(error.__traceback__) if frame.filename.endswith(".j2")]
        place = f"{places[-1].filename}, near line {places[-1].lineno}" if places else TEMPLATES
        raise InputError(f"{place}: {error.message}") from None
    copies = {
        book / path.relative_to(TEMPLATES): path for path in [*TEMPLATES.glob("fonts/*"), *TEMPLATES.glob("*.css")]
    }
    copies |= {book / "tables" / path.name: path for path in [directory / package.FILE_NAME, *(t.path for t in stored)]}
    for path, source in copies.items():
        with source.open("rb") as original, files.replacing(path) as copy:
            shutil.copyfileobj(original, copy)
    for path, text in pages.items():
        files.write(path, text)
    _remove_dropped(book, {part.chapter.name for part in prepared}, set(copies))
    return [*pages, *copies]


def _for_the_web(environment: jinja2.Environment, book: Path, prepared: list[Prepared]) -> dict[Path, str]:
    template = environment.get_template("web.html.j2")
    pages = {name: template.render(web=True, page=name) for name in _MATTER}
    pages |= {part.chapter.name: template.render(web=True, page="chapter", part=part) for part in prepared}
    return {book / f"{name}.html": text for name, text in pages.items()}


def _for_print(environment: jinja2.Environment, workshop: Path) -> dict[Path, str]:
    template = environment.get_template("print.html.j2")
    plates: list[Markup] = []
    text = template.render(web=False, plates=plates)
    sources = {workshop / pdf.TEXT: re.sub(r'href="\w+\.html#', 'href="#', text)}  # on paper, all is one document
    for start in range(0, len(plates), pdf.PLATES_TO_A_FILE):
        chosen = plates[start : start + pdf.PLATES_TO_A_FILE]
        sources[workshop / f"plates-{start:06}.html"] = template.render(only=chosen)
    for outdated in workshop.glob("plates-*"):
        outdated.unlink()
    return sources


def _prepare(chapter: Chapter, tables: printed.Tables) -> Prepared:
    errors = {}
    for table in chapter.tables:
        measured = (interpolation_error.measure(table, axis) for axis in chapter.layout(table).interpolate)
        errors[table.table.name] = [along for along in measured if along]
    try:
        facts = chapter.module.facts(tables)
    except printed.NotPrinted:
        facts = None
    arranged = [panel for table in chapter.tables for panel in panels(table, chapter.layout(table))]
    return Prepared(chapter, arranged, errors, facts)


def _environment(shared: dict[str, Any]) -> jinja2.Environment:
    environment = _Environment(
        loader=jinja2.FileSystemLoader([TEMPLATES, PACKAGE]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    works = yaml.safe_load((TEMPLATES / "bibliography.yaml").read_bytes())
    cited: set[str] = set()
    environment.filters |= numbers.FILTERS | {"label": maths.label}
    environment.globals |= shared | {"version": __version__, "works": works, "cited": cited}
    environment.globals |= {"cite": _citing(works, cited), "lines": lines, "paginate": pagination.paginate}
    return environment


def _citing(works: dict[str, dict[str, str]], cited: set[str]) -> Callable[[str], Markup]:
    def cite(key: str) -> Markup:
        cited.add(key)
        return Markup('<a href="proof.html#{}">{}</a>').format(key, works[key]["cite"])

    return cite


def _remove_dropped(book: Path, chapters: set[str], copies: set[Path]) -> None:
    """What an earlier edition left, and this one no longer has."""
    for name in contents.homes().keys() - chapters:
        (book / f"{name}.html").unlink(missing_ok=True)
        (book / "figures" / f"{name}.svg").unlink(missing_ok=True)
    for path in {book / "tables" / f"{name}.csv" for name in catalog.names()} - copies:
        path.unlink(missing_ok=True)
