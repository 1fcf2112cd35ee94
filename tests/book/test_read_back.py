"""The numbers on the pages, as a PDF viewer copies them and as a browser parses them, against the CSV files."""

import csv
import re
from itertools import product

import pypdfium2
import pytest
import tinyhtml5

from prym.book import contents, printed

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
    """(table number, caption, heading lines, row lines) for each block of the PDF."""
    for page in pypdfium2.PdfDocument(edition / "book" / "tables.pdf"):
        text = page.get_textpage().get_text_range().replace("\r", "")
        pattern = r"^Table (\d+\.\d+) (?!·)([^\n]*)\n(.*?)\n(?:Worst |Each row stands)"
        for number, caption, body in re.findall(pattern, text, re.MULTILINE | re.DOTALL):
            yield number, caption, body.split("\n")


def test_the_web_tables_hold_the_csv_cells_in_order(edition):
    for chapter in chapters(edition):
        page = tinyhtml5.parse((edition / "book" / f"{chapter.name}.html").read_bytes(), namespace_html_elements=False)
        for table in chapter.tables:
            rows = page.findall(f".//table[@data-table='{table.table.name}']/tbody/tr")
            expected = list(expected_lines(edition, chapter, table))
            assert len(rows) == len(expected)
            for row, (keys, cells) in zip(rows, expected, strict=True):
                assert [cell.findtext("a") for cell in row.findall("th[@class='n']")] == keys
                for shown, cell in zip(row.findall("td"), cells, strict=True):
                    assert "$" in cell or "".join(shown.itertext()).replace("−", "-") == cell


def test_the_double_entry_tables_of_the_pdf_give_back_their_csv_files(edition):
    tables = {chapter.table_number(table): table.table for chapter in chapters(edition) for table in chapter.tables}
    read = {name: {} for name in DOUBLE_ENTRY}
    for number, caption, lines in pdf_blocks(edition):
        if (name := tables[number].name) not in read:
            continue
        symbol, *section = re.fullmatch(r".*: (\w).*?(?:, α = (\S+))?", caption.strip()).groups()
        column = tables[number].columns[DOUBLE_ENTRY[name].index(symbol)].name
        across = lines[0].rpartition("= ")[2].replace("−", "-").split()
        for key, *cells in map(str.split, lines[1:]):
            if key != "0.00000":  # its blanks shift the cells; the next test reads that row
                for other, cell in zip(across, cells, strict=True):
                    assert read[name].setdefault((key, *filter(None, section), other, column), cell) == cell
    for name, cells in read.items():
        (table,) = (table for table in tables.values() if table.name == name)
        assert cells == {
            (*(row[axis.name] for axis in table.axes), column.name): row[column.name]
            for row in stored_rows(edition, name)
            for column in table.columns
            if row[table.axes[0].name] != "0.00000"
        }


def test_every_number_of_every_table_is_in_the_pdf_in_its_row_and_in_order(edition):
    lines = {}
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


def test_a_changed_digit_in_a_csv_file_is_noticed_by_each_of_these_tests(build_of, monkeypatch):
    edition, honest = build_of("A4"), stored_rows

    def planted(edition, name):
        rows = honest(edition, name)
        if name == "universal":
            rows[7000]["phi"] = rows[7000]["phi"][:-1] + str((int(rows[7000]["phi"][-1]) + 1) % 10)
        return rows

    monkeypatch.setitem(globals(), "stored_rows", planted)
    for check in (
        test_the_web_tables_hold_the_csv_cells_in_order,
        test_the_double_entry_tables_of_the_pdf_give_back_their_csv_files,
        test_every_number_of_every_table_is_in_the_pdf_in_its_row_and_in_order,
    ):
        with pytest.raises(AssertionError):
            check(edition)
