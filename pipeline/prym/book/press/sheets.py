"""A part of the book that is set but not yet bound. It knows nothing of the other parts, nor of its page numbers.

All its pages are set as right-hand pages. Places are in points from the top left corner of the text, with y upwards.
"""

import json
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from prym.book.press import operators
from prym.book.press.drawing import Drawing, Mark


class Link(NamedTuple):
    anchor: str
    left: float
    bottom: float
    right: float
    top: float


class Bookmark(NamedTuple):
    level: int
    title: str
    y: float


class Term(NamedTuple):
    """Something that the index points to. Both are labels, unless they are a user's words."""

    term: str
    subterm: str = ""
    verbatim: bool = False


@dataclass
class Sheet:
    """What a page holds besides its running text."""

    marks: list[Mark] = field(default_factory=list)
    anchors: dict[str, float] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    bookmarks: list[Bookmark] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)


@dataclass
class SetPart:
    sheets: list[Sheet]  # the first lie on the pages of the part's PDF of text
    slots: list[Drawing]  # what the binder puts in place of the blank pictures in that PDF
    end: float  # how far down its last page the text reaches

    def dumps(self) -> str:
        """As much as can be is written as operators now, which the binder then need not do at each build."""
        sheets = [vars(sheet) | {"marks": [*operators.written(sheet.marks)]} for sheet in self.sheets]
        slots = [replace(slot, marks=(*operators.written(slot.marks),)).to_json() for slot in self.slots]
        return json.dumps({"sheets": sheets, "slots": slots, "end": self.end})

    @classmethod
    def loads(cls, content: bytes) -> "SetPart":
        stored = json.loads(content)
        return cls([*map(_sheet, stored["sheets"])], [*map(Drawing.from_json, stored["slots"])], stored["end"])


def _sheet(stored: dict[str, Any]) -> Sheet:
    kinds = {"marks": Mark, "links": Link, "bookmarks": Bookmark, "terms": Term}
    return Sheet(
        anchors=stored["anchors"], **{name: [kind(*each) for each in stored[name]] for name, kind in kinds.items()}
    )
