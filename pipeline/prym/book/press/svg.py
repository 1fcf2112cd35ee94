"""A drawing as SVG, for the web edition. Its letters are outlines, since a picture cannot load the book's fonts."""

from prym.book.fonts import face
from prym.book.press.drawing import Drawing, Mark


def write(drawing: Drawing) -> str:
    """Of a drawing that stands on its origin."""
    glyphs: dict[str, str] = {}
    body = "\n".join(_element(mark, glyphs) for mark in drawing.marks)
    outlines = "".join(f'<path id="{name}" d="{outline}"/>\n' for name, outline in glyphs.items())
    width, height = f"{drawing.width:.1f}", f"{drawing.height:.1f}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}">\n'
        f'<defs>\n{outlines}</defs>\n<rect width="100%" height="100%" fill="#fff"/>\n'
        f'<g transform="matrix(1 0 0 -1 0 {height})" stroke-linejoin="round">\n{body}\n</g>\n</svg>\n'
    )


def _element(mark: Mark, glyphs: dict[str, str]) -> str:
    """The glyphs that it uses are entered in `glyphs`."""
    kind, content, x, y, scale = mark
    if kind == "glyphs":
        font, placed = content
        uses = []
        for glyph, across, up in placed:
            glyphs.setdefault(f"{font}{glyph}", face(font).outline(glyph))
            uses.append(f'<use href="#{font}{glyph}" x="{across}" y="{up}"/>')
        return f'<g transform="translate({x:.2f} {y:.2f}) scale({scale / 1000:.5f})">{"".join(uses)}</g>'
    points, *style = content
    corners = " ".join(f"{x + across * scale:.2f},{y + up * scale:.2f}" for across, up in points)
    if kind == "area":
        return f'<polygon points="{corners}" fill="#{f"{round(255 * style[0]):02x}" * 3}"/>'
    weight, dashes = style
    pattern = f' stroke-dasharray="{" ".join(map(str, dashes))}"' * bool(dashes)
    return f'<polyline points="{corners}" fill="none" stroke="#000" stroke-width="{weight * scale:.2f}"{pattern}/>'
