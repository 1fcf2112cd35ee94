"""The look of the printed pages, as far as it can be measured."""

import re
import shutil
import subprocess
from functools import cache

import pikepdf
import pytest
from pypdfium2 import raw

from builds import edit
from pdf_pages import document, texts, words
from prym import __version__
from prym.book import printed
from prym.book.paper import MM, PAPERS
from prym.errors import InputError
from prym.tables import package


@cache
def pages(edition):
    return list(document(edition))


def paper_of(page):
    (paper,) = (
        paper for paper in PAPERS.values() if page.get_size() == pytest.approx((paper.width * MM, paper.height * MM))
    )
    return paper


@cache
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


def test_no_page_of_the_standard_book_is_half_empty(build_of):
    for number, page in enumerate(pages(build_of("A4")), 1):
        paper = paper_of(page)
        rows = ink(page).any(axis=1)[round(paper.top * MM) : round((paper.height - paper.bottom) * MM)]
        assert rows.nonzero()[0][-1] > 0.55 * paper.text_height, number


def test_no_page_ends_in_a_heading(edition):
    for number, page in enumerate(pages(edition), 1):
        last = page.get_textpage().get_text_bounded(bottom=paper_of(page).bottom * MM, top=page.get_height() - 60)
        assert not re.search(
            r"\n(The (formula|table)s?|Sources|Worked example|Colophon|Bibliography|Index)\s*$", last
        ), number


def test_every_page_has_its_number_and_a_page_of_tables_its_head(edition):
    for number, page in enumerate(pages(edition)[1:], 2):
        text = page.get_textpage()
        assert text.get_text_bounded(top=paper_of(page).bottom * MM - 3).strip() == str(number)
        if len(re.findall(r"^[-\d. e]{20,}$", texts(edition)[number - 1], re.MULTILINE)) > 20:
            assert "Table" in text.get_text_bounded(bottom=page.get_height() - paper_of(page).top * MM), number


def test_table_type_is_at_least_eight_points(edition):
    sizes = set()
    for page in pages(edition)[::3]:
        text = page.get_textpage()
        for number in re.finditer(r"(?m)^ ?-?\d\S*( -?\d\S*){2,} ?\r", text.get_text_range()):
            matrix = raw.FS_MATRIX()
            raw.FPDFText_GetMatrix(text, number.start() + 1, matrix)
            sizes.add(round(raw.FPDFText_GetFontSize(text, number.start() + 1) * abs(matrix.d), 2))
    assert min(sizes - {0.75, 1}) >= 8  # those are the spaces that the viewer makes up


def test_our_fonts_are_embedded_once_and_all_figures_are_vectors(build_of):
    with pikepdf.open(build_of("A4") / "book" / "tables.pdf") as book:
        objects = [item for item in book.objects if isinstance(item, pikepdf.Dictionary | pikepdf.Stream)]
        fonts = [item for item in objects if item.get("/Type") == "/FontDescriptor"]
        assert 0 < len(fonts) == len({str(font.FontName) for font in fonts})
        assert all("/Prym-" in str(font.FontName) and "/FontFile2" in font for font in fonts)
        assert not [item for item in objects if item.get("/Subtype") == "/Image"]


def bookmarks(edition):
    return [(mark.level, words(mark.get_title()), mark.get_dest().get_index()) for mark in document(edition).get_toc()]


def test_contents_and_bookmarks_lead_to_the_page_on_which_their_title_begins(edition):
    said = [words(text) for text in texts(edition)]
    contents = next(text for text in said if "Contents" in text)
    chapters = [(title, at) for level, title, at in bookmarks(edition) if level == 0 and title[0].isdigit()]
    assert chapters
    for title, at in chapters:
        assert said[at].startswith(title[:40])
        assert re.search(rf"{re.escape(title[-15:])}[ .]+{at + 1}\b", contents), title
    tables = [(title.partition(":")[0], at) for level, title, at in bookmarks(edition) if level == 1]
    assert len(tables) == len(package.load(edition / "tables").tables)
    assert all(re.search(rf"^{title} (?!·)", texts(edition)[at], re.MULTILINE) for title, at in tables)


def test_a_long_table_has_bookmarks_by_range(build_of):
    edition = build_of("A4")
    ranges = [(re.search(r"ξ = (\S+) to (\S+), α = (\S+) to", title), at) for _, title, at in bookmarks(edition)]
    assert sum(found is not None for found, _ in ranges) > 50
    for found, at in ranges:
        if found:
            first, last, alpha = (key.replace("−", "-") for key in found.groups())
            assert re.search(rf"{alpha}.*^{first} .*^{last} ", texts(edition)[at], re.MULTILINE | re.DOTALL)


def test_the_page_map_leads_to_the_rows_and_columns_that_it_names(build_of):
    said = texts(build_of("A4"))
    maps = re.findall(r"^Page map of Table 1\.1.*\n(.*)\n((?:.*ξ = .*\d\n)+)", "\n".join(said), re.MULTILINE)
    listed = []
    for headings, lines in maps:
        for xi, numbers in re.findall(r"ξ = (\S+) to \S+((?: \d+)+)$", lines, re.MULTILINE):
            for alpha, number in zip(re.findall(r"α = (\S+) to", headings), numbers.split(), strict=True):
                assert re.search(rf"α = {alpha} .*\n{xi} ", said[int(number) - 1]), (xi, alpha)
                listed.append(number)
    assert len(set(listed)) >= 30


def test_every_page_number_that_is_a_link_is_the_number_of_the_page_that_it_leads_to(edition):
    compared = 0
    with pikepdf.open(edition / "book" / "tables.pdf") as book:
        numbers = {page.obj.objgen: number for number, page in enumerate(book.pages, 1)}
        for page, seen in zip(book.pages, pages(edition), strict=True):
            text = seen.get_textpage()
            for link in page.get("/Annots", []):
                left, bottom, right, top = map(float, link.Rect)
                middle = (bottom + top) / 2
                shown = text.get_text_bounded(left + 1, middle - 1, right - 1, middle + 1).strip().removeprefix("p. ")
                if shown.isdigit() and len(shown) < 4 and left > 100:  # further left it is a chapter's own number
                    assert int(shown) == numbers[link.Dest[0].objgen]
                    compared += 1
    assert compared > 15


def test_the_index_has_terms_and_tables_with_their_pages(build_of):
    said = texts(build_of("A4"))
    index = words("\n".join(said[-3:]).rpartition("Bibliography")[2])
    assert "Table 2.1 The universal" in words(said[int(re.search(r"annuity table \(Table 2.1\), (\d+)", index)[1]) - 1])
    assert "Riemann" in said[int(re.search(r"Prym, Friedrich, (\d+)", index)[1]) - 1]


def test_displayed_formulas_and_the_labels_of_figures_can_be_copied(build_of):
    text = words(" ".join(texts(build_of("A4"))[:9]))
    assert "α = 1 + (A + δ)/(ln c)" in text
    assert "Q(ξ, α) = ∫_ξ^∞ e^(−u)" in text
    assert "α = 1.50" in text  # in the legend of the first figure


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_poppler_finds_a_formula_on_the_line_of_its_number(build_of):
    command = ["pdftotext", "-layout", "-l", "9", build_of("A4") / "book" / "tables.pdf", "-"]
    text = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    assert re.search(r"^ *α φ\(ξ, α \+ 1\) = 1 − ξ φ\(ξ, α\) +\(2\)$", text, re.MULTILINE)


def test_a_formula_table_states_its_formula_and_basis_and_users_words_stay_words(build_of):
    text = words(" ".join(texts(build_of("formulas"))))
    for said in (
        "Table 2.1 Reciprocals <b>{{ 6 * 7 }}</b> $x$",
        r"Between $5 and $10, <i>net</i> {% raw %} \frac{a}{b}.",
        r"$\input{a}$ <s>",
        "s = sult.annuity(60 + n, i)",
        "Standard Ultimate",
        "only the entries where younger <= older",
        "Table 4.1 Таблица ρέντα",
        "Figure 5",
    ):
        assert said in text
    assert "ddot" not in text


def test_the_colophon_gives_the_version_and_every_hash(edition):
    text = "".join(texts(edition)[-5:])
    assert f"prym {__version__}" in text
    assert all(digest in text for digest in package.load(edition / "tables").hashes.values())


def test_a_file_that_changed_after_its_proof_is_not_printed(build_of, tmp_path):
    tables = shutil.copytree(build_of("A4") / "tables", tmp_path / "tables")
    edit(tables / "prym.csv", "4.078511443", "4.078511444")
    with pytest.raises(InputError, match=r"prym\.csv has changed"):
        printed.load(tables)


@pytest.mark.parametrize("name", ["A4", "odd"])
def test_decimal_points_stand_in_columns(build_of, name):
    edition, compared = build_of(name), 0
    for page in pages(edition)[4 :: 1 + len(pages(edition)) // 25]:
        text, above = page.get_textpage(), []
        for line in re.finditer(r"[^\n]*\n", text.get_text_range()):
            numbers = re.fullmatch(r"( ?-?\d+\.\d+(e-?\d+)?){3,} ?\r\n", line[0])
            points = [text.get_charbox(line.start() + dot.start())[0] for dot in re.finditer(r"\.", line[0]) if numbers]
            if points and len(points) == len(above) and "coefficient" not in text.get_text_range():
                assert points == pytest.approx(above, abs=0.1), line[0]
                compared += 1
            above = points
    assert compared > 50
