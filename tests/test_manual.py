"""The README and the manual say what the product does."""

import doctest
import re
import runpy
import shlex
import shutil
import sys

import pytest

from builds import checkout, run, snakemake
from prym.reading import yaml_files
from prym.resources import WORKFLOW
from prym.tables import config, package
from prym.tables.tally import tally

README, DOCS = WORKFLOW / "README.md", WORKFLOW / "docs"


def blocks(path, language):
    return re.findall(rf"^```{language}\n(.*?)^```", path.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def test_the_readmes_python_gives_what_it_shows():
    failed, attempted = doctest.testfile(str(README), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_the_readmes_commands_print_what_it_shows(tmp_path):
    shutil.copytree(WORKFLOW / "tables", tmp_path / "tables")
    (tmp_path / "pension.yaml").write_text(blocks(README, "yaml")[0], encoding="utf-8")
    examples = [example for block in blocks(README, "console") for example in re.findall(r"\$ (.*)\n([^$]*)", block)]
    assert len(examples) >= 5
    for command, shown in examples:
        done = run([sys.executable, "-m", *shlex.split(command)], tmp_path)
        assert done.returncode == 0, done.stdout
        assert shown == "...\n" or done.stdout.endswith(shown)


def test_the_readme_counts_the_cells_of_the_edition():
    counts = tally(package.load(WORKFLOW / "tables").tables.values())
    assert f"It has {counts}." in " ".join(README.read_text(encoding="utf-8").split())


def test_the_readmes_figures_are_those_of_the_benchmarks():
    section = README.read_text(encoding="utf-8").partition("## Figures")[2].partition("\n## ")[0]
    summary = re.findall(r"^\| (.*) \| (.*) \| (.*) \|$", (DOCS / "performance.md").read_text("utf-8"), re.MULTILINE)

    def measured(work):
        return next(figure for name, _, figure in summary if name.startswith(work)).split(" ")[0]

    works = ["φ at a million points", "Peak relative error at those points", "The whole book"]
    assert re.findall(r"\d[\d.,e-]*\d×?|\d×", section) == [measured(work) for work in works]


@pytest.mark.parametrize("page", [README, *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_to_files_and_the_readme_links_to_every_page(page):
    for link in re.findall(r"\]\((?!https:)([\w./-]+)(?:#[\w-]*)?\)", page.read_text(encoding="utf-8")):
        assert (page.parent / link).exists(), link
    assert page == README or f"(docs/{page.name})" in README.read_text(encoding="utf-8")


def test_the_page_on_configuration_has_a_valid_example_and_every_default(tmp_path):
    (tmp_path / "config.yaml").write_text(blocks(DOCS / "configuration.md", "yaml")[0])
    assert [table.printed for table in config.edition(yaml_files.load(tmp_path / "config.yaml")).tables] == [
        True,
        True,
        False,
    ]
    page = (DOCS / "configuration.md").read_text(encoding="utf-8")
    updated = runpy.run_path(str(WORKFLOW / "tools" / "write_defaults.py"))["updated"]
    assert updated(page) == page, "run python tools/write_defaults.py"
    assert updated(page.replace("digits `10`", "digits `11`")) == page


def test_a_table_can_be_added_as_the_manual_says(tmp_path):
    path = checkout(tmp_path, tables={"square_root": None})
    for block in blocks(DOCS / "architecture.md", "(?:python|jinja)"):
        (path / block.split()[1]).write_text(block, encoding="utf-8")
    snakemake(path)
    assert "2.0,1.41421356\n" in (path / "tables" / "square_root.csv").read_text()
    assert "14.1421356" in (path / "book" / "square_root.html").read_text(encoding="utf-8")
