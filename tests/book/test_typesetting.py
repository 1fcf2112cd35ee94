from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prym.book import lagrange, maths, numbers
from prym.book.layout import Layout, panels
from prym.book.pagination import paginate
from prym.book.paper import PAPERS
from prym.book.printed import Printed
from prym.errors import InputError
from prym.tables import compute, config


def panels_of(directory, name, settings, layout):
    table = config.declare(name, settings)
    (directory / "table.csv").write_text(compute.csv_text(table))
    return list(panels(Printed(table, directory / "table.csv", ""), layout))


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (numbers.number(Decimal("0.0000000")), "0.0000000"),
        (numbers.number("1.250e-7"), "1.250e-7"),
        (numbers.number(-1e-9, 3), "0.000"),
        (numbers.number(Fraction(2, 3), 4), "0.6667"),
        (numbers.figures(0.000099996, 3), "1.00e-4"),
        (numbers.at_most(0.01201), "0.013"),
        (numbers.percent("0.035"), "3.5 %"),
    ],
)
def test_a_number_in_the_text_is_written_so_that_it_pastes(written, text):
    assert written.striptags() == text


def test_inline_mathematics_becomes_text_and_the_rest_is_escaped():
    assert maths.label(r"<b> $\bar a_{x:\angl{n}}$") == (
        '&lt;b&gt; <span class="math"><i>ā</i><sub><i>x</i>:<span class="angle"><i>n</i></span></sub></span>'
    )
    assert "<img" not in numbers.constant("10^(<img>)")


def test_interpolation_keeps_to_one_step_and_moves_in_at_an_edge():
    runs = lagrange.even_runs(["0.1", "0.2", "0.3", "0.4", "0.5", "1.0", "1.5"])
    assert [lagrange.window(interval, runs[interval], 4) for interval in (0, 2, 3, 4)] == [
        range(4),
        range(1, 5),
        range(1, 5),
        range(4, 6),
    ]


@given(
    rows=st.integers(1, 140), columns=st.integers(1, 30), digits=st.integers(1, 10), paper=st.sampled_from(list(PAPERS))
)
def test_the_pages_hold_every_cell_once_and_fit_the_paper(tmp_path_factory, rows, columns, digits, paper):
    settings = {"log10_xi": f"-2(0.01){rows - 201}e-2", "alpha": f"1(0.1){columns + 9}e-1", "digits": digits}
    arranged = panels_of(tmp_path_factory.mktemp("table"), "universal", settings, Layout(across="alpha"))
    pages = paginate(arranged, PAPERS[paper], 200).pages
    blocks = [block for page in pages for block in page]
    assert sorted(strip.rows[row] for block in blocks for strip in block.body for row in block.rows) == [
        *range(rows * columns)
    ]
    assert all(sum(block.height for block in page) <= PAPERS[paper].text_height for page in pages)
    assert all(
        sum(s.width + block.gap for s in block.strips) / 8 * block.size <= PAPERS[paper].text_width for block in blocks
    )
    assert len(pages) == 1 or all(
        sum(block.height for block in page) > 0.25 * PAPERS[paper].text_height for page in pages
    )


def test_a_number_wider_than_the_page_is_refused(tmp_path):
    arranged = panels_of(tmp_path, "universal", {"log10_xi": "-5", "alpha": "-40"}, Layout(across="alpha"))
    with pytest.raises(InputError, match=r"tables\.universal: a number is wider than the page"):
        paginate(arranged, PAPERS["A4"], 0)
