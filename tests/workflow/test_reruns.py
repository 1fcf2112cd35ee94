"""What Snakemake does again, and what it leaves."""

import shutil

import pytest

from builds import SMALL, configure, edit, jobs, products, prym_build, snakemake, snapshot
from prym.workflow import places

PUBLISHING = "Moving the proved tables into tables/"


def shard_times(path):
    return {file.name: file.stat().st_mtime_ns for file in (path / places.SHARDS).iterdir()}


def test_a_bare_snakemake_is_brief_and_ends_by_naming_the_book(reference):
    lines = (reference / "output.txt").read_text().splitlines()
    assert len(lines) < 120
    assert lines[-1] == "The book is book/tables.pdf and book/index.html"


def test_a_second_run_does_nothing_and_still_names_the_book(built):
    output = snakemake(built)
    assert "Nothing to be done" in output and output.endswith("book/index.html\n")


@pytest.mark.parametrize("lost", [None, ".snakemake"])
def test_a_changed_grid_is_made_again_and_the_other_tables_are_not(built, lost):
    if lost:
        shutil.rmtree(built / lost)
    configure(built, SMALL | {"stransky": {"x": "1(1)3"}})
    output = snakemake(built, "verify")
    assert jobs(output) == {"Computing stransky", "Proving stransky", PUBLISHING}
    assert ("Params have changed" in output) == (lost is None)
    assert len((built / "tables/stransky.csv").read_text().splitlines()) == 4


def test_a_job_of_several_tables_redoes_only_the_one_that_is_new_or_forced(built):
    before = shard_times(built)
    configure(built, SMALL | {"de_moivre": None})
    assert "Computing prym, de_moivre" in jobs(snakemake(built, "verify", "--cores", "2"))
    added = shard_times(built)
    assert before.items() < added.items()
    snakemake(built, "--force", "tables/de_moivre.csv")
    assert [name[:9] for name, time in shard_times(built).items() if time != added[name]] == ["de_moivre"] * 2


@pytest.mark.parametrize(
    ("words", "redone", "left"),
    [
        ("--forcerun compute", "Computing prym", None),
        ("--force verify", "Proving prym", "Computing prym"),
        ("--force html", "Writing the pages", "Binding book/tables.pdf"),
        ("--force book/tables.pdf", "Setting the pages for print, share 1-of-2", "Proving prym"),
    ],
)
def test_forcing_a_target_plans_its_work(built, words, redone, left):
    planned = jobs(snakemake(built, "--dry-run", *words.split()))
    assert redone in planned and left not in planned


def test_a_rebuilt_book_has_the_bytes_of_one_built_from_nothing(built, reference):
    configure(built, {"prym": SMALL["prym"], "lagrange": None, "stransky": {"x": "1(0.01)3"}})
    snakemake(built)
    configure(built)
    (built / "book/figures/prym.svg").unlink()
    snakemake(built, "book/tables.pdf")
    assert products(built) == products(reference)


def test_a_dry_run_or_a_listing_with_another_config_changes_nothing(built):
    before = snapshot(built)
    assert "Computing life_table" in prym_build(built, "--basis", "sult", "--interest", "5%", "--out", ".", "-n")
    assert "compute_shard" in snakemake(built, "--list-rules", "--config", "paper=Letter")
    prym_build(built, "--out", "new/book", "--", "--dry-run")
    assert snapshot(built) == before


def test_deleting_all_output_takes_only_a_named_file_and_everything_is_then_redone(built, reference):
    before = shard_times(built)
    edit(built / "tables/prym.csv", "0.1,1.00,2.01", "0.1,1.00,2.02")
    snakemake(built, "all", "tables/prym.csv", "--delete-all-output")
    assert products(reference).keys() - products(built).keys() == {"tables/prym.csv"}
    assert "0.1,1.00,2.02" in (built / "kept/prym.csv").read_text()
    snakemake(built, "verify")
    assert not before.items() & shard_times(built).items()


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("config.yaml", "alpha", "alfa", "config.yaml: tables.prym.alfa: unknown key; did you mean alpha?"),
        ("config.yaml", "tables:", "tables:\n  t: {axes: {x: 1}, columns: {y: {formula: epx(x), decimals: 1}}}", "exp"),
        ("tables/datapackage.json", '"format_version": 1', '"format_version": 7', "format version 7 is newer"),
    ],
)
def test_bad_input_stops_the_build_before_any_work(built, file, old, new, message):
    edit(built / file, old, new)
    before = snapshot(built)
    assert message in snakemake(built, status=2)
    assert snapshot(built) == before
