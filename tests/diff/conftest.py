import hashlib
import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from prym.cli import main
from prym.tables import compute, config, package

SMALL = {
    "prym": {"xi": "0.50(0.50)15.00", "alpha": "1.00(0.25)2.00"},
    "stransky": {"x": "1.0(0.1)3.0"},
    "integral_logarithm": {"x": "0.5(0.5)10.0"},
    "blaschke": {"age": "30(10)50", "interest": "0.03, 0.04"},
}


@cache
def _computed(name, settings):
    table = config.declare(name, SMALL[name] | json.loads(settings))
    return table, compute.csv_text(table)


@pytest.fixture(autouse=True)
def _in_an_empty_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))


@pytest.fixture
def edition():
    """Write a directory of small tables, by default prym and stransky; `declaring` alters their declarations."""

    def write(name, declaring=None, **tables):
        directory, declared, hashes = Path(name), {}, {}
        directory.mkdir(parents=True, exist_ok=True)
        for table, settings in (tables or {"prym": {}, "stransky": {}}).items():
            declaration, text = _computed(table, json.dumps(settings))
            (directory / f"{table}.csv").write_bytes(text.encode())
            declared[table] = replace(declaration, **declaring or {})
            hashes[table] = hashlib.sha256(text.encode()).hexdigest()
        (directory / package.FILE_NAME).write_bytes(package.dumps(package.Package(name, declared, hashes)).encode())
        return directory

    return write


@pytest.fixture
def plant():
    """Put `text`, or `text(cell)`, in a cell of a file, and return what stood there."""

    def change(path, row, column, text):
        rows = [line.split(",") for line in Path(path).read_text().splitlines()]
        at = rows[0].index(column)
        before = rows[row][at]
        rows[row][at] = text(before) if callable(text) else text
        Path(path).write_text("".join(",".join(cells) + "\n" for cells in rows))
        return before

    return change


@pytest.fixture
def diff(capsys):
    """Run prym diff; give its status and all that it printed."""

    def run(*words):
        status = main(["diff", *map(str, words)])
        return status, "".join(capsys.readouterr())

    return run


@pytest.fixture
def report(diff):
    """The JSON report, with the tables by name."""

    def run(*words):
        status, text = diff("--json", *words)
        assert status in (0, 1), text
        found = json.loads(text)
        assert found["same"] == (status == 0)
        return found | {"tables": {table["name"]: table for table in found["tables"]}}

    return run
