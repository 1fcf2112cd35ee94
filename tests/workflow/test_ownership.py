"""A build replaces or deletes only what prym wrote."""

import shutil

import pytest

from builds import SMALL, configure, edit, own_book_of_release_1, products, prym_build, snakemake, snapshot
from prym.errors import InputError
from prym.tables.config import edition
from prym.workflow import directory, ownership, places, plan, planning, publishing
from prym.workflow.publishing import Content

EDITION = edition({"tables": SMALL})


def check(root, chosen=EDITION, own_book=False):
    directory.check(root, chosen, planning.make(chosen).jobs.values(), own_book, writing=True)


def plant(path, text="mine"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def test_a_file_at_any_place_that_a_build_writes_is_named_before_any_work(reference, tmp_path):
    written = [path.relative_to(reference) for top in ("tables", "book") for path in (reference / top).rglob("*")]
    names = [*map(str, written), "tables", "book", "work", places.JOBS, places.OWN_BOOK]
    assert len(names) > 30
    jobs = planning.make(EDITION).jobs.values()
    for number, name in enumerate(names):
        plant(tmp_path / str(number) / name)
        with pytest.raises(InputError, match=f"holds {name}, which prym did not write"):
            directory.check(tmp_path / str(number), EDITION, jobs, own_book=True, writing=True)


@pytest.mark.parametrize("name", [places.LOCK, places.PLAN, f"{places.SHARDS}/notes.txt"])
def test_a_directory_that_only_has_the_name_of_ours_is_refused(tmp_path, name):
    plant(tmp_path / name)
    with pytest.raises(InputError, match=f"holds {places.JOBS},"):
        check(tmp_path)


@pytest.mark.parametrize("name", ["tables/prym.csv", "book/index.html", "book/tables.pdf", "book/figures"])
@pytest.mark.parametrize("kind", ["link", "dangling link", "directory"])
def test_a_link_or_a_directory_in_the_place_of_our_file_is_not_ours(built, name, kind):
    moved = (built / name).rename(built / "moved")
    if kind == "directory":
        (built / name).mkdir()
    else:
        (built / name).symlink_to(moved if kind == "link" else built / "nothing")
    if moved.is_dir() and kind != "dangling link":
        check(built)  # a directory may lie elsewhere
    else:
        with pytest.raises(InputError, match=f"holds {name},"):
            check(built)


def test_a_refusal_names_the_files_exits_2_and_leaves_no_trace(tmp_path):
    names = ["tables/datapackage.json", "tables/prym.csv", "book/index.html", "book/errata.html"]
    for name in names:
        plant(tmp_path / name)
    before = snapshot(tmp_path)
    (line,) = prym_build(tmp_path, status=2).splitlines()
    assert all(name in line for name in names)
    assert snapshot(tmp_path) == before
    assert not (tmp_path / ".snakemake").exists()


def test_a_users_book_directory_does_not_keep_the_tables_from_being_built(tmp_path):
    plant(tmp_path / "book/index.html")
    directory.check(tmp_path, EDITION, planning.make(EDITION).of_rules("publish"), False, True)
    with pytest.raises(InputError):
        check(tmp_path)


def test_a_file_that_takes_the_place_of_a_deleted_book_is_not_ours(built):
    shutil.rmtree(built / "book")
    plant(built / "book/index.html")
    with pytest.raises(InputError, match=r"holds book/index\.html,"):
        check(built)


@pytest.mark.parametrize("lost", [["work"], ["work", "book"], ["tables/datapackage.json"], ["book/checksums"]])
def test_our_files_are_known_without_one_of_their_records(built, lost):
    for name in lost:
        shutil.rmtree(built / name) if (built / name).is_dir() else (built / name).unlink()
    check(built)
    assert "tables/prym.csv" in ownership.claims(built, "tables")


def test_a_record_cannot_claim_a_file_outside_the_book(built):
    plant(built / "thesis.txt")
    edit(built / "book/checksums/pdf.json", '"tables.pdf"', '"../thesis.txt"')
    assert list(ownership.claims(built, "pdf")) == ["book/checksums/pdf.json", "book/tables.pdf"]


def test_other_files_stay_and_edited_or_retired_ones_are_kept(built, reference):
    theirs = ["work/plan.json", "work/lock", "work/prym/a.txt", "work/retired/stransky.csv", "tables/mine.csv", "kept"]
    theirs += ["tables/.prym.csv.part", "book/tables/mine.csv", "book/errata.html", "book/figures/errata.svg"]
    for name in theirs:
        plant(built / name)
    edit(built / "tables/prym.csv", "0.1,1.00,2.01", "0.1,1.00,2.02")
    edit(built / "book/stransky.html", "<body", "<!-- my note --><body")
    before = products(built)
    configure(built, {"prym": SMALL["prym"]})
    output = snakemake(built, "html")
    assert all((built / name).read_text() == "mine" for name in theirs)
    assert not [name for name in products(built) if "stransky" in name]
    assert products(built)["tables/prym.csv"] == products(reference)["tables/prym.csv"]
    for name, copy in [
        ("tables/prym.csv", "kept-2/prym.csv"),
        ("tables/stransky.csv", "work/retired-2/stransky.csv"),
        ("book/stransky.html", "kept-2/book/stransky.html"),
    ]:
        assert (built / copy).read_bytes() == before[name]
        assert f"kept as {built / copy}" in output


def test_a_second_edit_does_not_replace_the_copy_of_the_first(built):
    for note in ("first", "second"):
        plant(built / "tables/prym.csv", note)
        publishing.publish_tables(built, plan.load(built))
    assert [(built / name / "prym.csv").read_text() for name in ("kept", "kept-2")] == ["first", "second"]


def test_tables_that_git_has_changed_are_ours_and_not_edited(built, reference, tmp_path):
    shutil.rmtree(built / "tables")
    shutil.copytree(own_book_of_release_1(tmp_path) / "tables", built / "tables")
    pulled = {path.name: path.read_bytes() for path in built.glob("tables/*.csv")}
    publishing.publish_tables(built, plan.load(built))
    assert products(built) == products(reference)
    assert {path.name: path.read_bytes() for path in built.glob("work/retired/*.csv")} == pulled
    assert not list(built.glob("kept/*.csv"))


def test_a_package_with_the_marks_of_a_merge_is_replaced_and_kept(built, reference):
    edit(built / places.PACKAGE, '  "resources"', '<<<<<<< HEAD\n  "resources"')
    check(built)
    publishing.publish_tables(built, plan.load(built))
    assert products(built) == products(reference)
    assert "<<<<<<<" in (built / "kept/datapackage.json").read_text(encoding="utf-8")


def test_a_fresh_clone_is_proved_again_and_no_table_is_rewritten(built):
    for name in ("work", "book", ".snakemake"):
        shutil.rmtree(built / name)
    before = snapshot(built / "tables")
    output = snakemake(built, "tables/stransky.csv")
    assert "Proving prym" in output and "kept" not in output
    assert snapshot(built / "tables")[built / "tables/prym.csv"] == before[built / "tables/prym.csv"]


@pytest.mark.parametrize("with_work", [True, False])
def test_a_directory_of_release_1_is_ours_and_what_may_be_edited_is_kept(tmp_path, with_work):
    root = own_book_of_release_1(tmp_path)
    if not with_work:
        shutil.rmtree(root / "work")
    edit(root / "book/guide.html", "<body", "<!-- my note --><body")
    plant(root / "book/prym.html")
    check(root, edition({"tables": {"life_table": None}}), own_book=True)
    with pytest.raises(InputError, match=r"holds book/prym\.html, which"):
        check(root)
    plant(root / places.PLAN, "{}")
    publishing.publish(root, "html", {"book/index.html": Content.of("new")})
    assert {path.name for path in root.glob("book/*.html")} == {"index.html", "prym.html"}
    home = root / ("kept" if with_work else "work/retired")
    assert "my note" in (home / "book/guide.html").read_text(encoding="utf-8")
    assert (home / "book/index.html").exists() != with_work


def test_a_file_that_comes_in_the_way_during_the_build_is_not_replaced_either(built):
    plant(built / "book/new.html")
    before = products(built)
    with pytest.raises(InputError, match=r"holds book/new\.html"):
        publishing.publish(built, "html", {"book/index.html": Content.of("new"), "book/new.html": Content.of("new")})
    assert products(built) == before


def test_a_read_only_directory_is_called_so(built, monkeypatch):
    monkeypatch.setattr("os.access", lambda path, _: path.name != "tables")  # the mode would not stop root
    with pytest.raises(InputError, match="tables is read-only"):
        check(built)
