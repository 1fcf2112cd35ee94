import bz2
import gzip
import lzma
import re
import zipfile
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from made_up_tables import SAMPLES, listed, refusal, workbook
from prym.errors import InputError
from prym.lifetables import read

MALE = tuple(map(Fraction, ["0.1", "0.2", "0.25", "0.5", "1"]))
FEMALE = tuple(map(Fraction, ["0.05", "0.1", "0.2", "0.4", "1"]))
PLAIN = "age,qx\n60,0.1\n61,0.2\n62,0.25\n63,0.5\n"


def offered(path):
    return {option: read(path, option).q for option in listed(path)}


@pytest.mark.parametrize("name", ["soa.csv", "soa.xml"])
def test_an_soa_table_is_read_with_its_name_and_closed_a_year_later(name):
    reading = read(SAMPLES / name)
    assert (reading.name, reading.first_age, reading.q) == ("Sample – Male, ANB", 60, MALE)
    assert "ages 60 to 63" in reading.notes[0]
    assert "q = 1 at age 64: those who reach 64, 27 % of lives aged 60" in reading.notes[-1]


@pytest.mark.parametrize("name", ["soa_select.csv", "soa_select.xml"])
def test_a_select_life_runs_along_its_row_and_then_down_the_ultimate_table(name):
    assert offered(SAMPLES / name) == {
        "ultimate": MALE,
        "select": MALE,
        "select,59": (Fraction("0.01"), Fraction("0.05"), *MALE[1:]),
        "select,60": (Fraction("0.02"), Fraction("0.15"), *MALE[2:]),
    }


@pytest.mark.parametrize(
    ("name", "options"),
    [("ssa.csv", ["1990", "2020"]), ("hmd.txt", ["1990", "2020"]), ("destatis.csv", ["mannlich", "weiblich"])],
)
def test_each_table_of_a_national_file_is_listed_with_the_option_that_picks_it(name, options):
    assert offered(SAMPLES / name) == dict(zip(options, [MALE, FEMALE], strict=True))


def test_a_workbook_offers_each_sex_of_each_sheet(tmp_path):
    head = [["National Life Tables"], [], ["Age", "Males", None, None, "Females"], ["x", "mx", "qx", None, "mx", "qx"]]
    body = [[60 + i, 0.7, float(MALE[i]), None, 0.7, float(FEMALE[i])] for i in range(4)]
    path = tmp_path / "ons.xlsx"
    workbook(path, {"Notation": [["qx"], ["is a rate"]], "2017-2019": head + body, "2016-2018": head + body[1:]})
    assert offered(path) == {
        "2017-2019,males": MALE,
        "2017-2019,females": FEMALE,
        "2016-2018,males": MALE[1:],
        "2016-2018,females": FEMALE[1:],
    }
    assert read(path, "Female 2016–2018").name == "National Life Tables, 2016-2018, Females"
    assert "fits 2 life tables" in refusal(path, "male")
    assert "fits none" in refusal(path, "2015")


def test_an_old_excel_workbook_is_read():
    assert read(SAMPLES / "old_excel.xls", column="qx").q == MALE


def test_an_old_excel_column_shown_and_headed_as_per_cent_is_divided_once():
    assert read(SAMPLES / "per_cent.xls").q == MALE


def test_cells_formatted_as_per_cent_are_divided_once(tmp_path):
    path = tmp_path / "table.xlsx"
    book = workbook(path, {"Sheet": [["Age", "qx (%)"], *([60 + i, float(MALE[i])] for i in range(4))]})
    for cell in book["Sheet"]["B"]:
        cell.number_format = "0.0%"
    book.save(path)
    assert read(path).q == MALE


def test_an_option_that_the_only_table_does_not_bear_out_is_refused(saved):
    assert "one life table" in refusal(saved(PLAIN), "female")


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "60 0.1\n61 0.2\n62 0.25\n63 0.5\n64+ 1\n",
        "Table 3 of 2020\n\nAGE\tQ(X)\n60\t.1\n\n61\t2E-1\n62\t25%\n63\t0.5\n\nSource: 12 offices\n1\tProvisional\n",
        "Alter;q in ‰\n60;100,0\n61;200,0\n62;250,0\n63;500,0\n",
        "x 1000 qx lx\n60 100 9\n61 200 8\n62 250 7\n63 500 6\n",
        "Age (years)  q per mille\n60 100\n61 200\n62 250\n63 500\n",
        "age,1000qx\n60,100\n61,200\n62,250\n63,500\n",
        "age,qx*1000\n60,100\n61,200\n62,250\n63,500\n",
        "age,q_per_mille\n60,100\n61,200\n62,250\n63,500\n",
        "age,qx\n,per 1000\n60,100\n61,200\n62,250\n63,500\n",
        "Rates per mille\nage,q\n60,100\n61,200\n62,250\n63,500\n",
        "age,lx\n60,1000\n61,900\n62,720\n63,540\n64,270\n65,0\n66,0\n",
        "60,1000\n61,900\n62,720\n63,540\n64 and over,270\n",
        'Age,Lx,lx\n60,7,"2,000"\n61,6,"1,800"\n62,5,"1,440"\n63,4,"1,080"\n64,3,540\n',
        "x;l\n60;2.000\n61;1.800\n62;1.440\n63;1.080\n64;540\n",
        "x   l\n60   2 000\n61   1 800\n62   1 440\n63   1 080\n64     540\n",
        "age,px\n60,0.9\n61,0.8\n62,0.75\n63,0.5\n",
        ",qx,age\n0,0.5,63.0\n1,0.25,62.0\n2,0.2,61.0\n3,0.1,60.0\n",
        "age,qx\n60,0.1\n61,0.2\nPage 2\nage,qx\n62,0.25\n63,0.5\n",
        "x,qx,x,qx\n60,0.1,62,0.25\n61,0.2,63,0.5\n",
        "age,qx\n59,\n60,0.1\n61,0.2\n62,0.25\n63,0.5\n64,-\nTotal,1.05\n",
        "Age (years),Probability of dying between ages x and x + 1\n60–61,0.1\n61–62,0.2\n62–63,0.25\n63–64,0.5\n",
        "age,qx\n6.0E+01,0.1\n6.1E+01,0.2\n6.2E+01,0.25\n6.3E+01,0.5\n\nClosing rate,1\n",
        "age,qx,remark\n60,0.1,\n61,0.2,\n62,0.25,\n63,0.50,mortality rate revised\n",
        "age qx\n60\u00a00.1\n61 0.2\n62 0.25\n63 0.5\n",
        '"age" "qx"\n"1" 60 0.1\n"2" 61 0.2\n"3" 62 0.25\n"4" 63 0.5\n',
        "age,Rate per 1000\n60,100\n61,200\n62,250\n63,500\n",
        "age,AM92\n60,0.1\n61,0.2\n62,0.25\n63,0.5\n",
        "Ikä,qx\n60,0.1\n61,0.2\n62,0.25\n63,0.5\n",
        "age,qx,flag\n60,0.1,e\n61,0.2,p\n62,0.25,p\n63,0.5,e\n",
        "age,qx\n60,0.1\n61,0.2\n62,0.25\n63,0.5\n64,1\n65,1\n",
    ],
)
def test_a_plain_table_reads_the_same_however_it_is_typed(saved, text):
    reading = read(saved(text))
    assert (reading.first_age, reading.q) == (60, MALE)


def test_rates_that_can_only_be_per_mille_are_read_so_with_a_note(saved):
    reading = read(saved("age,q\n90,100\n91,200\n92,250\n93,500\n"))
    assert reading.q == MALE
    assert "per mille" in reading.notes[0]


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("age,male,female", "{x},{m},{f}"),
        ("age,qx_male,qx_female", "{x},{m},{f}"),
        ("Age Male qx Female qx", "{x} {m} {f}"),
        ("Male Female\nAge qx qx", "{x} {m} {f}"),
        (",,Male,,Female\nage,qx,ex,qx,ex", "{x},{m},9,{f},9"),
        ("Male,,,Female,\nage,qx,,age,qx", "{x},{m},,{x},{f}"),
        ("sex,age,qx", "male,{x},{m}\nfemale,{x},{f}"),
    ],
)
def test_two_sexes_are_never_mixed_or_guessed(saved, head, row):
    lines = [row.format(x=60 + i, m=float(MALE[i]), f=float(FEMALE[i])) for i in range(4)]
    assert offered(saved("\n".join([head, *lines]))) == {"male": MALE, "female": FEMALE}


@pytest.mark.parametrize("second_head", ["age,qx\n", ""])
def test_tables_one_below_another_go_by_their_titles(saved, second_head):
    text = f"Men\n{PLAIN}\nWomen\n{second_head}60,0.05\n61,0.1\n62,0.2\n63,0.4\n"
    assert offered(saved(text)) == {"men": MALE, "women": FEMALE}


def test_tables_that_nothing_tells_apart_are_numbered(saved):
    assert offered(saved(PLAIN + PLAIN)) == {"1": MALE, "2": MALE}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.25", "1.25", "line 4: q at age 62 is 1.25, outside 0 to 1"),
        ("0.25", "−0.25", "line 4: q at age 62 is −0.25, outside 0 to 1"),
        ("0.25", "1", "line 4: q at age 62 is 1, so no one lives on"),
        ("0.25", "", "line 4: q at age 62 is missing"),
        ("0.25", "0,25", "line 4: the row has more cells than headings"),
        ("0.1", "O.1", 'line 2: q at age 60 is "O.1"'),
        ("0.5", "0.5x", 'line 5: q at age 63 is "0.5x"'),
        ("61,0.2\n", "", "line 3: age 61 is missing"),
        ("62", "61", "line 4: age 61 is repeated; it is also at line 3"),
        ("63", "6E", 'line 5: "6E" is not a whole age'),
        ("60", "6O", 'line 2: "6O" is not a whole age'),
        ("60", "n/a", 'line 2: "n/a" is not a whole age'),
        ("63", "#REF!", 'line 5: "#REF!" is not a whole age'),
        ("62", "62.5", 'line 4: "62.5" is not a whole age'),
        ("62", "", "line 4: the age is missing"),
        ("63", "63-67", "line 5: 63-67 is a group of ages"),
        ("qx", "lx", "line 3: l at age 61 is 0.2, rising from 0.1"),
        (",0.", ",3.", 'head the column "1000 qx"'),
    ],
)
def test_a_faulty_row_is_refused_by_its_line(saved, old, new, message):
    assert message in refusal(saved(PLAIN.replace(old, new)))


@pytest.mark.parametrize(
    "content",
    [
        "Dear reader,\nthis is a letter.\n",
        "xi,alpha,phi\n1,1,0.59\n2,1,0.36\n3,1,0.26\n",
        "id,score\n1,0.1\n2,0.2\n3,0.3\n4,0.4\n",
        "x,y\n1,0.1\n2,0.2\n3,0.3\n4,0.4\n",
        "age,height\n1,75\n2,87\n3,95\n4,102\n",
        "age,salary\n61,50000\n62,40000\n63,30000\n",
        PLAIN.replace("qx", "mx"),
        "age,ex\n60,20.1\n61,19.3\n62,18.4\n",
        "age,qx\n60,0.1\n",
        "<html><body>Please log in</body></html>",
        (SAMPLES / "soa.xml").read_text("utf-8").replace("Insured Lives Mortality", "Projection Scale"),
    ],
)
def test_what_is_no_life_table_is_refused(saved, content):
    assert "is not a life table" in refusal(saved(content))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ".xls"),
        (b"PK\x03\x04 cut short", "damaged"),
        (gzip.compress(PLAIN.encode(), mtime=0)[:-9], "damaged"),
        ((SAMPLES / "soa.xml").read_bytes()[:-30], "not well-formed"),
        ((SAMPLES / "soa.csv").read_bytes().replace(b"63,0.50000", b""), "age 63 is missing"),
    ],
    ids=["empty", "pdf", "xls", "zip", "gzip", "xml", "soa"],
)
def test_a_damaged_or_foreign_file_is_named_as_such(saved, content, message):
    assert message in refusal(saved(content))


def test_xml_entities_are_not_expanded(saved):
    text = (SAMPLES / "soa.xml").read_text("utf-8").replace("<XTbML>", '<!DOCTYPE XTbML [<!ENTITY q "0.1">]><XTbML>')
    assert "entities" in refusal(saved(text.replace("0.10000", "&q;")))


def test_a_packed_table_is_read(saved, tmp_path):
    with zipfile.ZipFile(tmp_path / "tables.zip", "w") as archive:
        archive.writestr("README.txt", "Tables of 2020.")
        archive.writestr("tables/males.csv", PLAIN)
    assert read(tmp_path / "tables.zip").q == read(saved(gzip.compress(PLAIN.encode()))).q == MALE


def test_a_workbook_is_read_from_within_a_zip_file(tmp_path):
    with zipfile.ZipFile(tmp_path / "tables.zip", "w") as archive:
        archive.write(SAMPLES / "old_excel.xls", "table.xls")
    assert read(tmp_path / "tables.zip", column="qx").q == MALE


@pytest.mark.parametrize("level", [1, 5, 9])
@pytest.mark.parametrize("pack", [bz2.compress, lambda data, level: lzma.compress(data, preset=level // 3)])
def test_bzip2_and_xz_are_unpacked_at_any_level(saved, pack, level):
    assert read(saved(pack(PLAIN.encode(), level))).q == MALE


def test_a_file_over_50_mb_is_refused_packed_or_not(saved, tmp_path):
    large = PLAIN.encode().ljust(50_000_001, b"\n")
    with zipfile.ZipFile(tmp_path / "large.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("[Content_Types].xml", large)
    for path in (saved(large), saved(gzip.compress(large, 1), "table.gz"), tmp_path / "large.xlsx"):
        assert "over 50 MB" in refusal(path)


@pytest.mark.parametrize(
    ("line", "count"), [("\n", 1_100_000), ("1,2" + "," * 98 + "\n", 30_001)], ids=["lines", "cells"]
)
def test_a_file_of_too_many_lines_or_cells_is_refused(saved, line, count):
    assert "too large" in refusal(saved(PLAIN + line * count))


def test_a_name_holds_no_control_characters(saved):
    assert read(saved(f"Life table \x1b[2J<b>\n{PLAIN}")).name == "Life table [2J<b>"


@given(st.lists(st.integers(1, 99999), min_size=2, max_size=30), st.integers(0, 90), st.sampled_from(";\t "))
def test_any_rates_come_back_exactly(tmp_path_factory, units, first_age, separator):
    path = tmp_path_factory.mktemp("table") / "q.txt"
    lines = [f"{age}{separator}0,{unit:05}" for age, unit in enumerate(units, first_age)]
    path.write_text("\n".join([f"x{separator}qx", *lines]))
    reading = read(path, holds="q")
    assert (reading.first_age, reading.q) == (first_age, (*(Fraction(unit, 100000) for unit in units), 1))


@given(st.sampled_from(sorted(SAMPLES.rglob("*.*"))), st.integers(0, 1500), st.integers(0, 40), st.binary(max_size=3))
def test_a_mangled_file_is_read_or_refused_in_words(tmp_path_factory, sample, start, length, insert):
    path = tmp_path_factory.mktemp("table") / sample.name
    data = sample.read_bytes()
    path.write_bytes(data[: start % len(data)] + insert + data[start % len(data) + length :])
    try:
        assert read(path).q[-1] == 1
    except InputError as error:
        assert sample.name in str(error)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (PLAIN.replace("60,", '"60\n(a)",'), 2),
        (PLAIN.replace("60,0.1\n", "60*,0.1\n\n"), 2),
        (PLAIN + "\n64 plus,0.9\n", 7),
    ],
)
def test_a_first_or_last_row_with_a_damaged_age_is_refused_also_when_it_stands_apart(saved, text, line):
    assert re.search(f"line {line}: .* is not a whole age", refusal(saved(text)))


def test_ages_without_a_value_at_the_end_are_named(saved):
    notes = read(saved(PLAIN + "64,n/a\n65,\n")).notes
    assert "The rows above age 63, as far as age 65, have no q and are left out." in notes
