import pytest

from builds import SMALL, configure, edit, jobs, products, snakemake

PAGES = {"Writing book/index.html", "Setting the", "Writing book/tables.pdf"}
AFTER_THE_TABLES = {"Moving the", "Drawing the", *PAGES}


def test_a_second_run_does_nothing(built):
    assert "Nothing to be done" in snakemake(built)


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        ("templates/chapters/prym.html.j2", "{% block what %}", "{% block what %}New.", PAGES),
        ("templates/print.css", "10pt", "11pt", PAGES),
        ("config.yaml", "tables:", "paper: Letter\ntables:", PAGES),
        ("config.yaml", "tables:", "# a remark\ntables:", set()),
        (
            "config.yaml",
            "(0.1)2.0\n    alpha",
            "(0.1)3.0\n    alpha",
            {"Computing prym", "Proving prym"} | AFTER_THE_TABLES,
        ),
        ("config.yaml", "  prym:", "  prym:\n    printed: false", AFTER_THE_TABLES),
        (
            "pipeline/prym/special/tauber.py",
            '"""\n',
            '"""\n\n',
            {"Computing stransky", "Proving stransky"} | AFTER_THE_TABLES,
        ),
        ("pipeline/prym/proof/definitions/prym.py", '"""\n', '"""\n\n', {"Proving prym"} | AFTER_THE_TABLES),
        ("pipeline/prym/book/plots.py", '"""\n', '"""\n\n', {"Drawing the"} | PAGES),
        ("pipeline/prym/cli/fit.py", '"""\n', '"""\n\n', set()),
    ],
    ids=["text", "style", "paper", "comment", "grid", "printed", "formula", "proof", "figure", "unrelated"],
)
def test_a_change_reruns_what_depends_on_it_and_no_more(built, file, old, new, expected):
    edit(built / file, old, new)
    assert jobs(snakemake(built, "--dry-run")) == expected


def test_a_changed_basis_file_recomputes_its_table(built):
    (built / "mine.yaml").write_text("A: 0.001\nB: 0.00005\nc: 1.1\n")
    configure(built, SMALL | {"blaschke": {"basis": "mine.yaml", "age": "60", "interest": "0.03"}})
    snakemake(built, "verify")
    edit(built / "mine.yaml", "1.1", "1.11")
    assert jobs(snakemake(built, "tables/blaschke.csv")) == {"Computing blaschke", "Proving blaschke", "Moving the"}


def test_edited_and_lost_files_are_made_again(built, reference):
    untouched = (built / "tables/stransky.csv").stat().st_mtime_ns
    edit(built / "tables/prym.csv", "0.1,1.00,2.01", "0.1,1.00,2.02")
    (built / "book/figures/prym.svg").unlink()
    snakemake(built, "book/tables.pdf")
    assert products(built) == products(reference)
    assert (built / "tables/stransky.csv").stat().st_mtime_ns == untouched


def test_going_back_to_an_earlier_config_brings_its_tables_back(built, reference):
    configure(built, {"prym": SMALL["prym"] | {"digits": 5}})
    snakemake(built, "html")
    assert not [name for name in products(built) if "stransky" in name]
    assert (built / "work/retired/stransky.csv").exists()
    configure(built)
    snakemake(built)
    assert products(built) == products(reference)


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("config.yaml", "alpha", "alfa", "config.yaml: tables.prym.alfa: unknown key; did you mean alpha?"),
        ("config.yaml", "  prym:", "\tprym:", "config.yaml, line 2"),
        ("tables/datapackage.json", '"format_version": 1', '"format_version": 7', "format version 7 is newer"),
    ],
)
def test_bad_input_stops_the_build_before_any_work(built, file, old, new, message):
    edit(built / file, old, new)
    before = products(built)
    output = snakemake(built, status=2)
    assert message in output
    assert not jobs(output)
    assert products(built) == before


def test_files_that_are_not_ours_are_left_alone(built):
    theirs = [
        built / name for name in ("work/prym/notes/a.txt", "tables/mine.csv", "book/tables/mine.csv", "book/a.html")
    ]
    for path in theirs:
        path.parent.mkdir(exist_ok=True)
        path.write_text("mine")
    configure(built, {"prym": SMALL["prym"] | {"digits": 5}})
    snakemake(built, "html")
    assert all(path.read_text() == "mine" for path in theirs)


def test_a_basis_file_that_is_named_in_a_list_is_watched_too(built):
    (built / "mine").write_text("A: 0.001\nB: 0.00005\nc: 1.1\n")
    configure(built, {"equivalent_ages": {"bases": ["sult", "mine"], "difference": "5"}})
    snakemake(built, "verify")
    edit(built / "mine", "1.1", "1.11")
    assert "Computing equivalent_ages" in jobs(snakemake(built, "verify"))
