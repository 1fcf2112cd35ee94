import csv
import doctest
import shutil
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prym
from builds import edit, own_book_of_release_1
from prym.digits import significant
from prym.resources import WORKFLOW
from prym.tables.doubles import fits_a_double

RELEASE_1 = Path(__file__).parents[1] / "released/v1/edition"


@pytest.mark.parametrize("exact", [False, True])
def test_every_cell_of_an_edition_of_release_1_comes_back_with_all_its_digits(exact):
    frames = prym.load(RELEASE_1, exact=exact)
    assert set(frames) == {path.stem for path in RELEASE_1.glob("tables/*.csv")}
    for name, frame in frames.items():
        with (RELEASE_1 / f"tables/{name}.csv").open(encoding="utf-8", newline="") as stream:
            header, *rows = csv.reader(stream)
        assert list(frame) == header
        for row, loaded in zip(rows, frame.itertuples(index=False), strict=True):
            for text, value in zip(row, loaded, strict=True):
                if isinstance(value, str):
                    assert value == text
                else:
                    assert Decimal(str(value)) == Decimal(text) if text else value != value


def test_ages_are_integers_and_only_long_numbers_are_decimals(tmp_path):
    values = prym.load(str(own_book_of_release_1(tmp_path) / "tables"))["single_life"]
    assert (values.age.dtype, values.interest.dtype, values.annuity_due.dtype) == ("int64", "float64", "float64")
    assert values.attrs["title"] == "Values on one life"
    assert isinstance(prym.load(RELEASE_1)["integral_logarithm"].E1[0], Decimal)
    assert isinstance(prym.load(RELEASE_1, exact=True)["single_life"].annuity_due[0], Decimal)


def test_what_is_not_the_proved_file_is_refused(tmp_path):
    with pytest.raises(prym.InputError, match="has no datapackage"):
        prym.load(tmp_path)
    tables = shutil.copytree(RELEASE_1 / "tables", tmp_path / "tables")
    edit(tables / "gram.csv", "0.", "1.")
    with pytest.raises(prym.InputError, match=r"gram\.csv has changed since it was proved"):
        prym.load(tmp_path)
    (tables / "prym.csv").unlink()
    with pytest.raises(prym.InputError, match=r"prym\.csv is missing"):
        prym.load(tmp_path)


@given(st.integers(1, 10**18), st.integers(-340, 320), st.sampled_from([1, -1]))
def test_a_cell_that_fits_a_double_comes_back_from_it(units, place, sign):
    count = len(str(units))
    cell = significant(count).write(sign * units, place)
    assert fits_a_double(cell) == (count <= 15 and abs(Decimal(cell).adjusted()) < 308)
    assert not fits_a_double(cell) or Decimal(f"{float(cell):.{count - 1}e}") == Decimal(cell)


def test_the_manuals_example_gives_what_it_shows(monkeypatch):
    monkeypatch.chdir(WORKFLOW)
    failed, attempted = doctest.testfile("docs/book.md", module_relative=False, encoding="utf-8")
    assert attempted and not failed
