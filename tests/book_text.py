"""The text of an edition as its web pages have it, without a build."""

import re
from functools import cache

import tinyhtml5

from prym.book import contents, printed, web
from prym.book.front import Front
from prym.book.prepared import Prepared
from prym.book.references import References
from prym.resources import WORKFLOW


class Text:
    def __init__(self, stored):
        tables = contents.printed_tables(list(stored))
        self._parts = {chapter.name: Prepared(chapter, tables) for chapter in contents.chapters(tables)}
        chapters = [part.chapter for part in self._parts.values()]
        front = Front(chapters)
        self._shared = {
            "title": "Tables",
            "stored": list(stored),
            "tables": tables,
            "prepared": [*self._parts.values()],
        }
        self._shared |= front.for_templates | References(front.templates, chapters).for_templates
        self._web, self._pages = web.WebEdition(), {}

    def source(self, name):
        """Of a chapter, or of index, guide or proof."""
        if f"{name}.html" not in self._pages:
            part = self._parts.get(name)
            self._pages |= self._web.chapter(part, self._shared) if part else self._web.matter(self._shared)
        return self._pages[f"{name}.html"]

    def page(self, name):
        """Its tree, without the tables' cells, which are slow to parse."""
        source = re.sub(r'<table class="values".*?</table>', "", self.source(name), flags=re.DOTALL)
        return tinyhtml5.parse(source, namespace_html_elements=False).find(".//main")


@cache
def standard():
    """The committed edition."""
    return Text(printed.load(WORKFLOW / "tables")[1])


def words(node):
    return " ".join("".join(node.itertext()).split())
