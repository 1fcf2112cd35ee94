"""The workbook, read back by another library than the one that wrote it."""

import csv
import time
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

from prym import files
from prym.book import workbook, worksheets
from prym.tables import compute, config, package

RELEASE_1 = Path(__file__).parents[1] / "released/v1/edition/tables"


def book_of(directory, *tables, title="A title"):
    hashes = {}
    for table, name in (each if isinstance(each, tuple) else (each, each.name) for each in tables):
        (directory / f"{name}.csv").write_text(compute.csv_text(table), encoding="utf-8")
        hashes[name] = replace(table, name=name), files.sha256(directory / f"{name}.csv")
    stored = package.Package(title, *({name: pair[side] for name, pair in hashes.items()} for side in (0, 1)))
    (directory / package.FILE_NAME).write_text(package.dumps(stored), encoding="utf-8")
    return openpyxl.load_workbook(workbook.write(directory, directory))


def shown(cell):
    """What a spreadsheet displays, written as the CSV files write it."""
    if cell.data_type == "s":
        return cell.value
    pattern, power, _ = cell.number_format.partition("E")
    decimals = len(pattern.rstrip("%").partition(".")[2])
    if pattern.endswith("%"):
        return f"{100 * cell.value:.{decimals}f}%"
    return format(Decimal(cell.value), f".{decimals}{'e' if power else 'f'}").replace("e+", "e")


def rows(sheet):
    return [["" if cell.value is None else shown(cell) for cell in row] for row in sheet.iter_rows()]


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    return openpyxl.load_workbook(workbook.write(RELEASE_1, tmp_path_factory.mktemp("book")))


def test_every_cell_of_every_table_is_shown_with_its_digits(released):
    tables = package.load(RELEASE_1).tables
    assert released.sheetnames == ["About", *tables]
    for name, table in tables.items():
        with (RELEASE_1 / f"{name}.csv").open(encoding="utf-8", newline="") as stream:
            stored = Counter(cell for row in list(csv.reader(stream))[1:] for cell in row[len(table.axes) :] if cell)
        assert not stored - Counter(cell for row in rows(released[name]) for cell in row), name


def test_a_table_of_three_axes_has_its_printed_shape(released):
    with (RELEASE_1 / "gram.csv").open() as stream:
        stored = {tuple(keys): cell for *keys, cell in list(csv.reader(stream))[1:]}
    found = {}
    for first, *rest in rows(released["gram"])[1:]:
        if first.startswith("psi, alpha = "):
            alpha = first.split()[-1]
        elif first == "log10_xi \\ tau":
            terms = rest
        elif first:
            found |= {(first, alpha, tau): cell for tau, cell in zip(terms, rest, strict=True)}
    assert found == stored


@pytest.mark.parametrize(("digits", "kind"), [(15, "n"), (16, "s")])
def test_a_number_is_text_beyond_fifteen_digits(tmp_path, digits, kind):
    table = config.declare("integral_logarithm", {"x": "1, 40, 800", "digits": digits})
    sheet = book_of(tmp_path, table)["integral_logarithm"]
    assert [sheet[place].data_type for place in ("A4", "B4", "B5", "B6")] == ["n", kind, kind, "s"]  # no double: e^-800
    assert rows(sheet)[3:] == [list(row) for row in csv.reader(compute.csv_text(table).splitlines()[1:])]


def test_the_first_sheet_gives_the_bases_and_the_hashes(released):
    about = rows(released["About"])
    assert "A = 0.00022, B = 2.7e-6, c = 1.124" in about[about.index(["Basis: sult", ""]) + 1][1]
    assert [text for label, text in about if label == "SHA-256"] == list(package.load(RELEASE_1).hashes.values())


@pytest.mark.parametrize("text", ["=1+1", "{=SUM(A1)}", "https://example.org/", "<r>a</r> & b", "+1", "007"])
def test_a_users_text_stays_text(tmp_path, text):
    basis = {"name": text, "source": text, "A": "0.01", "B": "0"}
    table = replace(config.declare("life_table", {"basis": basis, "age": "1"}), title=text)
    book = book_of(tmp_path, table, title=text)
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value == text]
    assert [(cell.data_type, cell.hyperlink) for cell in cells] == [("s", None)] * 3


def test_names_that_excel_refuses_are_made_fit(tmp_path):
    table = config.declare("stransky", {"x": "1"})
    names = ["about", "History", "a" * 40, "a" * 41, "A" * 31]
    book = book_of(tmp_path, *((table, name) for name in names))
    assert book.sheetnames == ["About", "about (2)", "History (2)", "a" * 31, "a" * 27 + " (2)", "A" * 27 + " (3)"]
    assert [text for label, text in rows(book["About"]) if label == "Sheet"] == book.sheetnames[1:]


@pytest.mark.parametrize("most_rows", range(5, 12))
def test_a_table_past_the_limits_runs_on_and_loses_nothing(tmp_path, monkeypatch, most_rows):
    monkeypatch.setattr(worksheets, "MOST_ROWS", most_rows)
    monkeypatch.setattr(worksheets, "MOST_COLUMNS", 5)
    table = config.declare("gram", {"log10_xi": "0", "alpha": "1, 2", "tau": "1(1)5"})
    sheets = book_of(tmp_path, table).worksheets[1:]
    assert all(sheet.max_row <= most_rows and sheet.max_column <= 5 for sheet in sheets)
    assert all(rows(sheet)[3] == ["log10_xi", "tau", "psi"] for sheet in sheets)
    cells = [row[2] for sheet in sheets for row in rows(sheet) if row[0] == "0"]
    assert cells == [line.split(",")[-1] for line in compute.csv_text(table).splitlines()[1:]]


def test_the_bytes_are_the_same_at_another_time_and_place(tmp_path, monkeypatch):
    book_of(tmp_path, config.declare("stransky", {"x": "1"}))
    first = (tmp_path / workbook.FILE_NAME).read_bytes()
    time.sleep(2)  # the step of a zip file's clock
    with monkeypatch.context() as patched:
        patched.setenv("TZ", "Asia/Tokyo")
        time.tzset()
        second = workbook.write(tmp_path, tmp_path / "elsewhere").read_bytes()
    time.tzset()
    assert second == first


def test_a_heading_in_dollars_is_kept_and_one_in_latex_gives_way_to_the_name(tmp_path):
    headings = {"cost": "From $5 to $10", "due": r"$\ddot{a}_x$"}
    columns = {name: {"formula": "x", "decimals": 1, "heading": text} for name, text in headings.items()}
    table = config.edition({"tables": {"t": {"axes": {"x": "1"}, "columns": columns}}}).tables[0]
    assert ["x", "From $5 to $10", "due"] in rows(book_of(tmp_path, table)["t"])
