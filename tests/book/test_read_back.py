"""The numbers on the pages, as a PDF viewer copies them, against the CSV files."""

import csv
import re
from itertools import product

import pytest

from pdf_pages import texts
from prym.book import contents, maths, printed

NUMBER = re.compile(r"-?\d+(\.\d+)?(e-?\d+)?")
DOUBLE_ENTRY = {"prym": ("φ", "Q"), "universal": ("φ",), "blaschke": ("ā", "a"), "gram": ("ψ",)}


def chapters(edition):
    return contents.chapters(contents.printed_tables(printed.load(edition / "tables")[1]))


def stored_rows(edition, name):
    with open(edition / "tables" / f"{name}.csv", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def expected_lines(edition, chapter, table):
    """Each line of a table of unlimited width, as a list of its keys and a list of its cells."""
    layout, declared = chapter.layout(table), table.table
    down = [axis for axis in declared.axes if axis.name not in (layout.across, *layout.sections)]
    columns = [column.name for column in declared.columns if column.name not in layout.omit]
    sections = list(product(*(table.keys(name) for name in layout.sections)))
    stored = stored_rows(edition, declared.name)
    for chosen, section in product([[name] for name in columns] if layout.across else [columns], sections):
        lines = {}
        for row in stored:
            if tuple(row[name] for name in layout.sections) == section:
                lines.setdefault(tuple(row[axis.name] for axis in down), []).append(row)
        for keys, rows in lines.items():
            if not layout.keep or any(map(layout.keep, rows)):
                numeric = [key for axis, key in zip(down, keys, strict=True) if axis.numeric]
                yield numeric, [row[name].replace("−", "-") for name in chosen for row in rows]


def pdf_blocks(edition):
    """(table number, caption, the lines under it) for each block of the PDF."""
    titles = {chapter.table_number(each): each.table.title for chapter in chapters(edition) for each in chapter.tables}
    for text in texts(edition):
        unnumbered = text.rpartition("\n")[0] + "\n"
        _, *blocks = re.split(r"^Table (\d+\.\d+) (?!·)(.*)\n", unnumbered, flags=re.MULTILINE)
        for number, caption, body in zip(*(blocks[start::3] for start in range(3)), strict=True):
            if caption.startswith(maths.pieces(titles[number])[0][:12]):
                yield number, caption, body.splitlines()


def double_entry(lines):
    """(key down, key across, cell) for each cell of a block whose empty cells are at the ends of its rows."""
    rows = [line.split() for line in lines if all(map(NUMBER.fullmatch, line.split()))]
    heading = next(line for line in lines if NUMBER.fullmatch(line.replace("−", "-").split()[-1]))
    across = heading.replace("−", "-").split()[-max(map(len, rows)) + 1 :]
    return [(key, other, cell) for key, *cells in rows for other, cell in zip(across, cells, strict=False)]


@pytest.mark.parametrize("name", ["A4", "odd"])
def test_the_double_entry_tables_of_the_pdf_give_back_their_csv_files(build_of, name):
    edition = build_of(name)
    tables = {chapter.table_number(table): table.table for chapter in chapters(edition) for table in chapter.tables}
    read = {name: {} for name in DOUBLE_ENTRY}
    for number, caption, lines in pdf_blocks(edition):
        if (name := tables[number].name) not in read:
            continue
        symbol, *section = re.fullmatch(r".*: (\w).*?(?:, α = (\S+))?", caption.strip()).groups()
        column = tables[number].columns[DOUBLE_ENTRY[name].index(symbol)].name
        for key, other, cell in double_entry(lines):
            if key != "0.00000":  # its blanks shift the cells; the next test reads that row
                assert read[name].setdefault((key, *filter(None, section), other, column), cell) == cell
    for name, cells in read.items():
        (table,) = (table for table in tables.values() if table.name == name)
        assert cells == {
            (*(row[axis.name] for axis in table.axes), column.name): row[column.name]
            for row in stored_rows(edition, name)
            for column in table.columns
            if row[table.axes[0].name] != "0.00000"
        }


@pytest.mark.parametrize("name", ["A4", "odd"])
def test_every_number_of_every_table_is_in_the_pdf_in_its_row_and_in_order(build_of, name):
    edition, lines = build_of(name), {}
    for number, _, block in pdf_blocks(edition):
        lines.setdefault(number, []).extend([word for word in line.split() if NUMBER.fullmatch(word)] for line in block)
    for chapter in chapters(edition):
        for table in chapter.tables:
            by_keys = {}
            for keys, cells in expected_lines(edition, chapter, table):
                by_keys.setdefault(tuple(keys), []).extend(cell for cell in cells if NUMBER.fullmatch(cell))
            for keys, cells in by_keys.items():
                mine = (
                    line[len(keys) :] for line in lines[chapter.table_number(table)] if line[: len(keys)] == [*keys]
                )
                words = (word for line in mine for word in line)
                assert all(cell in words for cell in cells), (table.table.name, keys)


def test_a_triangular_table_gives_back_its_csv_file_with_its_rates_in_per_cent(build_of):
    edition, read = build_of("formulas"), []
    for number, caption, lines in pdf_blocks(edition):
        if number == "1.1":
            rate = {"3.0": "0.030", "4.5": "0.045"}[re.search(r"interest = (\S+)\s%", caption)[1]]
            read += [(rate, *entry) for entry in double_entry(lines)]
    assert sorted(read) == sorted(tuple(row.values()) for row in stored_rows(edition, "triangle"))


def test_a_folded_table_reads_on_from_one_fold_to_the_next(build_of):
    edition = build_of("formulas")
    lines = (line.split() for number, _, block in pdf_blocks(edition) if number == "2.1" for line in block)
    stored = [list(filter(None, row.values())) for row in stored_rows(edition, "narrow")]
    assert [line for line in lines if line and all(map(NUMBER.fullmatch, line))] == stored


def test_a_number_wider_than_the_page_runs_on_in_lines(build_of):
    edition = build_of("formulas")
    text = "".join("".join(texts(edition)).split())
    assert all(row["x"] + row["large"] in text for row in stored_rows(edition, "wide"))


def test_a_changed_digit_in_a_csv_file_is_noticed_by_each_of_these_tests(build_of, monkeypatch):
    honest = stored_rows

    def planted(edition, name):
        rows = honest(edition, name)
        if name == "universal":
            rows[700]["phi"] = rows[700]["phi"][:-1] + str((int(rows[700]["phi"][-1]) + 1) % 10)
        return rows

    monkeypatch.setitem(globals(), "stored_rows", planted)
    for check in (
        test_the_double_entry_tables_of_the_pdf_give_back_their_csv_files,
        test_every_number_of_every_table_is_in_the_pdf_in_its_row_and_in_order,
    ):
        with pytest.raises(AssertionError):
            check(build_of, "odd")
