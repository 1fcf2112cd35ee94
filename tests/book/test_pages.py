"""The look of the printed pages, as far as it can be measured."""

import re
import shutil
from urllib.parse import unquote

import pikepdf
import pypdfium2
import pytest
import tinyhtml5
from pypdfium2 import raw

from builds import edit
from prym import __version__
from prym.book import pdf, printed
from prym.book.paper import MM, PAPERS
from prym.errors import InputError
from prym.tables import package


def pages(edition):
    return list(pypdfium2.PdfDocument(edition / "book" / "tables.pdf"))


def paper_of(page):
    (paper,) = (
        paper for paper in PAPERS.values() if page.get_size() == pytest.approx((paper.width * MM, paper.height * MM))
    )
    return paper


def ink(page):
    """Which pixels are dark, at one to a point, from the top left."""
    return page.render(grayscale=True).to_numpy().squeeze() < 200


def test_nothing_reaches_into_the_side_margins_and_the_wide_one_is_at_the_binding(edition):
    for number, page in enumerate(pages(edition), 1):
        paper, used = paper_of(page), ink(page).any(axis=0).nonzero()[0]
        left, right = (paper.inner, paper.outer) if number % 2 else (paper.outer, paper.inner)
        assert left * MM - 2 <= used[0] and used[-1] <= (paper.width - right) * MM + 2, number


def test_no_page_overflows_or_is_nearly_empty(edition):
    for number, page in enumerate(pages(edition), 1):
        paper, rows = paper_of(page), ink(page).any(axis=1)
        top, foot = round(paper.top * MM), round((paper.height - paper.bottom) * MM)
        assert not rows[foot + 2 : foot + 6].any(), number
        assert rows[top:foot].nonzero()[0][-1] > 0.25 * paper.text_height, number


def test_no_page_ends_in_a_heading(edition):
    for number, page in enumerate(pages(edition), 1):
        last = page.get_textpage().get_text_bounded(bottom=paper_of(page).bottom * MM, top=page.get_height() - 60)
        assert not re.search(r"(Formula|Range and digits|How to interpolate|Worked example|Colophon)\s*$", last), number


def test_every_page_of_tables_has_its_head_its_number_and_its_note(edition):
    for number, page in enumerate(pages(edition), 1):
        text = page.get_textpage()
        if captions := re.findall(r"^Table (\d+\.\d+) [A-Z]", text.get_text_range(), re.MULTILINE):
            assert captions[0] in text.get_text_bounded(bottom=page.get_height() - paper_of(page).top * MM)
            assert text.get_text_bounded(top=paper_of(page).bottom * MM - 3).strip() == str(number)
            assert len(re.findall("error of interpolation|do not interpolate\\.", text.get_text_range())) >= len(
                captions
            )


def test_table_type_is_at_least_seven_and_a_half_points(edition):
    sizes = set()
    for page in pages(edition)[::3]:
        text = page.get_textpage()
        for number in re.finditer(r"(?m)^ ?-?\d\S*( -?\d\S*){2,}\r", text.get_text_range()):
            matrix = raw.FS_MATRIX()
            raw.FPDFText_GetMatrix(text, number.start() + 1, matrix)
            sizes.add(round(raw.FPDFText_GetFontSize(text, number.start() + 1) * abs(matrix.d), 2))
    assert min(sizes - {0.75, 1}) >= 7.5  # those are the spaces that the viewer makes up


def test_all_fonts_are_ours_and_embedded_and_all_figures_are_vectors(edition):
    with pikepdf.open(edition / "book" / "tables.pdf") as book:
        objects = [item for item in book.objects if isinstance(item, pikepdf.Dictionary | pikepdf.Stream)]
        fonts = [item for item in objects if item.get("/Type") == "/FontDescriptor"]
        assert fonts
        assert all("+Prym-" in str(font.FontName) and "/FontFile2" in font for font in fonts)
        assert not [item for item in objects if item.get("/Subtype") == "/Image"]


def test_contents_and_bookmarks_lead_to_the_right_pages(edition):
    book = pypdfium2.PdfDocument(edition / "book" / "tables.pdf")
    texts = [" ".join(page.get_textpage().get_text_range().split()) for page in book]
    marks = {" ".join(mark.get_title().split()): mark.get_dest().get_index() for mark in book.get_toc()}
    assert len(marks) > len(package.load(edition / "tables").tables)
    for title, index in marks.items():
        assert title.partition(":")[0] in texts[index]
        if re.match(r"\d", title):
            assert re.search(rf"{re.escape(title)}[ .]+{index + 1}\b", texts[1]), title


def test_the_colophon_gives_the_version_and_every_hash(edition):
    text = "".join(page.get_textpage().get_text_range() for page in pages(edition)[-3:])
    assert f"prym {__version__}" in text
    assert all(digest in text for digest in package.load(edition / "tables").hashes.values())


def test_the_web_edition_has_no_script_and_every_link_leads_somewhere_in_it(edition):
    book = edition / "book"
    trees = {
        path.name: tinyhtml5.parse(path.read_bytes(), namespace_html_elements=False) for path in book.glob("*.html")
    }
    ids = {name: [node.get("id") for node in tree.iter() if node.get("id")] for name, tree in trees.items()}
    assert all(len(found) == len(set(found)) for found in ids.values())
    for name, tree in trees.items():
        assert tree.find(".//script") is None
        for link in {node.get("href") or node.get("src") for node in tree.iter()} - {None}:
            file, _, anchor = link.partition("#")
            assert (book / (file or name)).is_file(), link
            assert not anchor or unquote(anchor) in ids[file or name], link


@pytest.mark.parametrize("address", ["../outside.svg", "file:///book/../outside.svg", "{outside}", "figures/none.svg"])
def test_rendering_fetches_nothing_from_outside_the_book_and_misses_nothing_silently(tmp_path, address):
    (tmp_path / "book").mkdir()
    (outside := tmp_path / "outside.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    (tmp_path / pdf.TEXT).write_text(f'<img src="{address.format(outside=outside.as_uri())}">')
    with pytest.raises(InputError, match=r"outside the book|No such file"):
        pdf.set_text(tmp_path, tmp_path / "book")


def test_a_file_that_changed_after_its_proof_is_not_printed(build_of, tmp_path):
    tables = shutil.copytree(build_of("A4") / "tables", tmp_path / "tables")
    edit(tables / "prym.csv", "4.078511443", "4.078511444")
    with pytest.raises(InputError, match=r"prym\.csv has changed"):
        printed.load(tables)


def test_decimal_points_stand_in_columns(edition):
    compared = 0
    for page in pages(edition)[4::7]:
        text, above = page.get_textpage(), []
        for line in re.finditer(r"[^\n]*\n", text.get_text_range()):
            numbers = re.fullmatch(r"( ?-?\d+\.\d+(e-?\d+)?){3,} ?\r\n", line[0])
            points = [text.get_charbox(line.start() + dot.start())[0] for dot in re.finditer(r"\.", line[0]) if numbers]
            if points and len(points) == len(above) and "Worked example" not in text.get_text_range():
                assert points == pytest.approx(above, abs=0.1), line[0]
                compared += 1
            above = points
    assert compared > 50


def test_a_letter_that_no_font_has_is_reported(tmp_path, capsys):
    (tmp_path / pdf.TEXT).write_text("<p>a \U00051234</p>", encoding="utf-8")
    pdf.set_text(tmp_path, tmp_path)
    assert "no font here has \U00051234" in capsys.readouterr().err
