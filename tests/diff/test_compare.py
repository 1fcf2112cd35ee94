import json
import shutil
from decimal import ROUND_DOWN, Context, Decimal
from pathlib import Path

import pytest

from prym.diff import verdicts


def moved(units):
    return lambda cell: f"{Decimal(cell) + Decimal(units).scaleb(Decimal(cell).as_tuple().exponent):f}"


def through_a_spreadsheet(source, target, number=lambda value: f"{value.normalize():f}", order=1):
    header, *rows = [line.split(",")[::order] for line in Path(source).read_text().splitlines()]
    lines = [";".join(cell and number(Decimal(cell)).replace(".", ",") for cell in row) for row in reversed(rows)]
    Path(target).write_bytes("\r\n".join(["\ufeff" + ";".join(header), *lines, ""]).encode())


def test_equal_editions_are_the_same(edition, diff):
    status, text = diff(edition("a"), edition("b"))
    assert status == 0
    assert "the same (300 cells)" in text


def test_a_changed_value_has_its_size_and_the_side_that_is_right(edition, plant, report, diff):
    edition("a"), edition("b")
    true = plant("b/prym.csv", 3, "phi", moved(1))
    plant("a/stransky.csv", 2, "exact", moved(300))
    plant("a/prym.csv", 9, "Q", moved(5)), plant("b/prym.csv", 9, "Q", moved(-5))
    found = [
        (change["column"], change["units"], change["verdict"]["old_right"], change["verdict"]["new_right"])
        for change in report("a", "b")["changes"]
    ]
    assert found == [("exact", -300, False, True), ("Q", -10, False, False), ("phi", 1, True, False)]
    status, text = diff("a", "b")
    assert status == 1
    assert text.index("2 changed values") < text.index("new is right") < text.index("both are wrong") < text.index(true)


def test_tables_rows_and_columns_come_and_go(edition, report):
    edition("a"), edition("b", stransky={"x": "1.2(0.1)3.1"}, integral_logarithm={})
    path = Path("b/stransky.csv")
    path.write_text(path.read_text().replace("tauber", "formula"))
    tables = report("a", "b")["tables"]
    assert (tables["prym"]["status"], tables["prym"]["rows"]) == ("removed", 150)
    assert tables["integral_logarithm"]["status"] == "added"
    stransky = tables["stransky"]
    assert (stransky["keys_removed"], stransky["keys_added"]) == ([["1.0"], ["1.1"]], [["3.1"]])
    assert (stransky["columns_removed"], stransky["columns_added"]) == (["tauber"], ["formula"])
    assert (stransky["values_changed"], stransky["cells_compared"]) == (0, 19 * 3)


def test_a_finer_grid_only_adds_rows(edition, report):
    table = report(edition("a", stransky={}), edition("b", stransky={"x": "1.00(0.05)3.00"}))["tables"]["stransky"]
    assert (table["rows"], table["rows_added"], table["rows_removed"], table["definitions"]) == (21, 20, 0, [])


def test_more_digits_are_a_difference_but_no_changed_value(edition, plant, report):
    edition("a", prym={"digits": 8}), edition("b", prym={"digits": 10})
    found = report("a", "b")
    assert (found["same"], found["values_changed"], found["tables"]["prym"]["digits_changed"]) == (False, 0, 300)
    assert found["tables"]["prym"]["digits"][0]["new"] == "10 significant digits"
    plant("b/prym.csv", 1, "phi", moved(200))
    (change,) = report("a", "b")["changes"]
    assert 1.5 <= change["units"] <= 2.5
    assert (change["verdict"]["old_right"], change["verdict"]["new_right"]) == (True, False)


def test_digits_are_told_without_a_package(edition, report):
    for name, digits in (("a", 8), ("b", 9)):
        (edition(name, prym={"digits": digits}, stransky={"digits": digits}) / "datapackage.json").unlink()
    found = report("a", "b")
    assert found["values_changed"] == 0
    assert found["tables"]["stransky"]["digits"][0] == {"name": "exact", "old": "8 decimals", "new": "9 decimals"}


def test_on_another_basis_each_side_is_right(edition, diff):
    edition("a", blaschke={"basis": {"A": "0.001", "B": "0.0001", "c": "1.1"}})
    edition("b", blaschke={"basis": {"A": "0.002", "B": "0.0001", "c": "1.1"}})
    _, text = diff("a", "b")
    assert "basis.A changed: 0.001 → 0.002" in text
    assert text.count("each is right by its own definition") == 12


def test_a_changed_definition_is_a_difference_and_only_todays_is_judged(edition, plant, report):
    edition("a", {"definition": "Something else."}, stransky={}), edition("b", stransky={})
    assert report("a", "b")["tables"]["stransky"]["definitions"][0]["old"] == "Something else."
    assert not report("a", "b")["same"]
    plant("a/stransky.csv", 1, "exact", moved(1))
    verdict = report("a", "b")["changes"][0]["verdict"]
    assert (verdict["old_right"], verdict["new_right"]) == (None, True)


def test_titles_and_labels_are_no_change_of_the_numbers(edition, diff):
    edition("a", {"parameters": {"interest": "0.05", "basis": {"name": "A", "source": "one"}}})
    labels = {"interest": "0.050", "basis": {"name": "B", "source": "another"}}
    edition("b", {"title": "Other", "printed": False, "chapter": "other", "parameters": labels})
    assert diff("a", "b")[0] == 0


@pytest.mark.parametrize("target", ["b/prym.csv", "prym.csv", "Book1.csv"])
@pytest.mark.parametrize("form", ["{:f}", "{:E}"])
def test_a_spreadsheet_round_trip_is_the_same(edition, report, target, form):
    edition("a"), edition("b")
    through_a_spreadsheet("a/prym.csv", target, lambda value: form.format(value.normalize()), order=-1)
    side = "b" if "/" in target else target
    for found in (report("a", side), report(side, "a")):
        assert found["same"]
        assert found["tables"]["prym"]["cells_compared"] == 300


@pytest.mark.parametrize("target", ["b/stransky.csv", "lone.csv"])
def test_a_dropped_zero_does_not_hide_a_changed_value(edition, plant, report, target):
    edition("a"), edition("b")
    assert plant("b/stransky.csv", 1, "exact", "0.5963473620") == "0.5963473623"
    through_a_spreadsheet("b/stransky.csv", target)
    (change,) = report("a", target)["changes"]
    assert (change["key"], change["new"], change["units"]) == ({"x": "1.0"}, "0,596347362", -3)
    assert change["verdict"]["new_true"] == "0.5963473623"


def _general(value):
    if value.adjusted() < -4:
        return f"{value:.5E}"
    return f"{round(value, 9 - max(value.adjusted(), 0)).normalize():f}"


@pytest.mark.parametrize(
    "number",
    [
        lambda value: f"{Context(15).normalize(value):f}",
        lambda value: f"{Context(15, ROUND_DOWN).normalize(value):f}",
        lambda value: repr(float(value)),
        lambda value: f"{value:.6f}",
        _general,
    ],
    ids=["rounded to 15", "cut to 15", "a double", "6 decimals", "General"],
)
def test_digits_lost_in_a_spreadsheet_are_no_changed_value(edition, plant, report, number):
    edition("a", integral_logarithm={}, prym={})
    for name in ("prym", "integral_logarithm"):
        through_a_spreadsheet(f"a/{name}.csv", "saved.csv", number)
        assert report("a", "saved.csv")["values_changed"] == 0
    assert report("a", "saved.csv")["tables"]["integral_logarithm"]["digits_changed"] > 50
    plant("a/integral_logarithm.csv", 1, "E1", "0.55977859477616081175")
    (change,) = report("a", "saved.csv")["changes"]
    assert (change["verdict"]["old_right"], change["verdict"]["new_right"]) == (False, True)


def test_text_and_empty_cells_are_compared_as_they_stand(report):
    Path("a.csv").write_text("kind,n,value,remark\nx,1,1.5,good\nx,2,,good\ny,1,2.5,\ny,2,,\n")
    Path("b.csv").write_text("kind,n,value,remark\ny,2.0\nx,1,#NUM!,good\nx,2,0,good\ny,1,2.5,odd\n")
    found = report("a.csv", "b.csv")
    assert found["tables"]["b"]["keys"] == ["kind", "n"]
    changes = [(change["old"], change["new"], change["units"]) for change in found["changes"]]
    assert changes == [("1.5", "#NUM!", None), ("", "0", None), ("", "odd", None)]


def test_keys_can_be_named(report):
    Path("a.csv").write_text("value,age\n1.5,30\n2.5,31\n")
    Path("b.csv").write_text("value,age\n1.5,30\n2.7,31\n")
    assert [change["units"] for change in report("a.csv", "b.csv", "--keys", "age")["changes"]] == [2]


def test_a_title_and_a_footer_are_left_out(edition, report):
    text = (edition("a") / "stransky.csv").read_text()
    Path("mine.csv").write_text(f"Tables,2024\nChecked, twice\n\n{text.upper()}\nSource: prym\n")
    found = report("a", "mine.csv")
    assert found["same"]
    assert "line 27" in found["tables"]["stransky"]["notes"][0]


def test_the_largest_changes_are_listed_and_a_flag_lists_all(edition, plant, diff, monkeypatch):
    edition("a"), edition("b")
    for row in range(1, 31):
        plant("b/prym.csv", row, "phi", moved(row))
    _, text = diff("a", "b")
    assert (text.count("old is right"), "+11 " in text, "+10 " in text) == (20, True, False)
    assert "20 largest of 30" in text
    assert diff("a", "b", "--all")[1].count("old is right") == 30
    monkeypatch.setattr(verdicts, "_MOST", 25)
    _, text = diff("a", "b", "--all")
    assert (text.count("not asked"), "asked about the first 25" in text) == (5, True)


def test_files_of_unknown_basis_get_no_verdict(edition, plant, diff):
    shutil.copy(edition("a", blaschke={}) / "blaschke.csv", "one.csv"), shutil.copy("one.csv", "two.csv")
    plant("two.csv", 1, "annuity_immediate", moved(1))
    assert "cannot tell" in diff("one.csv", "two.csv")[1]


def test_tables_with_other_key_columns_are_not_matched(edition, report):
    edition("a", stransky={}), edition("b", stransky={})
    for path, name in (("b/stransky.csv", "x,"), ("b/datapackage.json", '"x"')):
        Path(path).write_text(Path(path).read_text().replace(name, name.replace("x", "z")))
    table = report("a", "b")["tables"]["stransky"]
    assert (table["definitions"], table["cells_compared"]) == ([{"name": "keys", "old": "x", "new": "z"}], 0)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text + "1,0.5,0.5,0,0\n", "lines 2 and 23: two rows have 'x = 1.0'"),
        (lambda text: text + "4,0.5,0.5,0,0,7\n", "line 23: the row has more cells"),
        (lambda text: text.replace("x,", "y,"), "the key column x is missing"),
        (lambda text: text.replace("tauber", "exact"), "two columns are called 'exact'"),
        (lambda text: text.partition("\n")[2], "no header row"),
        (lambda text: "", "the file is empty"),
        (lambda text: "PK\3\4\0\0" + text, "not a text file"),
    ],
)
def test_a_spoilt_table_is_trouble(edition, diff, spoil, message):
    edition("a")
    path = edition("b") / "stransky.csv"
    path.write_text(spoil(path.read_text()))
    status, text = diff("a", "b")
    assert (status, message in text, "b/stransky.csv" in text) == (2, True, True), text


def test_a_newer_format_is_trouble(edition, diff):
    path = edition("b") / "datapackage.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"format_version": 99}))
    for side in ("b", "b/prym.csv"):
        status, text = diff(edition("a"), side)
        assert (status, "b/datapackage.json: format version 99 is newer" in text) == (2, True)
