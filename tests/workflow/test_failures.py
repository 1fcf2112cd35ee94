import os
import resource
import signal
import subprocess
import time

import psutil
import pytest

from builds import PRYM_BUILD, SMALL, SNAKEMAKE, configure, edit, products, prym_build, snakemake
from prym.errors import InputError
from prym.workflow import directory, places, plan, publishing

WIDER = SMALL | {"prym": SMALL["prym"] | {"xi": "0.01(0.01)1.00"}}


def test_a_build_killed_at_each_stage_loses_nothing_and_the_next_recovers(built, reference):
    configure(built, {"prym": SMALL["prym"] | {"digits": 5}, "stransky": SMALL["stransky"]})
    snakemake(built, "html")
    old, new = products(built), products(reference)
    configure(built)
    for stage in ["Proving prym", "Moving the proved", "Writing the pages", "Binding"]:
        with subprocess.Popen(SNAKEMAKE, cwd=built, stderr=subprocess.PIPE, text=True, start_new_session=True) as build:
            assert any(stage in line for line in build.stderr)
            time.sleep(0.03)
            os.killpg(build.pid, signal.SIGKILL)
        assert all(content in (old[name], new[name]) for name, content in products(built).items())
        assert products(built).keys() == old.keys()
    snakemake(built)
    assert products(built) == new
    assert not (built / places.KEPT).exists()


def test_a_build_killed_in_the_middle_of_a_file_leaves_the_old_one(built):
    before = products(built)
    configure(built, WIDER)
    writing = "stream.writelines(contents[name].pieces())"
    dying = "stream.write(b'half'); stream.flush(); os.killpg(0, 9)"
    edit(built / "pipeline/prym/workflow/publishing.py", writing, dying)
    snakemake(built, "verify", status=-signal.SIGKILL, start_new_session=True)
    assert products(built) == before
    edit(built / "pipeline/prym/workflow/publishing.py", dying, writing)
    snakemake(built, "verify")
    assert len((built / "tables/prym.csv").read_text().splitlines()) == 501
    assert not list(built.glob("tables/.*"))


def test_a_file_that_does_not_fit_the_disk_leaves_the_old_one(built):
    before = products(built)
    configure(built, SMALL | {"prym": SMALL["prym"] | {"xi": "0.002(0.002)1.000"}}, shard_cells=2500)
    limit = 60_000  # more than a shard, and less than the table
    output = snakemake(
        built, "verify", status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
    )
    assert "prym: tables/prym.csv: File too large" in output
    assert products(built) == before


def test_a_failed_proof_names_the_cell_changes_no_table_and_one_rerun_recovers(built):
    configure(built, {"stransky": SMALL["stransky"]}, shard_cells=16)
    snakemake(built, "verify")
    before = products(built)
    definition = built / "pipeline/prym/proof/papers/tauber/tables/stransky.py"
    right = definition.read_text(encoding="utf-8")
    definition.write_text(right + "\ndefine = lambda parameters: lambda x: 1 / 0\n", encoding="utf-8")
    output = prym_build(built, "--", "verify", "--keep-going", status=1, env={"PYTHONPATH": str(built / "pipeline")})
    assert "the proof failed" in output and "stransky: x=" in output
    assert products(built) == before
    definition.write_text(right, encoding="utf-8")
    snakemake(built, "verify")
    assert products(built) == before


def test_a_shard_that_was_edited_after_its_proof_is_refused_and_computed_again(built, reference):
    (shard,) = (built / places.SHARDS).glob("prym.*.csv")
    times = shard.stat().st_atime_ns, shard.stat().st_mtime_ns
    edit(shard, "0.1,1.00,2.01", "0.1,1.00,2.02")
    os.utime(shard, ns=times)
    (built / "tables/prym.csv").unlink()
    with pytest.raises(InputError, match="has changed since it was proved"):
        publishing.publish_tables(built, plan.load(built))
    snakemake(built, "verify")
    assert products(built) == products(reference)


def test_a_second_build_in_the_same_directory_is_turned_away(built):
    directory.lock(built)
    assert "another build is running" in snakemake(built, status=2)


@pytest.mark.parametrize(("ending", "to_all"), [(signal.SIGTERM, False), (signal.SIGINT, True)])
def test_ending_the_command_ends_its_jobs_without_a_traceback(tmp_path, ending, to_all):
    configure(tmp_path, {"prym": {"xi": "0.001(0.001)2", "digits": 50}})
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(PRYM_BUILD, cwd=tmp_path, start_new_session=True, **streams) as build:
        while not list(tmp_path.glob(f"{places.LOGS}/*/*.log")):
            assert build.poll() is None
            time.sleep(0.05)
        started = psutil.Process(build.pid).children(recursive=True)
        (os.killpg if to_all else os.kill)(build.pid, ending)
        output = build.communicate(timeout=60)[0]
    assert build.returncode == 128 + ending
    assert "Traceback" not in output and "prym: stopped" in output
    assert len(started) > 1
    assert not [job for job in started if job.is_running() and job.status() != psutil.STATUS_ZOMBIE]


def test_a_signal_is_not_lost_in_a_library_that_swallows_exceptions(tmp_path):
    careless = "import signal\ntry:\n    signal.raise_signal(signal.SIGTERM)\nexcept BaseException:\n    pass\n"
    (tmp_path / "weasyprint.py").write_text(careless)
    configure(tmp_path)
    path = os.pathsep.join([str(tmp_path), os.getenv("PYTHONPATH", "")])
    assert "prym: stopped" in prym_build(tmp_path, status=128 + signal.SIGTERM, env={"PYTHONPATH": path})


def test_without_pango_the_tables_and_the_web_edition_are_still_built(reference, tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError(\"cannot load library 'libpango-1.0-0'\")")
    configure(tmp_path)
    path = os.pathsep.join([str(tmp_path), os.getenv("PYTHONPATH", "")])
    assert "apt install libpango" in prym_build(tmp_path, "--cores", "1", status=1, env={"PYTHONPATH": path})
    assert products(tmp_path).keys() == products(reference).keys() - {"book/tables.pdf", "book/checksums/pdf.json"}


def test_a_fault_in_a_template_is_named_and_the_book_stays(built):
    before = products(built)
    edit(built / "templates/chapters/prym.html.j2", "{% block what %}", "{% block what %}{{ nothing }}")
    assert "prym.html.j2, near line" in snakemake(built, status=1)
    assert products(built) == before
