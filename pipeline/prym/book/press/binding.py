"""Binding the parts into one PDF, which gives them their page numbers, references, links, bookmarks and index."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import ExitStack

import pikepdf
from pikepdf import Array, Dictionary, Name, Object, Pdf

from prym import __version__
from prym.book.paper import MM, Paper
from prym.book.press import embedding, index, operators, text, weasy
from prym.book.press.drawing import Drawing, Mark, letters
from prym.book.press.sheets import Link, SetPart, Sheet
from prym.errors import InputError

_PICTURE = re.compile(rb"(/\w+) Do\b")
_FOLIO_SIZE, _FOLIO_BASELINE = 9, 15  # the page number, and how far below the text it stands


def bind(title: str, parts: Sequence[tuple[bytes, SetPart]], paper: Paper) -> bytes:
    """Each part comes with the PDF of its text."""
    sheets = [sheet for _, part in parts for sheet in part.sheets]
    index.add_index(sheets, parts[-1][1].end, paper)
    with ExitStack() as opened:
        book = opened.enter_context(Pdf.new())
        binder = _Binder(book, sheets, paper, opened)
        for content, part in parts:
            binder.add_text(opened.enter_context(Pdf.open(io.BytesIO(content))), part)
        binder.finish()
        book.docinfo[Name.Title], book.docinfo[Name.Creator] = title, f"prym {__version__}"
        book.Root.Lang = "en"
        bound = io.BytesIO()  # pikepdf aborts the process if a write to the disk fails
        book.save(bound, min_version="1.7", deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return bound.getvalue()


class _Binder:
    def __init__(self, book: Pdf, sheets: list[Sheet], paper: Paper, opened: ExitStack) -> None:
        self._book, self._sheets, self._paper = book, sheets, paper
        self._places = {name: (at, y) for at, sheet in enumerate(sheets) for name, y in sheet.anchors.items()}
        if len(self._places) < sum(len(sheet.anchors) for sheet in sheets):
            ((twice, _),) = Counter(name for sheet in sheets for name in sheet.anchors).most_common(1)
            raise InputError(f"two places in the book's text have the id {twice}")
        self._resources = book.make_indirect(
            Dictionary(Font=embedding.embed(book), XObject=book.make_indirect(Dictionary()))
        )
        self._foreign = self._set_foreign(opened)
        self._pages: list[Object] = []

    def add_text(self, source: Pdf, part: SetPart) -> None:
        """Its pages of text with their slots filled, and blank pages for the rest of its sheets."""
        given = source.pages[0].Resources  # WeasyPrint gives all its pages the same
        slots = {
            name.encode(): part.slots[text.slot_number(int(picture.Width), int(picture.Height))]
            for name, picture in given.XObject.items()
        }
        del given.XObject
        resources = self._book.copy_foreign(source.make_indirect(given))
        embedding.share(resources, self._resources.Font)
        resources.XObject = self._resources.XObject
        for name, font in self._resources.Font.items():
            resources.Font[name] = font
        for page in source.pages:
            # Not as forms, within which viewers lose the place of a formula's text.
            self._add_page(
                resources, _PICTURE.sub(lambda found: self._slot(slots[found[1]]), page.Contents.read_bytes())
            )
        for _ in part.sheets[len(source.pages) :]:
            self._add_page(self._resources)

    def finish(self) -> None:
        while len(self._pages) < len(self._sheets):  # of the index
            self._add_page(self._resources)
        for at, sheet in enumerate(self._sheets):
            numbers = (mark for mark in sheet.marks if mark.kind == "page")
            links = [Link(to, x - 1.5 * size, y - size / 4, x, y + 0.75 * size) for _, to, x, y, size in numbers]
            if annotations := [self._link(at, link) for link in sheet.links + links]:
                self._pages[at].Annots = annotations
        with self._book.open_outline() as outline:
            levels = [outline.root]
            for at, sheet in enumerate(self._sheets):
                for level, title, y in sheet.bookmarks:
                    item = pikepdf.OutlineItem(title, self._destination(at, y))
                    item.is_closed = True
                    del levels[level:]
                    levels[-1].append(item)
                    levels.append(item.children)

    def _add_page(self, resources: Object, running_text: bytes = b"") -> None:
        at, paper = len(self._pages), self._paper
        marks = self._sheets[at].marks
        if at:
            folio = letters(str(at + 1)).scaled(_FOLIO_SIZE)
            x = 0 if at % 2 else paper.text_width - folio.width
            marks = [*marks, *folio.at(x, -paper.text_height - _FOLIO_BASELINE).marks]
        left, top = self._origin(at)
        shifted = b"q 1 0 0 1 %.3f 0 cm\n%b\nQ\n" % (left - paper.inner * MM, running_text)
        drawn = f"q 1 0 0 1 {left:.3f} {top:.3f} cm\n{self._operators(marks)}\nQ"
        page = Dictionary(
            Type=Name.Page,
            MediaBox=[0, 0, round(paper.width * MM, 3), round(paper.height * MM, 3)],
            Resources=resources,
            Contents=self._book.make_stream(shifted + drawn.encode()),
        )
        self._book.pages.append(pikepdf.Page(self._book.make_indirect(page)))
        self._pages.append(self._book.pages[-1].obj)

    def _slot(self, drawing: Drawing) -> bytes:
        """It fills the unit square, as the picture did."""
        width, height = drawing.width or 1, drawing.height + drawing.depth or 1
        square = f"{1 / width:.6f} 0 0 {1 / height:.6f} 0 {drawing.depth / height:.6f} cm"
        return f"{square} 0 g\n{self._operators(drawing.marks)}".encode()

    def _operators(self, marks: Iterable[Mark]) -> str:
        lines = []
        for mark in marks:
            kind, content, x, y, scale = mark
            if kind == "foreign":
                scale /= weasy.FOREIGN_SIZE
                mark = Mark("operators", f"{self._foreign[content]} Do", x, y - weasy.FOREIGN_BASELINE * scale, scale)
            elif kind in ("page", "p."):
                number = letters("p. " * (kind == "p.") + str(self._place(content)[0] + 1)).scaled(scale).within(x)
                (mark,) = number.at(x - number.width, y).marks
            lines.append(operators.of_mark(mark))
        return "\n".join(lines)

    def _set_foreign(self, opened: ExitStack) -> dict[str, str]:
        """For each text that needs another font, the name of the form that draws it."""
        texts = sorted({mark.content for sheet in self._sheets for mark in sheet.marks if mark.kind == "foreign"})
        if not texts:
            return {}
        source = opened.enter_context(Pdf.open(io.BytesIO(weasy.foreign(texts))))
        names = [f"/Foreign{number}" for number in range(len(texts))]
        for name, page in zip(names, source.pages, strict=True):
            form = self._resources.XObject[name] = self._book.copy_foreign(page.as_form_xobject())
            embedding.share(form.Resources, self._resources.Font)
        return dict(zip(texts, names, strict=True))

    def _place(self, anchor: str) -> tuple[int, float]:
        if anchor not in self._places:
            raise InputError(f"the book's text refers to {anchor}, which is on none of its pages")
        return self._places[anchor]

    def _origin(self, at: int) -> tuple[float, float]:
        """The top left corner of the text. The wide margin is at the binding."""
        return (self._paper.outer if at % 2 else self._paper.inner) * MM, (self._paper.height - self._paper.top) * MM

    def _destination(self, at: int, y: float) -> Array:
        return Array([self._pages[at], Name.XYZ, None, round(self._origin(at)[1] + y + 24, 1), None])

    def _link(self, at: int, link: Link) -> Object:
        left, top = self._origin(at)
        corners = [left + link.left, top + link.bottom, left + link.right, top + link.top]
        annotation = Dictionary(
            Type=Name.Annot,
            Subtype=Name.Link,
            Rect=[round(corner, 1) for corner in corners],
            Border=[0, 0, 0],
            Dest=self._destination(*self._place(link.anchor)),
        )
        return self._book.make_indirect(annotation)
