import shutil

import pytest

from builds import edit, own_book_of_release_1, products
from prym import files
from prym.workflow.book_check import check_book


def checked(root):
    return check_book(root / "tables", root / "book")


def test_a_book_passes_wherever_it_lies_and_says_what_was_covered(reference, tmp_path):
    book = shutil.copytree(reference / "book", tmp_path / "site")
    (book / "mine.html").write_text("mine")
    found = check_book(reference / "tables", book)
    assert found.faults == []
    assert all(words in found.covered for words in ("web pages, the PDF, the workbook", "Not covered: mine.html."))


def test_a_change_to_any_file_of_the_book_is_a_fault(built):
    for name, content in products(built).items():
        if name.startswith("book/"):
            (built / name).write_bytes(content[:-20] + b"7" + content[-19:])
            assert checked(built).faults, name
            (built / name).unlink()
            assert checked(built).faults, name
            (built / name).write_bytes(content)
    assert not checked(built).faults


def test_a_book_of_other_tables_is_a_fault(built):
    edit(built / "tables/datapackage.json", "Tables of", "Other tables of")
    assert [fault.split(" in ")[0] for fault in checked(built).faults] == ["the web edition", "the PDF", "the workbook"]


def test_a_changed_digit_is_found_even_if_its_checksum_is_changed_too(built):
    page = built / "book/prym.html"
    before, cell = files.sha256(page), (built / "tables/prym.csv").read_text().splitlines()[1].split(",")[2]
    edit(page, f">{cell}<", f">3{cell[1:]}<")
    edit(built / "book/checksums/html.json", before, files.sha256(page))
    assert checked(built).faults == [f"{page} shows 3{cell[1:]}, which is not that cell of prym.csv"]


def test_deleting_the_checksums_does_not_get_a_book_past(built):
    shutil.rmtree(built / "book/checksums")
    assert "has no checksum" in checked(built).faults[0]


def test_tables_without_a_book_pass_and_say_so(reference, tmp_path):
    found = check_book(reference / "tables", tmp_path / "book")
    assert not found.faults and "none was checked" in found.covered


@pytest.mark.parametrize("with_work", [True, False])
def test_a_changed_digit_in_a_book_of_release_1_is_found(tmp_path, with_work):
    root = own_book_of_release_1(tmp_path)
    if not with_work:
        shutil.rmtree(root / "work")
    assert not checked(root).faults
    assert ("Not covered: tables.pdf" in checked(root).covered) != with_work
    cell = (root / "tables/single_life.csv").read_text().splitlines()[1].split(",")[2]
    edit(root / "book/basis.html", f">{cell}<", f">{cell[:-1]}{(int(cell[-1]) + 1) % 10}<")
    assert "basis.html shows" in checked(root).faults[-1]
    assert len(checked(root).faults) == 1 + with_work
