"""The Jinja environment in which the web edition and the printed one render the same templates."""

from collections.abc import Callable, Mapping
from functools import partial
from traceback import extract_tb
from typing import Any

import jinja2
from markupsafe import Markup

from prym import __version__
from prym.book import cover, notes, numbers, provenance, references
from prym.errors import InputError
from prym.resources import PACKAGE, TEMPLATES


def environment(typeset: Callable[[str], str], label: Callable[[str], Markup]) -> jinja2.Environment:
    """`typeset` sets the mathematics in a template's source, and `label` that in a table's headings."""

    class Typesetting(jinja2.Environment):
        def preprocess(self, source: str, name: str | None = None, filename: str | None = None) -> str:
            return references.with_numbers(typeset, source)

    made = Typesetting(
        loader=jinja2.FileSystemLoader([TEMPLATES, PACKAGE]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    made.filters |= numbers.FILTERS | {"label": label, "with_powers": cover.with_powers}
    made.globals |= {"version": __version__, "note_of": partial(notes.html, label)}
    made.globals |= {"cover_facts": cover.facts, "stated_bases": provenance.stated}
    return made


def render(environment: jinja2.Environment, name: str, shared: Mapping[str, Any], **own: Any) -> str:
    """Imported macros see what is `shared`, but not the template's `own` names."""
    environment.globals.update(shared)
    try:
        return environment.get_template(name).render(**own)
    except jinja2.TemplateError as error:
        places = [frame for frame in extract_tb(error.__traceback__) if frame.filename.endswith(".j2")]
        place = f"{places[-1].filename}, near line {places[-1].lineno}" if places else TEMPLATES
        raise InputError(f"{place}: {error.message}") from None
