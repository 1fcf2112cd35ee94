"""The book's fonts (tools/make_fonts.py), read and shaped by HarfBuzz. Lengths are in thousandths of an em."""

from collections.abc import Callable, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import uharfbuzz as harfbuzz

from prym.resources import TEMPLATES

# By file, the names under which a PDF knows them.
NAMES = {
    "regular": "Prym-Text",
    "italic": "Prym-Text-Italic",
    "bold": "Prym-Text-Bold",
    "bold-italic": "Prym-Text-Bold-Italic",
    "figures": "Prym-Figures",
    "large": "Prym-Large",
}


class Face:
    def __init__(self, name: str) -> None:
        self.name = name
        self.font = harfbuzz.Font(harfbuzz.Face(harfbuzz.Blob.from_file_path(str(self.path))))

    @property
    def path(self) -> Path:
        return TEMPLATES / "fonts" / f"{self.name}.ttf"

    @cached_property
    def advances(self) -> dict[str, int]:
        """Of every letter that the font has."""
        glyphs = {chr(code): self.font.get_nominal_glyph(code) for code in sorted(self.font.face.unicodes)}
        return {letter: self.font.get_glyph_h_advance(glyph) for letter, glyph in glyphs.items()}

    def has(self, text: str) -> bool:
        return self.advances.keys() >= set(text)

    def shaped(self, text: str, features: Mapping[str, bool] | None = None) -> Any:
        """A HarfBuzz buffer with the glyphs and their positions."""
        buffer = harfbuzz.Buffer()
        buffer.add_str(text)
        buffer.guess_segment_properties()
        buffer.language = "en"  # whatever the machine's locale
        harfbuzz.shape(self.font, buffer, features)
        return buffer

    def sizes(self, letter: str) -> list[int]:
        """The glyphs of a bracket or a sign in the font `large`, from the least to the tallest."""
        found = (self.font.get_glyph_from_name(f"uni{ord(letter):04X}.{size}") for size in range(16))
        return [glyph for glyph in found if glyph]

    def outline(self, glyph: int) -> str:
        """As a path of SVG."""
        steps: list[str] = []

        def step(command: str) -> Callable[..., None]:
            return lambda *arguments: steps.append(command + " ".join(f"{number:g}" for number in arguments[:-1]))

        pen = harfbuzz.DrawFuncs()
        pen.set_move_to_func(step("M"))
        pen.set_line_to_func(step("L"))
        pen.set_quadratic_to_func(step("Q"))
        pen.set_close_path_func(step("Z"))
        self.font.draw_glyph(glyph, pen, None)
        return "".join(steps)

    def meanings(self) -> dict[int, str]:
        """The letter that each glyph pastes as. A variant is named after its letter, as in uni0037.raised."""
        names = {glyph: self.font.get_glyph_name(glyph) or "" for glyph in range(self.font.face.glyph_count)}
        variants = {glyph: chr(int(name[3:7], 16)) for glyph, name in names.items() if name[:3] + name[7:8] == "uni."}
        return variants | {self.font.get_nominal_glyph(ord(letter)): letter for letter in reversed(self.advances)}


@cache
def face(name: str) -> Face:
    return Face(name)
