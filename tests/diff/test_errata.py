from pathlib import Path

import pytest

from prym.diff.errata import marked


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("0.0012114833", "0.0012914834", ("0.0012", "114833", "")),
        ("1.234e-9", "1.235e-9", ("1.23", "4", "e-9")),
        ("1.234e-9", "1.234e-8", ("", "1.234e-9", "")),
        ("-0.5", "0.5", ("", "-0.5", "")),
    ],
)
def test_a_cell_is_marked_from_the_first_digit_that_differs(old, new, expected):
    assert marked(old, new)[0] == expected


def test_the_sheet_marks_changed_digits_in_the_order_of_the_table(edition, plant, diff):
    edition("a"), edition("b")
    plant("b/stransky.csv", 1, "exact", "0.596347362"), plant("b/stransky.csv", 2, "exact", "")
    assert diff("a", "b", "--html", "out/errata.html")[0] == 1
    page = Path("out/errata.html").read_text(encoding="utf-8")
    assert page.index("0.596347362<mark>3</mark>") < page.index("0.596347362<mark>0</mark>") < page.index("<i>empty")
    assert page.count("old is right") == 2


def test_users_text_stays_text(diff):
    Path("<i>a.csv").write_text("<u>key,<script>x</script>,n\n<s>,{{7*7}},1\n")
    Path("<i>b.csv").write_text("<u>key,<script>x</script>,n\n<s>,<img src=x>\x1b[2J,1\n")
    _, text = diff("<i>a.csv", "<i>b.csv", "--html", "errata.html")
    page = Path("errata.html").read_text(encoding="utf-8")
    assert not [tag for tag in ("<i>", "<u>", "<s>", "<script", "<img") if tag in page]
    assert "&lt;img src=x&gt;" in page and "{{7*7}}" in page
    assert "\x1b" not in text and "\\x1b[2J" in text


@pytest.mark.parametrize("target", ["a/prym.csv", "a/datapackage.json", "a"])
def test_the_sheet_never_takes_the_place_of_a_table(edition, diff, target):
    before = {path: path.read_bytes() for path in edition("a").iterdir()}
    assert diff("a", "a", "--html", target)[0] == 2
    assert {path: path.read_bytes() for path in Path("a").iterdir()} == before


def test_a_sheet_replaces_an_earlier_sheet_but_nobodys_own_page(edition, diff):
    edition("a")
    assert [diff("a", "a", "--html", "sheet.html")[0] for _ in range(2)] == [0, 0]
    Path("mine.html").write_text("<p>mine</p>")
    status, text = diff("a", "a", "--html", "mine.html")
    assert (status, Path("mine.html").read_text()) == (2, "<p>mine</p>")
    assert "mine.html: this file is not an errata sheet" in text
