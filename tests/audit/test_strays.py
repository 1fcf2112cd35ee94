import io
import json

import openpyxl
import pytest

ROWS = ["1.0,0.2193839", "2.0,0.0489005", "4.0,0.0037794", "5.0,0.0011483"]
GARBLED = [
    "3.0 0.9999999",
    "3.O,0.O130484",
    "3.0;0.0130484",
    "3.0\t0.0130484",
    "3.0|0.0130484",
    "3.00.0130484",
    "l.O,O.Ol3O484",
    "3.0 0.0130484 (worked out by hand)",
    "x=3.0 E1=0.0130484",
    "*3.0,0.0130484",
    "3.O,abc",
    "3.0 nan",
    '"3.0,0.0130484"',
]


@pytest.mark.parametrize("header", [[], ["x,E1"], ["A table", "x,E1"]], ids=len)
@pytest.mark.parametrize("place", [0, 2, 4])
def test_a_garbled_row_is_refused_wherever_it_stands(audit, header, place):
    for garbled in GARBLED:
        status, said = audit("\n".join([*header, *ROWS[:place], garbled, *ROWS[place:]]), "E1")
        assert (status, f"line {len(header) + place + 1}" in said) == (2, True), (garbled, said)


@pytest.mark.parametrize("garbled", ["3.O,0.26,0.21", "3.0 0.26 0.21"])
def test_a_garbled_row_of_a_double_entry_table_is_refused(audit, garbled):
    status, said = audit(f"xi,1,2\n1,0.5963,0.4037\n2,0.3613,0.2773\n{garbled}\n", "phi")
    assert (status, "line 4" in said) == (2, True)


def test_rows_above_the_header_are_not_dropped(audit):
    status, said = audit("\n".join(["3.0,0.9", "x,E1", *ROWS]), "E1")
    assert (status, "line 1" in said) == (2, True)


def test_two_tables_side_by_side_are_not_half_judged(audit):
    assert audit("x,E1,x,E1\n1.0,0.2194,2.0,0.9\n", "E1")[0] == 2


def test_titles_notes_and_comments_are_listed(audit):
    notes = ["Page 2", "# 3.O,0.O130484", "1) Computed by hand", "Source: A&S 1964, p. 238", "2024-01-15"]
    text = "\n".join(["Table 5.1", "1964", "x,E1", *ROWS[:2], notes[0], *ROWS[2:], *notes[1:]])
    status, said = audit(text, "E1")
    assert (status, "4 entries: 4 right" in said) == (0, True), said
    assert "not judged: lines 1, 2, 6, 9, 10, 11, 12." in said


def test_the_header_that_numpy_writes_names_the_columns(audit):
    assert audit("# alpha xi phi\n2 1 0.4037\n1 2 0.3613\n", "phi")[0] == 0


@pytest.mark.parametrize("cell", ["nan", "NaN", "-nan(ind)", "inf", "-Infinity", "∞", "1.#INF", "#NUM!"])
def test_no_number_is_wrong_where_the_function_has_one(audit, cell):
    assert audit(f"x,E1\n0,{cell}\n-1,{cell}\n1,0.2194\n", "E1")[0] == 0
    status, said = audit(f"x,E1\n1,0.2194\n2,{cell}\n", "E1", "--json")
    wrong = json.loads(said)["entries"][1]
    assert (status, wrong["verdict"], wrong["true"]) == (1, "wrong", "0.04890051071")


def test_a_power_of_ten_may_stand_before_the_digits(audit):
    assert audit("x,E1\n5,(-3)1.14830\n", "E1")[0] == 0
    assert audit("x  E1\n5  (- 3) 1.14830\n6  (-4)3.60083\n", "E1")[1].endswith("1 off in the last place, 0 wrong.\n")


def test_a_workbook_is_judged_at_the_digits_that_it_shows(audit):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["x", "E1"], [1, 0.21938], [2, 0.0489]):
        book.active.append(row)
    book.active["B3"].number_format = "0.000000"
    book.save(saved)
    assert "1 right, 1 off in the last place" in audit(saved.getvalue(), "E1")[1]
    assert audit(saved.getvalue(), "E1", "--doubles")[0] == 2
