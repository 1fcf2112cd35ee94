"""What can be known of a directory that release 1 built. Its book has no checksums."""

from pathlib import Path

from prym.workflow import places

_FONTS = ("OFL.txt", "bold-italic.ttf", "bold.ttf", "figures.ttf", "italic.ttf", "regular.ttf")
_ALWAYS = ("index.html", "guide.html", "proof.html", "book.css", "print.css", "web.css", "tables/datapackage.json")


def receipt(root: Path, stage: str) -> dict[str, object]:
    return places.record(root / "work" / f"{stage}.receipt")


def hashes(root: Path) -> dict[str, str]:
    """Of the files that it wrote in tables/ and book/, as long as work/ has not been deleted."""
    stages = (places.listed(receipt(root, stage)) for stage in ("tables", "figures", "html", "pdf"))
    return {name: digest for stage in stages for name, digest in stage.items() if not name.startswith("work/")}


def web_files(book: Path) -> list[str]:
    """The names in `book` of its web edition, or none if there is no such edition."""
    package, colophon = places.record(book / "tables" / "datapackage.json"), book / "proof.html"
    if package.get("name") != "prym-tables" or not colophon.is_file() or b"Made by prym" not in colophon.read_bytes():
        return []
    try:
        tables = [table["name"] for table in package["resources"]]
        chapters = {table["chapter"] for table in package["resources"] if table["printed"]}
    except (KeyError, TypeError):
        return []
    names = [*_ALWAYS, *(f"fonts/{font}" for font in _FONTS), *(f"tables/{table}.csv" for table in tables)]
    names += [name for chapter in sorted(chapters) for name in (f"{chapter}.html", f"figures/{chapter}.svg")]
    return [name for name in names if ".." not in name and not name.startswith("/")]


def made_pdf(path: Path) -> bool:
    if not path.is_file():
        return False
    import pikepdf

    try:
        with pikepdf.open(path) as pdf:
            return str(pdf.docinfo.get("/Creator", "")).startswith("prym ")
    except (pikepdf.PdfError, pikepdf.PasswordError):
        return False
