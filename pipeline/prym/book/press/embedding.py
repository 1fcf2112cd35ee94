"""Putting the book's fonts into the PDF, each once and whole, with what its glyphs paste as."""

from pikepdf import Array, Dictionary, Name, Object, Pdf, String

from prym.book import fonts

_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end"""
_AT_ONCE = 100  # entries, as a CMap allows
_SYMBOLIC, _ITALIC = 4, 64  # flags


def embed(book: Pdf) -> Object:
    """The fonts by the names of their files. A glyph's code is its number in the file."""
    return book.make_indirect(Dictionary({f"/{name}": _font(book, fonts.face(name)) for name in fonts.NAMES}))


def share(resources: Object, embedded: Object) -> None:
    """Let a part's text use the same files, in place of the subsets that WeasyPrint made for it."""
    by_name = {name: embedded[f"/{file}"] for file, name in fonts.NAMES.items()}
    for key, font in list(resources.get("/Font", {}).items()):
        if (ours := by_name.get(str(font.BaseFont).partition("+")[2])) is not None:
            resources.Font[key] = ours


def _font(book: Pdf, face: fonts.Face) -> Object:
    name, content, italic = Name(f"/{fonts.NAMES[face.name]}"), face.path.read_bytes(), "italic" in face.name
    descriptor = Dictionary(
        Type=Name.FontDescriptor,
        FontName=name,
        Flags=_SYMBOLIC + _ITALIC * italic,
        FontBBox=[-500, -400, 1500, 1100],
        ItalicAngle=-12 * italic,
        Ascent=762,
        Descent=-238,
        CapHeight=657,
        StemV=80,
        FontFile2=book.make_stream(content, Length1=len(content)),
    )
    glyphs = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType2,
        BaseFont=name,
        CIDSystemInfo=Dictionary(Registry=String("Adobe"), Ordering=String("Identity"), Supplement=0),
        CIDToGIDMap=Name.Identity,
        FontDescriptor=book.make_indirect(descriptor),
        W=[0, Array([*map(face.font.get_glyph_h_advance, range(face.font.face.glyph_count))])],
    )
    entries = [
        f"<{glyph:04x}> <{letter.encode('utf-16-be').hex()}>\n" for glyph, letter in sorted(face.meanings().items())
    ]
    runs = (entries[start : start + _AT_ONCE] for start in range(0, len(entries), _AT_ONCE))
    meanings = _CMAP.format("".join(f"{len(run)} beginbfchar\n{''.join(run)}endbfchar\n" for run in runs))
    font = Dictionary(
        Type=Name.Font,
        Subtype=Name.Type0,
        BaseFont=name,
        Encoding=Name("/Identity-H"),
        DescendantFonts=[book.make_indirect(glyphs)],
        ToUnicode=book.make_stream(meanings.encode()),
    )
    return book.make_indirect(font)
