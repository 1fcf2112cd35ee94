import os
import shutil
import subprocess
from pathlib import Path

import pytest


def git(*words):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    subprocess.run(["git", *identity, *words], check=True, capture_output=True)


@pytest.fixture
def repository(edition, plant):
    """Last year's tables under the tag v1, and a changed cell in the work tree."""
    edition("tables"), edition("my book/tables", stransky={})
    git("init"), git("add", "."), git("commit", "-m", "First"), git("tag", "v1")
    plant("tables/prym.csv", 1, "phi", "0.9229106320")


@pytest.mark.parametrize("old", ["v1", "HEAD", "v1:tables", "v1:tables/", "v1:", "v1:tables/prym.csv", ":/First"])
def test_a_revision_is_compared_with_the_working_tables(repository, report, old):
    assert [change["verdict"]["old_right"] for change in report(old)["changes"]] == [True]


def test_nothing_is_written_in_the_repository(repository, diff):
    def state():
        return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in Path().rglob("*") if path.is_file()}

    before = state()
    assert diff("v1")[0] == 1
    assert state() == before


def test_the_nearest_tables_are_found_from_a_subdirectory(repository, report, monkeypatch, tmp_path):
    Path("docs/deep").mkdir(parents=True)
    for directory, changed in (("docs/deep", 1), ("tables", 1), ("my book", 0)):
        monkeypatch.chdir(tmp_path / directory)
        assert report("v1")["values_changed"] == changed


def test_paths_may_have_spaces_and_name_a_build_directory(repository, report):
    for old in ("v1:my book/tables", "v1:my book", "my book/tables/datapackage.json"):
        found = report(old, "my book")
        assert (found["same"], list(found["tables"])) == (True, ["stransky"])


def test_a_revision_named_like_an_option_is_only_a_name(repository, diff):
    status, text = diff("--", "--output=written")
    assert (status, "no such git revision" in text, Path("written").exists()) == (2, True, False)
    git("update-ref", "refs/tags/--old", "HEAD")
    assert diff("--", "--old")[0] == 1


def test_a_directory_without_tables_does_not_hide_a_revision(repository, diff):
    Path("v1").mkdir()
    assert diff("v1")[0] == 1


def test_what_cannot_be_found_is_trouble(repository, diff):
    git("rm", "-r", "--cached", "tables"), git("commit", "-m", "Second")
    for old, message in (("v2", "no such git revision"), ("v1..HEAD", "apart"), ("HEAD", "has no tables/")):
        status, text = diff(old)
        assert (status, message in text) == (2, True), text


def test_outside_a_repository_only_paths_are_sides(edition, diff):
    assert "no such file or directory, and it cannot be a revision" in diff("v1", edition("a"))[1]
    assert "no tables/ here" in diff("a")[1]


def test_a_lone_file_finds_its_table_by_name_or_header(edition, diff, report):
    edition("a")
    shutil.copy("a/stransky.csv", "copy (1).csv")
    assert list(report("copy (1).csv", "a")["tables"]) == ["stransky"]
    Path("a/datapackage.json").unlink()
    assert report("copy (1).csv", "a")["tables"]["stransky"]["cells_compared"] == 84
    Path("other.csv").write_text("x,y\n1,2\n")
    assert "neither its name nor its columns" in diff("other.csv", "a")[1]


def test_known_tables_need_no_package_for_their_keys_or_a_verdict(edition, plant, report):
    shutil.copy(edition("a", prym={"alpha": "1.5"}) / "prym.csv", "one.csv"), shutil.copy("one.csv", "two.csv")
    plant("two.csv", 1, "Q", "0.7")
    (change,) = report("one.csv", "two.csv")["changes"]
    assert (change["key"], change["verdict"]["old_right"]) == ({"xi": "0.50", "alpha": "1.5"}, True)


def test_a_pipe_is_a_file(edition, diff):
    reading, writing = os.pipe()
    os.write(writing, (edition("a") / "stransky.csv").read_bytes()), os.close(writing)
    assert diff(f"/dev/fd/{reading}", "a")[0] == 0
    os.close(reading)


def test_a_file_that_is_lost_or_left_over_is_a_removed_table(edition, report, diff):
    edition("a"), edition("left"), edition("left", prym={})
    (edition("lost") / "stransky.csv").unlink()
    for side in ("left", "lost"):
        table = report("a", side)["tables"]["stransky"]
        assert (table["status"], len(table["notes"])) == ("removed", 1)
    assert diff("lost", "lost") == (2, "prym: lost: its data package lists stransky.csv, which is missing\n")
