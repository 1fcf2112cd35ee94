import pytest

from prym import files
from prym.cli import main
from prym.reading import yaml_files
from prym.tables import compute, config, package

CONFIG = "tables:\n  prym:\n    xi: 1(1)3\n    alpha: 0(1)1\n    digits: 6\n  stransky:\n    x: 1(1)2\n"


def build(root, text=CONFIG, change=lambda table: table):
    for old in root.glob("tables/*"):
        old.unlink()
    (root / "config.yaml").write_text(text)
    tables = {table.name: change(table) for table in config.edition(yaml_files.load(root / "config.yaml")).tables}
    for name, table in tables.items():
        files.write(root / f"tables/{name}.csv", compute.csv_text(table))
    hashes = {name: files.sha256(root / f"tables/{name}.csv") for name in tables}
    files.write(root / "tables/datapackage.json", package.dumps(package.Package("Title", tables, hashes)))


def edit(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))


@pytest.fixture
def verify(tmp_path, monkeypatch, capsys):
    build(tmp_path)
    monkeypatch.chdir(tmp_path)

    def run(*words):
        status = main(["verify", *words])
        output = capsys.readouterr()
        return status, output.out + output.err

    return run


@pytest.mark.parametrize("words", [(), ("tables",), (".",)])
def test_a_right_edition_passes_and_its_cells_are_counted(verify, words):
    status, output = verify(*words)
    assert status == 0
    assert "Passed: 2 tables, 20 cells proved, 0 only checked, 0 copied" in output


def test_a_wrong_cell_is_named_beside_the_hash_and_left_as_it_is(verify, tmp_path):
    edit(tmp_path / "tables/prym.csv", b"0.367879", b"0.367880")
    status, output = verify()
    assert status == 1
    assert "prym: xi=1, alpha=0: Q: stored 0.367880, right 0.367879\nprym: prym.csv does not have the hash" in output
    assert "stransky: 8 cells proved" in output
    assert "0.367880" in (tmp_path / "tables/prym.csv").read_text()


def test_a_wrong_cell_is_found_in_a_large_table_whose_hash_is_right(verify, tmp_path):
    build(tmp_path, "tables:\n  universal:\n    log10_xi: -1(0.05)1\n    alpha: 1(0.01)2\n    digits: 8\n")
    path = tmp_path / "tables/universal.csv"
    before = files.sha256(path)
    edit(path, b"\n0.00,1.00,0.59634736", b"\n0.00,1.00,0.59634737")
    edit(tmp_path / "tables/datapackage.json", before.encode(), files.sha256(path).encode())
    wrong = "universal: log10_xi=0.00, alpha=1.00: phi: stored 0.59634737, right 0.59634736"
    assert verify() == (1, f"{wrong}\nThere is no book of prym's in book, so none was checked.\nFailed: 1 fault.\n")


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("tables/prym.csv", b"\n", b"\r\n", "CRLF"),
        ("tables/prym.csv", b"0.367879", b'"0.367879"', "does not have the hash"),
        ("config.yaml", b"xi: 1(1)3", b"xi: 1(1)4", "the grid of xi: 1(1)3 in datapackage.json, but 1(1)4 by"),
        ("config.yaml", b"xi: 1(1)3", b"xi: 2(1)4", "the grid of xi"),
        ("config.yaml", b"  stransky:\n    x: 1(1)2\n", b"", "does not ask for it"),
        ("config.yaml", b"tables:\n", b"tables:\n  gram:\n", "does not list it"),
    ],
)
def test_a_resaved_file_or_a_changed_config_is_one_fault(verify, tmp_path, name, old, new, message):
    edit(tmp_path / name, old, new)
    status, output = verify()
    assert status == 1
    assert message in output
    assert output.endswith("Failed: 1 fault.\n")


def test_the_given_config_is_compared_in_digits_but_not_in_spelling(verify, tmp_path):
    (tmp_path / "other.yaml").write_text(CONFIG.replace("1(1)3", "1, 2, 3"))
    assert verify("--config", "other.yaml")[0] == 0
    edit(tmp_path / "other.yaml", b"digits: 6", b"digits: 7")
    assert "the digits of phi: 6 significant digits" in verify("--config", "other.yaml")[1]


def test_another_basis_in_the_config_is_a_fault(verify, tmp_path):
    build(tmp_path, "tables:\n  blaschke:\n    basis: af\n    age: 30\n    interest: 0.05\n")
    assert verify()[0] == 0
    edit(tmp_path / "config.yaml", b"af", b"dormoy")
    status, output = verify()
    assert status == 1
    assert "c of the basis: 1.0916817 in datapackage.json, but 1.09648 by" in output


def test_missing_and_unlisted_files_are_faults(verify, tmp_path):
    (tmp_path / "tables/prym.csv").rename(tmp_path / "tables/old.csv")
    status, output = verify()
    assert status == 1
    assert "prym.csv is missing" in output
    assert "old.csv is not listed" in output


def test_a_grid_far_beyond_its_file_is_refused_at_once(verify, tmp_path):
    edit(tmp_path / "tables/datapackage.json", b"1(1)3", b"1(1)3000000000000")
    assert "far too short" in verify()[1]


def test_bad_input_has_status_two(verify, tmp_path):
    assert verify("nowhere") == (2, "prym: nowhere is not a directory of tables: it has no datapackage.json\n")
    assert verify("--config", "nothing.yaml")[0] == 2
    edit(tmp_path / "config.yaml", b"digits", b"digit")
    status, output = verify()
    assert status == 2
    assert "config.yaml: tables.prym.digit: unknown key" in output


FORMULAS = """tables:
  errata:
    axes: {n: 1(1)3, m: 1(1)3}
    where: m <= n
    columns:
      source: {formula: n / m, decimals: 2}
"""


def test_a_formula_table_is_proved_whatever_its_name(verify, tmp_path):
    build(tmp_path, FORMULAS)
    status, output = verify()
    assert (status, "6 cells proved, 0 only checked, 0 copied" in output) == (0, True)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("config.yaml", b"n / m", b"m / n", "the formula of source: n / m in datapackage.json, but m / n"),
        ("config.yaml", b"m <= n", b"m < n", "the parameter where"),
        ("tables/datapackage.json", b"source = n / m", b"source = m / n", "description is"),
        ("tables/datapackage.json", b'"errata.csv"', b'"other.csv"', "path is"),
        ("tables/datapackage.json", b'"formula": "n / m"', b'"formula": "m / n"', "stored 2.00, right 0.50"),
    ],
)
def test_what_is_said_of_a_formula_table_is_judged(verify, tmp_path, name, old, new, message):
    build(tmp_path, FORMULAS)
    edit(tmp_path / name, old, new)
    status, output = verify()
    assert (status, message in output) == (1, True), output


def test_an_edition_verifies_without_the_files_that_its_config_names(verify, tmp_path):
    (tmp_path / "mine.yaml").write_text("A: 0.001\nB: 0.0001\nc: 1.1\n")
    build(tmp_path, "tables:\n  blaschke:\n    basis: mine.yaml\n    age: 30\n    interest: 0.05\n")
    (tmp_path / "mine.yaml").unlink()
    status, output = verify()
    assert (status, "mine.yaml" in output, "no config was compared" in output) == (0, True, True)
    assert verify("--config", "config.yaml")[0] == 2
