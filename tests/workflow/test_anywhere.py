import sys

import yaml

from builds import SMALL, checkout, configure, jobs, products, run, snakemake

PRYM_BUILD = [sys.executable, "-m", "prym", "build"]


def test_directory_cores_shards_locale_and_time_zone_change_no_byte(reference, tmp_path):
    (tmp_path / "my config.yaml").write_text(yaml.safe_dump({"tables": SMALL, "shard_cells": 70}), encoding="utf-16")
    (tmp_path / "matplotlibrc").write_text("lines.linewidth: 5\naxes.grid: True\n")
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "TZ": "Pacific/Kiritimati", "MATPLOTLIBRC": str(tmp_path)}
    out = tmp_path / "Jana's tables (1) {new} $HOME #ü"
    done = run([*PRYM_BUILD, "--config", "my config.yaml", "--out", str(out), "--", "--cores", "1"], tmp_path, env)
    assert done.returncode == 0, done.stdout
    assert done.stdout.count("Proving prym") == 3
    assert products(out) == products(reference)


def test_the_workflow_runs_through_a_cluster_executor(reference, tmp_path):
    path = checkout(tmp_path / "on a cluster", shard_cells=100)
    (submit := tmp_path / "submit").write_text(
        f'#!/bin/sh\necho "$1" >> {tmp_path}/submitted\nsh "$1" >/dev/null 2>&1 &\necho $!\n'
    )
    submit.chmod(0o755)
    executor = ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", str(submit)]
    snakemake(path, "--jobs", "4", "--seconds-between-status-checks", "1", *executor)
    assert len((tmp_path / "submitted").read_text().splitlines()) == 2 * 3 + 4
    assert products(path) == products(reference)


def test_a_table_left_out_of_the_book_is_still_proved_and_stored(built):
    configure(built, SMALL | {"prym": SMALL["prym"] | {"printed": False}})
    assert "Computing prym" not in jobs(snakemake(built, "html"))
    assert (built / "tables/prym.csv").exists()
    assert not (built / "book/prym.html").exists()
    assert "prym.csv</a> (not printed)" in (built / "book/proof.html").read_text(encoding="utf-8")
