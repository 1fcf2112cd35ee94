from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prym.errors import InputError
from prym.reading.delimited import rows
from prym.reading.numbers import decimal_marks, decimal_text

CELLS = [["Größe", "q"], ["20", "0,001"], ["21", "0,002"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac-roman"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", [";", "\t", " ; ", " ", "    ", "|"])
def test_every_way_of_saving_gives_the_same_cells(encoding, newline, separator):
    data = newline.join(separator.join(cells) for cells in CELLS).encode(encoding)
    assert list(rows(data)) == list(enumerate(CELLS, 1))


def test_line_numbers_count_the_sep_line_empty_rows_and_quoted_breaks():
    data = b'sep=,\n"a\nb",c\n,\n\n1, "0,5"\n'
    assert list(rows(data)) == [(2, ["a\nb", "c"]), (6, ["1", "0,5"])]


@pytest.mark.parametrize("gap", ["\t", ";", ",", "   "])
def test_a_space_inside_a_number_does_not_split_it(gap):
    data = f"Table 2 of 2020\nx{gap}l\n20{gap}100 000\n21{gap}99 512\n22{gap}99 001\n".encode()
    assert list(rows(data))[-1] == (5, ["22", "99 001"])


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" * 9, "not a text file"), (b'1,2\n3,"' + b"4,5\n" * 50000, "line 2")],
    ids=["binary", "open quote"],
)
def test_what_is_not_delimited_text_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        list(rows(data))


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("0,250", "0.250"),
        ("−1,5", "-1.5"),
        ("+.50", "0.50"),
        ("1\u202f234,5", "1234.5"),
        ("1.234.567", "1234567"),
        ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"),
        ("0.12345 67890 1", "0.12345678901"),
        ("1,20E-05", "1.20e-5"),
        ("1.5E+00", "1.5"),
        ("2.5 × 10⁻³", "2.5e-3"),
        ('="0.10"', "0.10"),
        ("(-3)1.14830", "1.14830e-3"),
        ("(−3) −1.14830", "-1.14830e-3"),
        ("-( 2)1.5", "-1.5e2"),
        *[(cell, None) for cell in ["", ".", "-", "e5", "nan", "inf", "1 2", "1.2.3", "1e99999", "1_0", "٣", "2²"]],
    ],
)
def test_a_cell_becomes_canonical_text_with_its_digits_kept(cell, text):
    assert decimal_text(cell) == text


def test_the_other_cells_settle_the_decimal_mark():
    assert decimal_marks(["99,512", "0.5"]) == "."
    assert decimal_marks(["99.512", "0,5"]) == ","
    assert decimal_marks(["99.512", "512"]) == ".,"
    assert (decimal_text("99.512", ","), decimal_text("99,512", ".")) == ("99512", "99512")


@given(st.decimals(-(10**9), 10**9, places=4), st.sampled_from([".,", ",.", ", ", ".'"]))
def test_grouped_numbers_keep_their_value(number, marks):
    cell = f"{number:,f}".translate(str.maketrans(".,", marks))
    assert Decimal(decimal_text(cell)) == number


def test_numbers_within_text_do_not_make_spaces_the_separator():
    data = b"entry,source\nfirst,Lah 1953 table 2\nsecond,Lerch 1906 page 7\n"
    assert [cells for _, cells in rows(data)][1] == ["first", "Lah 1953 table 2"]


def test_a_decimal_comma_in_each_line_does_not_make_commas_the_separator():
    assert [cells for _, cells in rows(b"20 0,001\n21 0,002\n")] == [["20", "0,001"], ["21", "0,002"]]


@pytest.mark.parametrize("encoding", ["cp1252", "mac-roman"])
@pytest.mark.parametrize("text", ["I §3", "Dormoy’s basis", "Maß"])
def test_a_code_page_is_told_by_where_its_signs_stand(text, encoding):
    assert next(rows(f"{text};1\n".encode(encoding)))[1] == [text, "1"]
