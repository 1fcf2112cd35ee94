"""The same workflow by `prym build`, on a cluster, and as a module of another."""

import re

import yaml

from builds import SMALL, SNAKEMAKE, checkout, products, prym_build, run, snakemake
from prym.resources import WORKFLOW
from prym.workflow import places

OTHER_WORKFLOW = """
rule count:
    input: "PREFIXtables/prym.csv"
    output: "count.txt"
    shell: "wc -l < {input} > {output}"

module prym:
    snakefile: SNAKEFILE
    config: {"tables": {"prym": {"xi": 0.5, "alpha": [1, 1.5], "digits": 6}}}
    OPTIONS

use rule * from prym as prym_*
"""


def test_directory_cores_shards_locale_and_time_zone_change_no_byte(reference, tmp_path):
    (tmp_path / "my config.yaml").write_text(yaml.safe_dump({"tables": SMALL, "shard_cells": 100}), encoding="utf-16")
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "TZ": "Pacific/Kiritimati"}
    out = tmp_path / "Jana's tables (1) {new} $HOME #ü"
    lines = prym_build(tmp_path, "--config", "my config.yaml", "--out", out, "--cores", "3", env=env).splitlines()
    assert len(list(out.glob(f"{places.SHARDS}/prym.*.proved"))) == 2
    assert products(out) == products(reference)
    assert len(lines) == 3
    assert "2 tables, 244 cells, about" in lines[0] and "244 cells proved" in lines[1] and "tables.pdf" in lines[2]


def test_the_workflow_runs_through_a_cluster_executor(reference, tmp_path):
    path = checkout(tmp_path / "on a cluster", tables={"prym": SMALL["prym"]})
    (submit := tmp_path / "submit").write_text(
        f'#!/bin/sh\necho "$1" >> {tmp_path}/submitted\nsh "$1" >/dev/null 2>&1 &\necho $!\n'
    )
    submit.chmod(0o755)
    executor = ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", str(submit)]
    snakemake(path, "--jobs", "4", "--seconds-between-status-checks", "1", *executor)
    assert len((tmp_path / "submitted").read_text().splitlines()) == 6
    assert products(path)["tables/prym.csv"] == products(reference)["tables/prym.csv"]
    assert "book/tables.pdf" in products(path)


def test_another_workflow_takes_a_table_as_its_input(tmp_path):
    (tmp_path / "config.yaml").write_text("samples: [a, b]")
    text = OTHER_WORKFLOW.replace("SNAKEFILE", repr(str(WORKFLOW / "Snakefile")))
    for prefix, options in [("", ""), ("ours/", 'prefix: "ours"')]:
        (tmp_path / "Snakefile").write_text(text.replace("PREFIX", prefix).replace("OPTIONS", options))
        assert "Warning" not in snakemake(tmp_path, "--cores", "1")
        assert (tmp_path / "count.txt").read_text().strip() == "3"
        assert "\n0.5,1.5,0.688641," in (tmp_path / prefix / "tables/prym.csv").read_text()
    assert "Nothing to be done" in snakemake(tmp_path, "--cores", "1")


def test_the_linter_asks_only_for_conda_or_a_container(built):
    titles = re.findall(r"^ +\* (.*):$", run([*SNAKEMAKE, "--lint"], built).stdout, re.MULTILINE)
    assert set(titles) == {"Specify a conda environment or container for each rule."}
