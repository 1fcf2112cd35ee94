"""A user's table of formulas on the web and in the workbook."""

import openpyxl
import pytest

from book_text import Text, words
from prym import files
from prym.book import printed, web, workbook
from prym.tables import compute, config, package

TITLE = "<b>$5</b> & $6"
TABLE = {
    "title": TITLE,
    "axes": {"interest": "0.2%, 20%", "older": "60(1)75", "younger": "60(1)75"},
    "where": "younger <= older",
    "columns": {
        "sum": {"formula": "older + younger/100 + interest/1000", "decimals": 6, "heading": "=1+1"},
        "q": {"formula": "sult.q(older)/(older - younger)", "significant_digits": 20, "heading": r"$\ddot a$"},
    },
}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    directory = tmp_path_factory.mktemp("formulas")
    (table,) = config.edition({"tables": {"universal": TABLE}}).tables
    files.write(directory / "universal.csv", compute.csv_text(table))
    stored = package.Package(TITLE, {"universal": table}, {"universal": files.sha256(directory / "universal.csv")})
    files.write(directory / package.FILE_NAME, package.dumps(stored))
    text = Text(printed.load(directory)[1])
    files.write(directory / "page.html", text.source(table.chapter))
    files.write(directory / f"figures/{table.chapter}.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>')
    for name, path in web.assets().items():
        files.write(directory / name, path.read_bytes())
    return directory, text


def test_the_cover_names_the_table_the_basis_and_the_rates_and_there_is_no_look_up(made):
    _, text = made
    cover = words(text.page("index").find("header"))
    assert all(fact in cover for fact in (TITLE, "sult", "0.2 % and 20 % a year"))
    assert "lookup.html" not in text.source("index")


def test_a_cell_is_found_by_its_keys_and_a_row_that_does_not_exist_is_not(made, visit):
    page = visit(made[0] / "page.html")

    def go_to(*keys, column="sum"):
        for field, key in zip(page.locator("[data-axis]").all(), keys, strict=True):
            field.fill(key)
        page.locator("[data-columns]").select_option(column)
        page.locator("form button").click()
        return page.inner_text("output"), page.locator(".marked").all_text_contents()

    assert go_to("0.2%", "75", "74")[1] == ["75.740002"]
    assert go_to("20", "75", "61")[1] == ["75.610200"]
    assert go_to("0.2", "75", "61") == ("interest: write 0.2% or 20%, since the table has both.", [])
    assert go_to("20 %", "75", "61")[0] == "sum at interest = 20%, older = 75, younger = 61 is 75.610200."
    assert go_to("20%", "70", "70", column="q")[0].endswith("is empty.")
    assert go_to("20%", "70", "71") == ("This page has no cell at interest = 20%, older = 70, younger = 71.", [])
    assert TITLE in page.locator("caption").first.inner_text()


def test_the_sheet_is_triangular_as_the_page_is(made):
    sheet = openpyxl.load_workbook(workbook.write(made[0], made[0]))["universal"]
    assert (sheet["A1"].value, sheet["A3"].value, sheet["A3"].data_type) == (TITLE, "=1+1, interest = 0.2%", "s")
    assert list(sheet.iter_rows(4, 6, 1, 4, values_only=True)) == [
        ("older \\ younger", 60, 61, 62),
        (60, 60.600002, None, None),
        (61, 61.600002, 61.610002, None),
    ]
