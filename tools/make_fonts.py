"""Make templates/fonts/ from STIX Two: `python tools/make_fonts.py [REGULAR ITALIC SEMIBOLD SEMIBOLD_ITALIC]`.

The arguments are those four TrueType files of STIX Two Text. Without them, only Prym Figures and Prym Large are made
again. STIX Two Math comes with ziamath.
"""

import sys
from pathlib import Path
from string import digits

import ziamath
from fontTools import subset
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import Glyph

from prym.book import widths
from prym.resources import TEMPLATES

FONTS = TEMPLATES / "fonts"
MATH = Path(ziamath.__file__).parent / "fonts" / "STIXTwoMath-Regular.ttf"
UNIT = 1000 // widths.EM
TEXT = "20-7e,a0-17f,2c6-2dd,300-30c,391-3f5,400-45f,2000-2044,20ac,2113,2212"
SYMBOLS = "2032-2034,2190-2194,21d2,2200-222e,223c,2248,2260-226b,22c5,22ef,2308-230b,27e8,27e9"
LARGE = "()[]{}⟨⟩⌊⌋⌈⌉√∫∑∏"  # what a displayed formula needs in several sizes

Part = tuple[str, float, float, float, float]  # a character, its scale in x and y, and its shift in x and y


def text_font(source: Path, name: str) -> None:
    """A subset, plus the signs of STIX Two Math: WeasyPrint mismeasures text that falls back on another font."""
    options = subset.Options(layout_features=["kern", "mark", "ccmp"], hinting=False, name_IDs=["*"])
    font, signs = TTFont(source, recalcTimestamp=False), TTFont(MATH)
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(TEXT))
    subsetter.subset(font)
    font.ensureDecompiled()
    for code in sorted(set(subset.parse_unicodes(SYMBOLS)) & signs.getBestCmap().keys() - font.getBestCmap().keys()):
        glyph = f"sign{code:04X}"
        font["glyf"][glyph] = outline(signs, [(chr(code), 1, 1, 0, 0)])
        font["hmtx"][glyph] = signs["hmtx"][signs.getBestCmap()[code]]
        for table in font["cmap"].tables:
            table.cmap[code] = glyph
    font.setGlyphOrder(font["glyf"].glyphOrder)
    font.save(FONTS / f"{name}.ttf")


def outline(font: TTFont, parts: list[Part]) -> Glyph:
    pen, outlines = TTGlyphPen(None), font.getGlyphSet()
    for character, x_scale, y_scale, x, y in parts:
        recording = DecomposingRecordingPen(outlines)
        outlines[font.getBestCmap()[ord(character)]].draw(recording)
        recording.replay(TransformPen(pen, (x_scale, 0, 0, y_scale, x, y)))
    return pen.glyph()


def variant(letter: str, kind: str | int) -> str:
    """A glyph's name, from which book/fonts.py learns what it pastes as."""
    return f"uni{ord(letter):04X}.{kind}"


def figure_shapes() -> dict[str, tuple[int, list[Part]]]:
    """Each glyph of Prym Figures: its width in units, and the parts of STIX that it is drawn from."""
    shapes: dict[str, tuple[int, list[Part]]] = {
        ".notdef": (widths.DIGIT, []),
        "space": (widths.SPACE, []),
        "point": (widths.POINT, [(".", 1, 1, 2, 0)]),
        "minus": (widths.MINUS, [("−", 0.82, 1, 10, 40)]),
        variant("-", "raised"): (widths.RAISED_MINUS, [("−", 0.66, 0.8, 12, 320)]),
        "times_ten": (widths.TIMES_TEN, [("×", 0.85, 0.85, 130, 70), ("1", 1, 1, 860, 0), ("0", 1, 1, 1355, 0)]),
    }
    for digit in digits:
        for kind in ("whole", "decimal"):
            shapes[variant(digit, kind)] = (widths.DIGIT, [(digit, 1, 1, 2, 0)])
            shapes[variant(digit, f"{kind}_gap")] = (widths.DIGIT + widths.GROUP_GAP, [(digit, 1, 1, 2, 0)])
        shapes[variant(digit, "raised")] = (widths.RAISED_DIGIT, [(digit, 0.75, 0.72, 2, 310)])
    return shapes


def features() -> str:
    """The substitutions that group digits and raise exponents; ss01 puts decimals in threes.

    A last digit that would stand alone stays with the group before it.
    """
    kinds = ("whole", "whole_gap", "decimal", "decimal_gap", "raised")
    classes = "".join(f"@{kind} = [{' '.join(variant(digit, kind) for digit in digits)}];\n" for kind in kinds)
    raised_minus = variant("-", "raised")
    return f"""{classes}
        lookup parts {{
            sub [point @decimal] @whole' by @decimal;
            sub times_ten minus' by {raised_minus};
            sub [times_ten {raised_minus} @raised] @whole' by @raised;
        }} parts;
        lookup first_thousand {{
            ignore sub @whole' @whole @whole @whole @whole;
            sub @whole' @whole @whole @whole by @whole_gap;
        }} first_thousand;
        lookup thousands {{
            rsub @whole' @whole @whole @whole_gap by @whole_gap;
        }} thousands;
        lookup threes {{
            sub [point @decimal_gap] @decimal @decimal @decimal' @decimal @decimal by @decimal_gap;
        }} threes;
        lookup fives {{
            sub [point @decimal_gap] @decimal @decimal @decimal @decimal @decimal' @decimal @decimal by @decimal_gap;
        }} fives;
        feature ccmp {{ lookup parts; }} ccmp;
        feature ss01 {{ lookup threes; }} ss01;
        feature rlig {{ lookup first_thousand; lookup thousands; lookup fives; }} rlig;
    """


def figures() -> None:
    stix, shapes = TTFont(FONTS / "regular.ttf"), figure_shapes()
    glyphs = {name: (width * UNIT, outline(stix, parts)) for name, (width, parts) in shapes.items()}
    letters = {" ": "space", ".": "point", "-": "minus", "e": "times_ten"} | {n: variant(n, "whole") for n in digits}
    builder = assemble("Figures", stix, glyphs, letters)
    builder.addOpenTypeFeatures(features())
    builder.save(FONTS / "figures.ttf")


def large() -> None:
    stix = TTFont(MATH)
    variants, outlines = stix["MATH"].table.MathVariants, stix.getGlyphSet()
    sizes = dict(zip(variants.VertGlyphCoverage.glyphs, variants.VertGlyphConstruction, strict=True))
    glyphs = {".notdef": (0, outline(stix, []))}
    for letter in LARGE:
        for size, record in enumerate(sizes[stix.getBestCmap()[ord(letter)]].MathGlyphVariantRecord):
            recording, pen = DecomposingRecordingPen(outlines), TTGlyphPen(None)
            outlines[record.VariantGlyph].draw(recording)
            recording.replay(pen)
            glyphs[variant(letter, size)] = (outlines[record.VariantGlyph].width, pen.glyph())
    assemble("Large", stix, glyphs, {letter: variant(letter, 0) for letter in LARGE}).save(FONTS / "large.ttf")


def assemble(name: str, stix: TTFont, glyphs: dict[str, tuple[int, Glyph]], letters: dict[str, str]) -> FontBuilder:
    """A font of glyphs that are given with their widths."""
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(letter): glyph for letter, glyph in letters.items()})
    builder.setupGlyf({glyph: shape for glyph, (_, shape) in glyphs.items()})
    builder.setupHorizontalMetrics({glyph: (width, shape.xMin) for glyph, (width, shape) in glyphs.items()})
    builder.setupHorizontalHeader(ascent=762, descent=-238)
    notice = {"copyright": stix["name"].getDebugName(0), "licenseDescription": "SIL Open Font License 1.1"}
    builder.setupNameTable({"familyName": f"Prym {name}", "styleName": "Regular", "psName": f"Prym{name}"} | notice)
    builder.setupOS2(sTypoAscender=762, sTypoDescender=-238, usWinAscent=850, usWinDescent=238, fsType=0)
    builder.setupPost()
    builder.updateHead(created=stix["head"].created, modified=stix["head"].modified)
    builder.font.recalcTimestamp = False
    return builder


if __name__ == "__main__":
    if sources := [Path(argument) for argument in sys.argv[1:]]:
        for path, style in zip(sources, ("regular", "italic", "bold", "bold-italic"), strict=True):
            text_font(path, style)
    figures()
    large()
