"""Time and memory of `prym diff` on two editions of a million cells, beside plain reading of the same files."""

import csv
import hashlib
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from prym.tables import compute, config, package

# One cell to a row, which is the hardest shape.
_SETTINGS = {"log10_xi": "-5.000(0.005)-0.005", "alpha": "1.000(0.001)1.999", "digits": 8}
_RUNS = {
    "identical": ("old", 0, []),
    "identical_without_package": ("bare", 0, []),
    "respelt": ("respelt", 0, []),
    "all_changed": ("changed", 1, []),
    "all_changed_all_listed": ("changed", 1, ["--all"]),
}


def measure() -> dict:
    """For each kind of edition: seconds, processor seconds, their ratio to the baseline's, and peak megabytes."""
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        # A child starts with its parent's peak memory, so the editions are made in a process of their own.
        subprocess.run([sys.executable, __file__, scratch], check=True)
        start = time.process_time()
        for name in ("old", "changed"):
            with (root / name / "universal.csv").open(newline="") as stream:
                cells = sum(1 for _ in csv.reader(stream)) - 1
        baseline = time.process_time() - start
        results = {name: _run(root, *run, baseline) for name, run in _RUNS.items()}
    return {"cells": cells, "csv_reader_cpu_seconds": round(baseline, 2), **results}


def _run(root: Path, new: str, expected: int, options: list[str], baseline: float) -> dict:
    start = time.perf_counter()
    command = [sys.executable, "-m", "prym", "diff", "old", new, *options]
    process = subprocess.Popen(command, cwd=root, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != expected:
        raise RuntimeError(f"prym diff old {new} ended with status {process.returncode}")
    used = usage.ru_utime + usage.ru_stime
    return {
        "seconds": round(time.perf_counter() - start, 1),
        "cpu_seconds": round(used, 1),
        "times_csv_reader": round(used / baseline, 1),
        "megabytes": round(usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)),
    }


def _make_editions(root: Path) -> None:
    table = config.declare("universal", _SETTINGS)
    header, *rows = compute.csv_text(table).splitlines()

    def write(name: str, text: str) -> None:
        (root / name).mkdir()
        (root / name / "universal.csv").write_bytes(text.encode())
        described = package.Package("", {"universal": table}, {"universal": hashlib.sha256(text.encode()).hexdigest()})
        if name in ("old", "changed"):
            (root / name / package.FILE_NAME).write_text(package.dumps(described), encoding="utf-8")

    for name in ("old", "bare"):
        write(name, "\n".join([header, *rows, ""]))
    write("changed", "\n".join([header, *(row[:-1] + str((int(row[-1]) + 3) % 10) for row in rows), ""]))
    respelt = (
        ";".join(cell.rstrip("0").rstrip(".").replace(".", ",") for cell in row.split(",")) for row in rows[::-1]
    )
    write("respelt", "\r\n".join(["\ufeff" + header.replace(",", ";"), *respelt, ""]))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        _make_editions(Path(sys.argv[1]))
    else:
        print(json.dumps(measure(), indent=2))
