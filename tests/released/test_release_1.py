"""What release 1 offered and wrote still works. The files of v1/ were made by that release, and never change."""

import json
import shutil
import sys
from pathlib import Path

import pytest

import prym
import surface
from builds import own_book_of_release_1, run
from prym.cli import main

V1 = Path(__file__).with_name("v1")
SURFACE = json.loads((V1 / "surface.json").read_bytes())
PRYM = [sys.executable, "-m", "prym"]


def accepts_every_old_call(old, new):
    if old is None or new is None:
        return old == new
    placed = [parameter for parameter in old if parameter[1] != "KEYWORD_ONLY"]
    now = {name: default for name, _, default in new}
    kept = all(name in now and default in (None, now[name]) for name, _, default in old)
    added = [parameter for parameter in new if parameter[0] not in [name for name, _, _ in old]]
    optional = all(default is not None or kind.startswith("VAR") for _, kind, default in added)
    return kept and optional and [each[:2] for each in new[: len(placed)]] == [each[:2] for each in placed]


@pytest.mark.parametrize("module", SURFACE["modules"])
def test_every_public_name_takes_the_arguments_that_it_took(module):
    now = surface.names(module)
    old = SURFACE["modules"][module]
    assert [name for name in old if name not in now or not accepts_every_old_call(old[name], now[name])] == []


@pytest.mark.parametrize("new", [lambda y, n=1: 0, lambda x, n=2: 0, lambda x, *, n=1: 0, lambda x, n=1, *, m: 0])
def test_a_changed_signature_is_noticed(new):
    assert not accepts_every_old_call(surface.parameters(lambda x, n=1: 0), surface.parameters(new))


@pytest.mark.parametrize("command", SURFACE["commands"])
def test_every_flag_stays_with_its_choices(command):
    now = surface.flags(command)
    for flag, choices in SURFACE["commands"][command].items():
        assert flag in now
        assert not now[flag] or set(choices) <= set(now[flag])


def test_every_target_stays(tmp_path):
    done = run([*PRYM, "build", "--", "--dry-run", *SURFACE["targets"]], tmp_path)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("name", "age", "value"),
    [
        ("law", 65, 11.808602253889951),
        ("sgc", 65, 10.937019549507934),
        ("superposed", 65, 14.21373210867255),
        ("life_table", 98, 1.6901749847502954),
    ],
)
def test_a_basis_file_gives_the_annuity_that_it_gave(name, age, value):
    assert prym.basis(V1 / "bases" / f"{name}.yaml").annuity(age, 0.03) == pytest.approx(value, rel=1e-13)


def test_an_edition_is_proved(capsys):
    assert main(["verify", str(V1 / "edition")]) == 0, capsys.readouterr()


def test_a_config_gives_every_row_that_it_gave(tmp_path):
    edition = shutil.copytree(V1, tmp_path / "v1") / "edition"
    done = run([*PRYM, "build", "--", "verify"], edition)
    assert done.returncode == 0, done.stdout
    for old in (V1 / "edition/tables").glob("*.csv"):
        new = edition / "tables" / old.name
        if old.stem == "errata":  # it gains rows as more of the papers is transcribed
            assert set(old.read_bytes().splitlines()) <= set(new.read_bytes().splitlines())
        else:
            assert new.read_bytes() == old.read_bytes(), old.name


def test_an_own_book_is_proved_and_can_be_built_again(tmp_path, capsys):
    book = own_book_of_release_1(tmp_path)
    before = {path.name: path.read_bytes() for path in book.glob("tables/*.csv")}
    assert main(["verify", str(book)]) == 0, capsys.readouterr()
    done = run([*PRYM, "build", "--config", "own-book.yaml"], book)
    assert done.returncode == 0, done.stdout
    assert {path.name: path.read_bytes() for path in book.glob("tables/*.csv")} == before
    assert main(["verify", str(book)]) == 0, capsys.readouterr()
