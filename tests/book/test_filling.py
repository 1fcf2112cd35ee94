"""Arranging tables and cutting them into pages, without drawing any."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pdf_pages import document
from prym.book import contents, estimate, widths
from prym.book.layout import panels
from prym.book.pagination import FOLD_GAP, Block
from prym.book.paper import PAPERS
from prym.book.press import filling
from prym.book.press.page_map import PageMap
from prym.book.printed import ABSENT, Printed
from prym.tables import config, package


def declared(axes, columns=1, decimals=5, **others):
    formulas = {f"c{number}": {"formula": "1", "decimals": decimals} for number in range(columns)}
    return config.edition({"tables": {"t": {"axes": axes, "columns": formulas, **others}}}, Path()).tables[0]


def filled(directory, table, paper=PAPERS["A4"], text=300):
    cells = [f"{1:.{column.digits.count}f}" for column in table.columns]
    rows = [table.header, *([*keys, *cells] for keys in table.row_keys())]
    (directory / "t.csv").write_text("".join(",".join(row) + "\n" for row in rows))
    arranged = list(panels(Printed(table, directory / "t.csv", ""), contents.layout(table)))
    return filling.fill(arranged, paper, text)


@pytest.mark.parametrize(
    ("axes", "across", "sections"),
    [
        ({"x": "1(1)9"}, None, ()),
        ({"interest": "1%(1%)5%", "age": "0(1)99"}, "interest", ()),
        ({"age": "0(1)99", "interest": "5%"}, None, ("interest",)),
        ({"age": "0(1)99", "term": "1(1)30", "interest": "3%, 4%"}, "term", ("interest",)),
        ({"interest": "1%(1%)9%", "x": "1(1)9", "y": "1(1)9"}, "y", ("interest",)),
    ],
)
def test_two_axes_make_a_double_entry_table_and_a_third_makes_sections(axes, across, sections):
    layout = contents.layout(declared(axes))
    assert (layout.across, layout.sections) == (across, sections)


@given(
    sizes=st.lists(st.integers(1, 70), min_size=1, max_size=2),
    sections=st.integers(0, 3),
    columns=st.integers(1, 3),
    decimals=st.sampled_from([0, 4, 6, 12, 50]),
    where=st.sampled_from(["", "y <= x", "x + y <= 40", "abs(x - y) <= 3"]),
    paper=st.sampled_from(list(PAPERS.values())),
    text=st.integers(50, 740),
)
def test_the_pages_hold_every_cell_once_and_fit_the_paper(
    tmp_path_factory, sizes, sections, columns, decimals, where, paper, text
):
    counts = dict(zip("xy", sizes, strict=False)) | ({"z": sections} if sections else {})
    axes = {name: f"1(1){count}" for name, count in counts.items()}
    table = declared(axes, columns, decimals, **{"where": where} if where and "y" in axes else {})
    pages = filled(tmp_path_factory.mktemp("table"), table, paper, min(text, paper.text_height))
    blocks = [item for page in pages for item in page.items if isinstance(item, Block)]
    cells = (
        (strip.column.name, strip.rows[row])
        for block in blocks
        for strip in block.body
        for group in block.groups
        for row in group
    )
    expected = [(column.name, row) for column in table.columns for row in range(table.row_count)]
    assert sorted(cell for cell in cells if cell[1] != ABSENT) == expected
    assert all(page.fill <= 1 for page in pages)
    for block in blocks:
        assert (block.folds * (block.width + FOLD_GAP) - FOLD_GAP) / widths.EM * block.size <= paper.text_width
    starts = {block.start for block in blocks}
    for chart in (item for page in pages for item in page.items if isinstance(item, PageMap)):
        assert all(block.start in starts for _, line in chart.lines for block in line if block)


def test_a_triangle_takes_little_more_than_half_the_pages_of_its_square(tmp_path):
    axes = {"older": "0(1)109", "younger": "0(1)109"}
    square, triangle = (filled(tmp_path, declared(axes, **where)) for where in ({}, {"where": "younger <= older"}))
    assert len(triangle) < 2 / 3 * len(square)  # in bands of 13 columns it keeps 56 % of the lines
    assert min(page.fill for page in triangle) > 0.55


@pytest.mark.parametrize("paper", PAPERS.values(), ids=PAPERS)
def test_the_map_of_a_table_too_wide_for_its_columns_to_stand_across_still_names_every_page(tmp_path, paper):
    table = declared({"log10_xi": "-5.00(0.05)2.00", "alpha": "1.00(0.01)2.00"}, decimals=8)
    items = [item for page in filled(tmp_path, table, paper) for item in page.items]
    (chart,) = (item for item in items if isinstance(item, PageMap))
    assert len(chart.lines) > 10 and all(labels[0].startswith("alpha") for labels, _ in chart.lines)
    assert sum(len(blocks) for _, blocks in chart.lines) >= len(items) - 2  # a first block may be cut in two


def test_a_long_narrow_table_is_folded(tmp_path):
    assert len(filled(tmp_path, declared({"x": "1(1)1000"}))) <= 6


def test_the_estimate_is_near_the_length_of_the_book(edition):
    guess = estimate.pages(package.load(edition / "tables").tables.values(), "A4")
    assert 0.6 < guess / len(document(edition)) < 1.5
