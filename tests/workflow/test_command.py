"""`prym build`: which config it follows, and what it says."""

import os
import pty
import shutil
import subprocess
from pathlib import Path

import pytest

from builds import PRYM_BUILD, SMALL, configure, edit, own_book_of_release_1, prym_build
from prym.cli import main
from prym.errors import InputError
from prym.tables.config import edition
from prym.workflow import console, places, sources
from prym.workflow.request import Request

PLAIN = Request(".", None, own_book=False, paper=None, quiet=True)


def followed(request=PLAIN):
    return sources.of_command_line(request, [], {}).name


def test_a_plain_build_makes_an_own_book_again_and_an_edited_config_is_kept(tmp_path):
    (tmp_path / "q.csv").write_text("age,qx\n98,0.3\n99,0.4\n100,1\n")
    words = ["--life-table", "q.csv", "--out", "ob", "--interest"]
    prym_build(tmp_path, *words, "5%", "--", "verify")
    assert "Building from own-book.yaml" in prym_build(tmp_path, "--out", "ob", "--", "verify")
    assert not (tmp_path / "ob/tables/prym.csv").exists()
    edit(tmp_path / "ob/own-book.yaml", "title: ", "title: My ")
    assert "ob/kept/own-book.yaml" in prym_build(tmp_path, *words, "5%", "--", "verify")
    assert "title: My " in (tmp_path / "ob/kept/own-book.yaml").read_text(encoding="utf-8")


def test_an_own_book_is_known_without_its_work_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(own_book_of_release_1(tmp_path))
    shutil.rmtree("work")
    assert followed() == "own-book.yaml"
    Path("own-book.yaml").write_text("somebody: else")
    assert followed() == "the standard config"


def test_a_directory_remembers_its_config_unless_it_has_one(tmp_path, monkeypatch):
    configure(tmp_path)
    (tmp_path / "out").mkdir()
    monkeypatch.chdir(tmp_path / "out")
    sources.remember([tmp_path / "config.yaml"])
    assert followed() == str(tmp_path / "config.yaml")
    (tmp_path / "config.yaml").rename("moved.yaml")
    with pytest.raises(InputError, match="which is gone; use prym build --config"):
        followed()
    Path("moved.yaml").rename("config.yaml")
    assert followed() == "config.yaml"
    shutil.copy("config.yaml", places.OWN_BOOK)
    sources.remember([Path(places.OWN_BOOK)])
    assert (followed(), followed(None)) == ("own-book.yaml", "config.yaml")


def test_a_terminal_gets_one_bar_that_is_wiped_at_the_end(built):
    (built / "tables/prym.csv").unlink()
    reader, terminal = pty.openpty()
    subprocess.run([*PRYM_BUILD, "verify"], cwd=built, stdout=terminal, stderr=terminal, check=True)
    os.close(terminal)
    first, bar_and_last, _ = os.read(reader, 10_000).decode().split("\r\n")
    os.close(reader)
    *bars, last = bar_and_last.split("\r\x1b[K")
    assert "2 tables" in first and "0/1 jobs" in bars[1] and last.startswith("tables holds")


def test_verbose_shows_snakemakes_own_messages(built):
    (built / "profiles/default/config.yaml").write_text("quiet: [all]")  # as another workflow here might have
    assert "Building DAG of jobs" in prym_build(built, "--verbose", "verify")


@pytest.mark.parametrize(("seconds", "said"), [(60, ""), (1200, "roughly 10 minutes"), (36_000, "Warning")])
def test_a_long_build_is_announced(capsys, seconds, said):
    console.announce(edition({"tables": SMALL}), "config.yaml", 12, seconds, 2)
    first, _, rest = capsys.readouterr().out.partition("\n")
    assert first == "Building from config.yaml: 2 tables, 244 cells, about 12 pages."
    assert said in rest and bool(rest) == bool(said)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("my.yaml", "write: prym build --config my.yaml"),
        ("./sub", "write: prym build --out ./sub"),
        ("q.csv", "--life-table"),
        ("--out q.csv", "q.csv is not a directory"),
        ("--paper A5", "--paper: 'A5'"),
    ],
)
def test_a_slip_gets_a_hint(tmp_path, monkeypatch, capsys, words, message):
    monkeypatch.chdir(tmp_path)
    Path("sub").mkdir()
    Path("q.csv").touch()
    assert main(["build", *words.split()]) == 2
    assert message in capsys.readouterr().err
