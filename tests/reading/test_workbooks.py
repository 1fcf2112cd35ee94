import io
import zipfile

import pytest
import xlsxwriter

from prym.errors import InputError
from prym.reading import sheets
from prym.reading.numbers import decimal_text


def xlsx(**cells_by_sheet):
    """Each sheet is a mapping from a cell's place to its value, or to its value and number format."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        for title, cells in cells_by_sheet.items():
            sheet = book.add_worksheet(title)
            for place, content in cells.items():
                value, shown = content if isinstance(content, tuple) else (content, "General")
                sheet.write(place, value, book.add_format({"num_format": shown}))
    return stream.getvalue()


def ods(rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="One">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return stream.getvalue()


def ods_row(cells, repeats=1):
    return f'<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>'


def ods_number(value, kind="float", repeats=1):
    attributes = f'table:number-columns-repeated="{repeats}" office:value-type="{kind}" office:value="{value}"'
    return f"<table:table-cell {attributes}/>"


@pytest.mark.parametrize(
    ("content", "text"),
    [
        (0.1 + 0.2, "0.3"),
        (60, "60"),
        (1.5e-7, "1.5e-7"),
        ((0.25, "0.0000"), "0.2500"),
        ((0.123456, "0.00"), "0.123456"),
        ((0.015, "0.0%"), "1.5%"),
        ((1.5, '0.0"%"'), "1.5"),
        (" text ", "text"),
    ],
)
def test_a_cell_has_every_stored_digit_and_the_zeros_that_it_shows(content, text):
    assert list(sheets.rows(xlsx(One={"B3": content}), "book")) == [(3, ["", text])]


def test_a_stored_number_is_never_taken_for_a_group_of_thousands():
    [(_, [stored, typed])] = sheets.rows(xlsx(One={"A1": 99.512, "B1": "99.512"}), "book")
    assert (decimal_text(stored, ","), decimal_text(typed, ",")) == ("99.512", "99512")


def test_an_opendocument_sheet_is_read_with_its_repeats():
    data = ods(ods_row("<table:table-cell/>", 2) + ods_row(ods_number(60) + ods_number(0.25, repeats=2)))
    assert list(sheets.rows(data, "book")) == [(3, ["60", "0.25", "0.25"])]


def test_an_opendocument_cell_shown_as_per_cent_says_so():
    data = ods(ods_row("<table:table-cell/>", 2) + ods_row(ods_number(60) + ods_number(0.015, "percentage", 2), 2))
    assert list(sheets.rows(data, "book")) == [(row, ["60", "1.5%", "1.5%"]) for row in (3, 4)]


def test_of_several_sheets_one_must_be_named():
    data = xlsx(One={"A1": 1}, Two={"A1": 2}, Empty={})
    assert list(sheets.rows(data, "book", "two")) == [(1, ["2"])]
    with pytest.raises(InputError, match="the sheets 'One', 'Two'; name one with --sheet"):
        sheets.rows(data, "book")


@pytest.mark.parametrize(
    "data",
    [xlsx(One={"A1": 1, "XFD1048576": 2}), ods(ods_row(ods_number(1, repeats=1000), 10**6))],
    ids=["xlsx", "ods"],
)
def test_a_small_workbook_of_a_vast_area_is_refused_unread(data):
    with pytest.raises(InputError, match="too large"):
        sheets.worksheets(data, "book")


def test_a_workbook_past_the_limit_of_rows_is_refused():
    with pytest.raises(InputError, match="over 100 cells or 10 rows"):
        sheets.worksheets(xlsx(One={f"A{row}": row for row in range(1, 12)}), "book", max_cells=100)
