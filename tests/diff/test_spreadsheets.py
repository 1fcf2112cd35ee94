"""The committed edition, saved as LibreOffice Calc saves it in German."""

import csv
import re
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

from prym.resources import WORKFLOW

TABLES = WORKFLOW / "tables"


def _saved(cell):
    if not re.fullmatch(r"-?[0-9.]+(e-?[0-9]+)?", cell):
        return "WAHR" if cell == "true" else cell
    return (f"{float(cell):.2E}" if "e" in cell else f"{Decimal(f'{float(cell):.15g}'):f}").replace(".", ",")


def save(name):
    with (TABLES / f"{name}.csv").open(encoding="utf-8", newline="") as source:
        header, *rows = csv.reader(source)
    with Path(f"{name}.csv").open("w", encoding="cp1252", errors="replace", newline="") as target:
        csv.writer(target, delimiter=";").writerows([map(_saved, row) for row in [header, *reversed(rows)]])
    return Path(f"{name}.csv")


@pytest.mark.parametrize("name", [path.stem for path in sorted(TABLES.glob("*.csv"))])
def test_no_table_shows_a_changed_value(report, name):
    found = report(TABLES, save(name))["tables"][name]
    assert found["cells_compared"]
    assert not any(found[key] for key in ("values_changed", "rows_removed", "columns_removed"))


@pytest.mark.parametrize(
    ("name", "old", "new"), [("lerch_sums", b"2,41E-11", b"2,42E-11"), ("errata", b"?c^x$, x = 30", b"?c^x$, x = ?0")]
)
def test_a_change_still_shows_in_what_the_spreadsheet_has_shortened(report, name, old, new):
    path = save(name)
    path.write_bytes(path.read_bytes().replace(old, new, 1))
    assert report(TABLES, path)["values_changed"] == 1


def test_a_table_in_a_workbook_is_compared_like_its_csv(edition, diff, report):
    header, *rows = csv.reader((edition("a") / "prym.csv").read_text().splitlines())
    book = openpyxl.Workbook()
    for row in (["My copy"], header, *([float(cell) for cell in row] for row in rows)):
        book.active.append(row)
    book.save("Book1.xlsx")
    assert diff("a", "Book1.xlsx")[0] == 0
    book.active["C3"] = book.active["C3"].value + 2e-10
    book.create_sheet("Notes").append(["nothing", "here"])
    book.save("Book1.xlsx")
    assert "name one with --sheet" in diff("a", "Book1.xlsx")[1]
    (change,) = report("a", "Book1.xlsx", "--sheet", "sheet")["changes"]
    assert (change["column"], change["units"], change["verdict"]["old_right"]) == ("phi", 2, True)
