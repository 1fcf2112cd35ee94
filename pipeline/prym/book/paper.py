"""The papers that the book is set for."""

from dataclasses import dataclass

MM = 72 / 25.4  # in points


@dataclass(frozen=True)
class Paper:
    """Sizes in millimetres."""

    name: str
    width: float
    height: float
    inner: float = 24  # room for binding
    outer: float = 14
    top: float = 20
    bottom: float = 17

    @property
    def text_width(self) -> float:
        return (self.width - self.inner - self.outer) * MM

    @property
    def text_height(self) -> float:
        return (self.height - self.top - self.bottom) * MM


PAPERS = {"A4": Paper("A4", 210, 297), "Letter": Paper("Letter", 215.9, 279.4, top=18, bottom=15)}
