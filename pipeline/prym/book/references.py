"""What a template points to: the book's equations, the works that it cites, its pages and its index."""

import re
from collections.abc import Callable, Sequence
from pathlib import PurePath
from typing import Any

import jinja2
import yaml
from jinja2.runtime import Context
from markupsafe import Markup

from prym.book.contents import Chapter
from prym.resources import PACKAGE, TEMPLATES

_DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.DOTALL)
_LABEL = re.compile(r"\\label\{([\w-]+)\}")


def source_of(template: str) -> str:
    path = TEMPLATES / template
    return (path if path.exists() else PACKAGE / template).read_text(encoding="utf-8")


def labels(template: str) -> list[str]:
    return _LABEL.findall(source_of(template))


class References:
    """Equations are numbered from the templates' sources, so a chapter can be rendered without the others."""

    def __init__(self, front: Sequence[str], chapters: Sequence[Chapter]) -> None:
        """`front` names the templates of guide.html, whose equations share one run of plain numbers."""
        in_front = [name for template in front for name in labels(template)]
        self._equations = {name: ("guide", str(count)) for count, name in enumerate(in_front, 1)}
        for chapter in chapters:
            for count, name in enumerate(labels(chapter.template), 1):
                self._equations[name] = chapter.name, f"{chapter.number}.{count}"
        self._works = yaml.safe_load((TEMPLATES / "bibliography.yaml").read_bytes())
        self._cited: set[str] = set()

    @property
    def for_templates(self) -> dict[str, Any]:
        calls = {"eq": self.eq, "equation_number": self.number, "cite": self.cite, "page_of": page_of, "index": index}
        return calls | {"works": self._works, "cited": self._cited}

    def number(self, name: str) -> str:
        return f"({self._equations[name][1]})"

    def eq(self, name: str) -> Markup:
        if name not in self._equations:
            return Markup("(in a chapter that this edition lacks)")
        return Markup('<a href="{}.html#eq-{}">{}</a>').format(self._equations[name][0], name, self.number(name))

    def cite(self, key: str, place: str = "") -> Markup:
        if key not in self._works:
            raise jinja2.TemplateRuntimeError(f"bibliography.yaml has no work {key}")
        self._cited.add(key)
        link = Markup('<a href="proof.html#work-{}">{}</a>').format(key, self._works[key]["cite"])
        return link + ", " + re.sub(r"\b(part|eqs?\.|pp?\.|table) ", "\\1\xa0", place) if place else link


def with_numbers(typeset: Callable[[str], str], source: str) -> str:
    """A template's source, typeset, in which each labelled formula has an anchor and asks for its number."""

    def tagged(display: re.Match[str]) -> str:
        if not (label := _LABEL.search(display[1])):
            return display[0]
        formula = display[0].replace(label[0], rf"\tag{{@@{label[1]}@@}}")
        return f'<div class="equation" id="eq-{label[1]}">{formula}</div>'

    return re.sub(r"@@([\w-]+)@@", r'{{ equation_number("\1") }}', typeset(_DISPLAY.sub(tagged, source)))


def page_of(target: str, cited: bool = False) -> Markup:
    """The place for the number of the page on which `target` stands. The printer fills it in, `cited` as "p. 17"."""
    return Markup('<a class="page{}" href="{}"></a>').format(" cited" * cited, target)


@jinja2.pass_context
def index(context: Context, term: str, subterm: str = "") -> Markup:
    """An invisible mark, to which the index will point."""
    template = PurePath(context.name or "").name.partition(".")[0]
    anchor = "-".join(re.findall(r"\w+", f"index {template} {term} {subterm}"))
    return Markup('<span class="index" id="{}" data-term="{}" data-subterm="{}"></span>').format(anchor, term, subterm)
