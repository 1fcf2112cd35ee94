"""A short book on one's own basis: two whole builds, and the rest through the config that is written."""

import csv
import html
import json
import re
import shutil
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import yaml
from pypdfium2 import PdfDocument

import builds
import prym
from book_text import Text, words
from prym import files
from prym.book.printed import Printed
from prym.cli import main
from prym.proof.cells import prover
from prym.tables import compute, config

NAME = '=cmd|x <img src="red.svg"> $x^2$ $(touch hit) {{7*7}} "q" \'s'
OWN = ["life_table", "commutation", "single_life", "monthly", "joint_life"]


def life_table(path, first, last):
    rows = (f"{age},{min(0.0005 + 0.00003 * 1.1**age, 0.7):.5f}\n" for age in range(first, last + 1))
    path.write_text("age,qx\n" + "".join(rows))
    return path.name


def cells(path, column):
    with path.open(encoding="utf-8", newline="") as stream:
        return [row[column] for row in csv.DictReader(stream)]


def build(directory, *words):
    done = builds.run([sys.executable, "-m", "prym", "build", *words], directory)
    assert done.returncode == 0, done.stdout
    return done.stdout


@pytest.fixture(scope="module")
def named(tmp_path_factory):
    """The SULT from age 65 at 5 %, under a name full of markup."""
    directory = tmp_path_factory.mktemp("own book")
    (directory / "red.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><text y="20">fetched</text></svg>')
    basis = {"name": f"{NAME} 生命表 جدول", "first_age": 65, "A": "0.00022", "B": "2.7e-6", "c": "1.124"}
    (directory / "basis.yaml").write_text(yaml.safe_dump(basis))
    build(directory, "--basis", "basis.yaml", "--interest", "5%", "--out", ".")
    return directory


@pytest.fixture
def written(tmp_path, monkeypatch, capsys):
    """Run `prym build` up to Snakemake. Give the tables by name, or None if it is refused, and the messages."""
    monkeypatch.chdir(tmp_path)

    def launch(request, _):
        Path(request.directory).mkdir(exist_ok=True)
        shutil.copy(request.config, request.directory)
        return 0

    monkeypatch.setattr("prym.workflow.launch.run", launch)

    def run(words):
        status = main(["build", *words.split(), "--out", "out"])
        assert (status, Path("out").exists()) in [(0, True), (2, False)]
        edition = None if status else config.edition(yaml.safe_load(Path("out/own-book.yaml").read_text("utf-8")))
        return edition and {table.name: table for table in edition.tables}, capsys.readouterr().err

    return run


def assert_proved(table, rows):
    prove = prover(table)
    for row in compute.rows(table, range(min(rows, table.row_count))):
        keys = [Fraction(key) if axis.numeric else key for axis, key in zip(table.axes, row, strict=False)]
        assert prove(keys) == row[len(keys) :]


def test_the_book_holds_the_published_values_and_is_proved(named):
    assert cells(named / "tables/single_life.csv", "annuity_due")[0].startswith("13.5497")
    assert cells(named / "tables/joint_life.csv", "joint_10")[0].startswith("9.489")
    assert main(["verify", str(named / "tables")]) == 0


def test_the_cover_names_the_law_the_rate_and_the_file(named):
    cover = " ".join(PdfDocument(named / "book/tables.pdf")[0].get_textpage().get_text_range().split())
    assert all(fact in cover for fact in ("A = 0.00022", "% a year", "basis.yaml", files.sha256(named / "basis.yaml")))
    assert "φ" not in cover


def test_lahs_tables_are_stored_but_printed_only_on_request(named, written):
    assert (named / "tables/lah_poukka.csv").exists() and not (named / "book/lah.html").exists()
    assert written("--basis sult --interest 5% --print-lah")[0]["lah_poukka"].printed


def test_a_name_stays_text(named):
    pages = [path.read_text(encoding="utf-8") for path in named.glob("book/*.html")]
    assert NAME in html.unescape((named / "book/index.html").read_text(encoding="utf-8"))
    assert not any(re.search(r'<img src="red', page) for page in pages)
    text = "".join(
        "".join(page.get_textpage().get_text_range().split()) for page in PdfDocument(named / "book/tables.pdf")
    )
    assert all(piece in text for piece in ('<imgsrc="red.svg">', "$x^2$", "{{7*7}}"))
    assert "fetched" not in text
    assert not any("=cmd" in path.read_text(encoding="utf-8") for path in named.glob("tables/*.csv"))
    assert not list(named.rglob("hit"))


def test_a_book_from_a_life_table_has_the_tables_own_values_and_the_fitted_law(tmp_path, named, capsys):
    file = life_table(tmp_path / "old ages.csv", 60, 110)
    assert "closed with q = 1 at age 111" in build(tmp_path, "--life-table", file, "--interest", "5%", "--", "html")
    out = tmp_path / "prym-old-ages"
    rates = [*map(Fraction, cells(tmp_path / file, "qx")), 1]
    assert list(map(Fraction, cells(out / "tables/life_table.csv", "q"))) == rates
    assert cells(out / "tables/fitted_law.csv", "age") == list(map(str, range(60, 91)))
    assert "closed with q = 1 at age 111" in (out / "book/basis.html").read_text(encoding="utf-8")
    assert "<img" in (out / "book/fitted_law.html").read_text(encoding="utf-8")
    cover = (out / "book/index.html").read_text(encoding="utf-8").partition("</header>")[0]
    assert file in cover and files.sha256(tmp_path / file) in cover and "5\u202f% a year" in cover
    assert "Makeham" not in cover and "<math" not in cover
    assert main(["diff", str(named), str(out), "--json"]) == 1
    verdict = json.loads(capsys.readouterr().out)["changes"][0]["verdict"]
    assert (verdict["old_right"], verdict["new_right"]) == (True, True)


@pytest.mark.parametrize(
    "words",
    [
        "--basis s=0.95,g=1,c=1.1 --interest 0",
        "--basis s=0.9,g=0.5,c=2 --interest 25%",
        "--basis A=0.02,B=0 --interest -1%",
        "--basis A=0,B=1e-4,c=1.08 --interest 0",
    ],
)
def test_exact_ties_and_the_special_laws_are_computed_as_they_are_proved(written, words):
    tables, _ = written(words)
    for name in OWN:
        assert_proved(tables[name], 6)


@pytest.mark.parametrize(("first", "last"), [(0, 20), (98, 99)])
def test_a_short_table_makes_a_book(written, tmp_path, first, last):
    tables, notes = written(f"--life-table {life_table(tmp_path / 'short.csv', first, last)} --interest 3%")
    assert tables["life_table"].row_count == last - first + 2
    assert ("fitted_law" in tables) != ("The chapter on the fitted law is left out" in notes)
    for table in tables.values():
        assert_proved(table, 3)


def text_of(tables, directory):
    for name in OWN:
        (directory / f"{name}.csv").write_text(compute.csv_text(tables[name]), encoding="utf-8")
    return Text([Printed(tables[name], directory / f"{name}.csv", "") for name in OWN])


@pytest.mark.parametrize(
    ("given", "stated", "one_life"),
    [
        ({"basis": "sssm", "age_shift": 70}, "after selection", False),
        ({"life_table": "old.csv", "multiplier": "1.5"}, "multiplied by 1.5", True),
        ({"life_table": "old.csv", "improvement": "1%", "base_year": 2010, "year": 2025}, "those in 2025", False),
    ],
)
def test_a_book_on_adjusted_mortality_says_so_and_its_example_holds(written, tmp_path, given, stated, one_life):
    life_table(tmp_path / "old.csv", 80, 110)
    (tmp_path / "basis.yaml").write_text(yaml.safe_dump(given))
    tables, _ = written("--basis basis.yaml --interest 4%")
    text = text_of(tables, tmp_path)
    cover, chapter = words(text.page("index").find("header")), text.page("basis")
    assert stated in cover
    assert all(files.sha256(tmp_path / name) in cover for name in ["basis.yaml", *[given.get("life_table")]] if name)
    assert ("must not combine two rows" not in words(chapter)) == one_life
    read, true = ([float(words(cell)) for cell in chapter.iterfind(f".//td[@class='{k}']")] for k in ("read", "true"))
    assert len(read) == 3 and read == pytest.approx(true, abs=2e-5)
    age = int(tables["monthly"].axis("age").keys[0])
    monthly = prym.basis(tmp_path / "basis.yaml").annuity(age, 0.04, timing="due", per_year=12)
    assert cells(tmp_path / "monthly.csv", "annuity_due")[0] == f"{monthly:.5f}"


def test_the_options_of_reading_are_taken_and_recorded(written, tmp_path):
    rows = "".join(f"{age},{age - 50},{age - 55}\n" for age in range(60, 70))
    (tmp_path / "rates.csv").write_text(f"age,first,second\n{rows}")
    tables, _ = written("--life-table rates.csv --column second --holds q --unit 1000 --interest 3%")
    assert Fraction(tables["life_table"].parameters["basis"]["q"][0]) == Fraction(5, 1000)
    assert "column: second; holds: q; unit: 1000" in words(text_of(tables, tmp_path).page("index").find("header"))


def test_different_books_get_different_directories(written, tmp_path):
    rows = "".join(f"{age},0.{age},0.{age - 9}\n" for age in range(60, 64))
    (tmp_path / "both.csv").write_text(f"Life table {'of the whole realm ' * 5}\nage,male qx,female qx\n{rows}")
    sources = [f"--life-table both.csv --table {sex}" for sex in "mf"] + [f"--basis A=0.{n},B=0" for n in (1, 2)]
    for source in sources:
        assert main(["build", *source.split(), "--interest", "3%"]) == 0
    assert len(list(tmp_path.glob("prym-*/own-book.yaml"))) == 4


@pytest.mark.parametrize("rates", ["5%,-1%,0", "0.05,-0.01,0", "5% --interest -1% --interest 0 --interest 0.05"])
def test_several_rates_are_sorted_and_the_first_is_the_base(written, rates):
    tables, _ = written(f"--basis sult --interest {rates}")
    assert list(tables["single_life"].axis("interest").keys) == ["-0.01", "0.00", "0.05"]
    assert tables["lah_poukka"].parameters["base_interest"] == "0.05"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--basis sult", "--interest is missing"),
        ("--basis sult --interest 5", "write 5% or 0.05"),
        ("--basis sult --interest 3,5%", "a decimal point"),
        ("--interest 5%", "goes with --basis"),
        ("--basis sult --interest 5% --table male", "--life-table"),
        ("--basis A=0,B=1e-5,c=1 --interest 5%", "c must be above 1"),
        ("--basis A=0.02,B=0 --interest -3%", "--interest: the value is infinite"),
        ("--basis sult --interest 5% --paper A5", "--paper: 'A5'"),
        ("--life-table absent.csv --interest 5%", "absent.csv"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(written, words, message):
    tables, messages = written(words)
    assert tables is None
    assert message in messages
