import os
import resource
import shutil
import signal
import subprocess
import time

import pytest

from builds import SMALL, SNAKEMAKE, configure, edit, products, snakemake

WIDER = SMALL | {"prym": SMALL["prym"] | {"xi": "0.01(0.01)1.00"}}


@pytest.fixture(scope="module")
def wider(reference, tmp_path_factory):
    """What an undisturbed build of the next edition gives."""
    path = shutil.copytree(reference, tmp_path_factory.mktemp("wider") / "built")
    configure(path, WIDER)
    snakemake(path)
    return products(path)


def assert_each_file_is_old_or_new(now, old, new):
    assert now.keys() >= old.keys()
    assert not [name for name, content in now.items() if content not in (old.get(name), new.get(name))]


@pytest.mark.parametrize(
    "stage",
    ["Computing prym", "Proving prym", "Moving the", "Writing book/index", "Setting the", "Writing book/tables"],
)
def test_a_killed_build_loses_nothing_and_the_next_recovers(built, wider, stage):
    before = products(built)
    configure(built, WIDER)
    with subprocess.Popen(SNAKEMAKE, cwd=built, stderr=subprocess.PIPE, text=True, start_new_session=True) as build:
        assert any(stage in line for line in build.stderr)
        time.sleep(0.05)
        os.killpg(build.pid, signal.SIGKILL)
    assert_each_file_is_old_or_new(products(built), before, wider)
    snakemake(built)
    assert products(built) == wider


def test_a_build_killed_in_the_middle_of_a_file_leaves_the_old_one(built, wider):
    before = products(built)
    configure(built, WIDER)
    writing, dying = "stream.writelines(pieces)", "stream.write(b'half'); stream.flush(); __import__('os').killpg(0, 9)"
    edit(built / "pipeline/prym/workflow/publishing.py", writing, dying)
    snakemake(built, status=-signal.SIGKILL, start_new_session=True)
    assert products(built) == before
    edit(built / "pipeline/prym/workflow/publishing.py", dying, writing)
    snakemake(built)
    assert products(built) == wider
    assert not list(built.glob("tables/.*"))


def test_a_file_that_does_not_fit_the_disk_leaves_the_old_one(built, wider):
    before = products(built)
    configure(built, WIDER, shard_cells=300)
    snakemake(built, "--until", "verify_shard")
    limit = len(wider["tables/prym.csv"]) - 1
    output = snakemake(built, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert "prym: tables/prym.csv: File too large" in output
    assert products(built) == before
    snakemake(built)
    assert products(built) == wider


def test_a_failed_proof_names_the_cell_and_changes_no_table(built):
    before = products(built)
    configure(built, WIDER)
    edit(built / "pipeline/prym/papers/tauber/tables/stransky.py", "/ 3, 18)", "/ 3, 18.001)")
    output = snakemake(built, "--keep-going", status=1)
    assert "the proof failed" in output
    assert "0.5963488844" in output
    assert products(built) == before


def test_a_shard_that_was_edited_after_its_proof_is_refused(built, reference):
    (shard,) = built.glob("work/prym/*/*.csv")
    times = shard.stat().st_atime_ns, shard.stat().st_mtime_ns
    edit(shard, "0.1,1.00,2.01", "0.1,1.00,2.02")
    os.utime(shard, ns=times)
    (built / "tables/prym.csv").unlink()
    assert "has changed since it was proved" in snakemake(built, "verify", status=1)
    snakemake(built, "verify")
    assert products(built) == products(reference)


def test_a_second_build_in_the_same_directory_is_turned_away(built):
    holder = [SNAKEMAKE[0], "-c", "from prym.workflow.start import _lock; _lock(); print(flush=True); input()"]
    with subprocess.Popen(holder, cwd=built, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        assert "another build is running" in snakemake(built, status=2)
        other.communicate(b"\n")


def test_without_pango_the_tables_and_the_web_edition_are_still_built(built, reference, tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError(\"cannot load library 'libpango-1.0-0'\")")
    for directory in ("book", "tables", "work"):
        shutil.rmtree(built / directory)
    assert "apt install libpango" in snakemake(built, status=1, env={"PYTHONPATH": str(tmp_path)})
    assert products(built).keys() == products(reference).keys() - {"book/tables.pdf"}


@pytest.mark.parametrize("fault", ["{% blok what %}", "{% block what %}{{ nothing }}"])
def test_a_fault_in_a_template_is_named_and_the_book_stays(built, fault):
    before = products(built)
    edit(built / "templates/chapters/prym.html.j2", "{% block what %}", fault)
    assert "prym.html.j2, near line" in snakemake(built, status=1)
    assert products(built) == before
