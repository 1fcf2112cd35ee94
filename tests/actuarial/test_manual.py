"""The examples in docs/python.md and docs/annuities.md."""

import doctest
import re
from pathlib import Path

import prym
from prym.cli import main

DOCS = Path(__file__).parents[2] / "docs"
COMMANDS = (DOCS / "annuities.md").read_text(encoding="utf-8")


def test_the_python_examples_print_what_the_page_shows():
    failed, attempted = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert attempted
    assert not failed


def test_the_commands_print_what_the_page_shows(capsys):
    examples = re.findall(r"^\$ prym (.*)\n(.*)", COMMANDS, re.MULTILINE)
    assert examples
    for words, shown in examples:
        assert main(words.split()) == 0
        assert capsys.readouterr().out == shown + "\n"


def test_the_basis_files_are_read(tmp_path):
    kinds = []
    for content in re.findall(r"```yaml\n(.*?)```", COMMANDS, re.DOTALL):
        (tmp_path / "basis.yaml").write_text(content)
        kinds.append(prym.basis(tmp_path / "basis.yaml").KIND)
    assert kinds == ["makeham", "superposed", "life_table", "shifted", "select_table", "select_law"]
