import subprocess
import sys

import pytest
from mpmath import mp

from prym.cli import main
from prym.special import precise


@pytest.mark.parametrize(
    ("words", "printed"),
    [
        ("phi 3.2 2.000001", "0.204518540680130"),
        ("phi 0.7 -4", "287.333254001309"),
        ("phi 150 30", "0.00556065720439392"),
        ("phi 0.00001 1.499", "1.99270765068785"),
        ("phi 8 0 --digits 2", "0.12"),  # an exact tie
        ("phi 0 3 --digits 3", "0.500"),
        ("phi 1e1000 1 --digits 3", "1.00e-1000"),
        ("Q 0 -4 --digits 2", "24"),
        ("Q 0 -5 --digits 1", "1e2"),
        ("E1 4.9 --digits 12", "0.00129148336271"),  # as Stránský corrected it
        ("ei -6.3 --digits 12", "-0.000255471427807"),
        ("li 0", "0"),
        ("li 1e6 --digits 7", "78627.55"),
        (f"li 1.{'0' * 99}1 --digits 6", "-229.681"),  # γ + ln 1e-100
    ],
)
def test_the_value_is_correctly_rounded(capsys, words, printed):
    assert main(["value", *words.split()]) == 0
    assert capsys.readouterr() == (printed + "\n", "")


def test_a_thousand_digits_are_right(capsys):
    assert main(["value", "Q", "0.49", "0.5", "--digits", "1000"]) == 0
    with mp.workdps(1050):
        assert capsys.readouterr().out.strip() == mp.nstr(mp.sqrt(mp.pi) * mp.erfc("0.7"), 1000, strip_zeros=False)


def test_a_value_that_arb_does_not_confirm_is_not_printed(capsys, monkeypatch):
    monkeypatch.setattr(precise, "E1", lambda x: mp.e1(x) * (1 + 1e-13))
    assert main(["value", "E1", "1"]) == 2
    out, err = capsys.readouterr()
    assert not out
    assert "interval arithmetic gives 0.219383934395520" in err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("gamma 1", "not one of"),
        ("phi 1", "phi XI ALPHA"),
        ("phi -1e-5 1", "XI ≥ 0"),
        ("phi 1 50.1", "ALPHA must be"),
        ("phi 0 1", "infinite"),
        ("Q 0 1", "infinite"),
        ("Ei 0", "infinite"),
        ("li 1", "infinite"),
        ("E1 1e16", "up to 1e15"),
        ("E1 1,5", "not a comma"),
        ("E1 1 --digits 1001", "from 1 to 1000"),
        ("E1 1 --digits 0", "from 1 to 1000"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(capsys, words, message):
    assert main(["value", *words.split()]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("words", ["value phi 1 1", "annuity --basis sult --age 65 --interest 5%", "bases"])
def test_the_quick_commands_load_no_heavy_library(words):
    script = f"import sys, prym.cli; assert not prym.cli.main({words.split()}); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not {"numpy", "pandas", "matplotlib", "yaml", "snakemake"} & set(loaded)


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        (["--formula", "-ln(2)", "--digits", "3"], 0, "-0.693\n"),
        (["--formula", "mine.survival(60, 2)", "--config", "CONFIG", "--decimals", "1"], 0, "0.4\n"),
        (["--formula", "mine.q(62)"], 2, "unknown basis 'mine'"),
        (["--formula", "x + 1"], 2, "character 1: unknown name 'x'"),
        (["--formula", "1 / (2 - 2)"], 2, "infinite or undefined"),
        (["--formula", "sqrt(3 + sqrt(8)) - sqrt(2) - 1"], 2, "not settled"),
        (["E1", "2", "--formula", "1"], 2, "either a function"),
        (["E1", "2", "--decimals", "1"], 2, "go with --formula"),
    ],
)
def test_a_formula_gives_its_value_or_one_line(tmp_path, capsys, words, status, said):
    (tmp_path / "config.yaml").write_text("bases: {mine: own.yaml}")
    (tmp_path / "own.yaml").write_text("first_age: 60\nq: [0.1, 0.5, 1]")
    assert main(["value", *(word.replace("CONFIG", str(tmp_path / "config.yaml")) for word in words)]) == status
    assert said in capsys.readouterr()[bool(status)]
