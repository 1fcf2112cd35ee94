"""Whole runs of the workflow on a small edition."""

import fcntl
import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import yaml

from prym.resources import WORKFLOW

SNAKEMAKE = [sys.executable, "-m", "snakemake"]
PRYM_BUILD = [sys.executable, "-m", "prym", "build"]
SMALL = {
    "prym": {"xi": "0.1(0.1)2.0", "alpha": "1.0(0.25)2.0"},
    "stransky": {"x": "1.0(0.1)2.0"},
}


def checkout(path, **config):
    """A copy of the sources, which runs its own code."""
    for name in ("pipeline", "templates", "profiles"):
        shutil.copytree(WORKFLOW / name, path / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(WORKFLOW / "Snakefile", path)
    configure(path, **config)
    return path


def shared(tmp_path_factory, name, make):
    """A directory that `make` fills once in a run of the tests, however many processes run them."""
    base = tmp_path_factory.getbasetemp()
    path = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / f"shared-{name}"
    with open(f"{path}.lock", "a+") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not os.path.getsize(lock.name):
            shutil.rmtree(path, ignore_errors=True)
            path.mkdir()
            make(path)
            lock.write("made")
    return path


def configure(path, tables=SMALL, **others):
    (path / "config.yaml").write_text(yaml.safe_dump({"tables": tables, **others}, sort_keys=False))


def run(command, path, env=None, **options):
    options |= {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True, "timeout": 900}
    return subprocess.run(command, cwd=path, env=os.environ | (env or {}), **options)


def ended(done, status):
    assert done.returncode == status, done.stdout
    assert "Traceback" not in done.stdout, done.stdout
    return done.stdout


def snakemake(path, *arguments, status=0, **options):
    return ended(run([*SNAKEMAKE, *arguments], path, **options), status)


def prym_build(path, *arguments, status=0, **options):
    return ended(run([*PRYM_BUILD, *arguments], path, **options), status)


def jobs(output):
    """What a run did, or would do, by each job's message."""
    return set(re.findall(r"^Job \d+: (.*)", output, re.MULTILINE))


def snapshot(path):
    """Every file but Snakemake's own, with its time and content."""
    found = [file for file in path.rglob("*") if not {".snakemake", "__pycache__"} & set(file.parts)]
    return {file: file.is_file() and (file.stat().st_mtime_ns, file.read_bytes()) for file in found}


def products(path):
    found = [*path.glob("tables/*"), *path.glob("book/**/*")]
    return {
        str(file.relative_to(path)): file.read_bytes()
        for file in found
        if file.is_file() and file.suffix != ".prym-part"
    }


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def own_book_of_release_1(path):
    """The whole directory, as `prym build --life-table invented.csv --interest 3%` of that release left it."""
    with tarfile.open(Path(__file__).with_name("released") / "v1/own-book.tar.xz") as archive:
        archive.extractall(path, filter="data")
    return path / "own-book"
