import pytest

from made_up_tables import SAMPLES
from prym.cli import main
from prym.lifetables import read


@pytest.fixture
def life_table(capsys):
    def run(name, *words):
        status = main(["life-table", str(SAMPLES / name), *words])
        return status, *capsys.readouterr()

    return run


def test_one_table_is_printed_as_clean_csv_with_its_notes_apart(life_table):
    status, out, err = life_table("soa.csv")
    assert (status, out) == (0, "age,q\n60,0.1\n61,0.2\n62,0.25\n63,0.5\n64,1\n")
    assert "prym: Sample – Male, ANB\nprym: Read q at ages 60 to 63" in err


def test_several_tables_are_listed_and_words_that_fit_several_are_an_error(life_table):
    status, out, _ = life_table("misread/first-sheet-chosen.xlsx")
    assert (status, out.count("  --table ")) == (0, 6)
    status, out, err = life_table("misread/first-sheet-chosen.xlsx", "--table", "males")
    assert (status, out, err.count("  --table ")) == (2, "", 3)


def test_the_options_reach_the_reader(life_table):
    _, out, _ = life_table("hmd.txt", "--table", "1990", "--column", "mx", "--holds", "m", "--unit", "100")
    assert float(out.splitlines()[1][3:]) == pytest.approx(0.0010526 / 1.0005263, rel=1e-15)
    assert len(out.splitlines()[1]) == len("60,0.00") + 20


@pytest.mark.parametrize(("name", "table"), [("soa_select.xml", "select"), ("misread/select-columns.csv", "select")])
def test_a_whole_select_table_is_read_back_from_what_is_printed(life_table, tmp_path, name, table):
    (tmp_path / "clean.csv").write_text(out := life_table(name, "--table", table)[1])
    assert out.startswith("age,q,q[x],q[x]+1\n")
    first, again = read(SAMPLES / name, table), read(tmp_path / "clean.csv", table)
    assert (again.first_age, again.q, again.select) == (first.first_age, first.q, first.select)
