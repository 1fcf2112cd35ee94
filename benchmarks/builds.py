"""A build on two cores, with the share that each rule has in it."""

import io
import os
import subprocess
import sys
import tarfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from benchmarks import CHECKOUT, page, timing

CORES = 2
_RELEASE_1 = "89b6f87"  # its commit


@dataclass(frozen=True)
class Build:
    directory: Path
    usage: timing.Usage
    jobs: dict[str, list[tuple[float, float]]]  # by rule, each process's processor seconds and peak megabytes

    @property
    def busy_cores(self) -> float:
        return self.usage.processor_seconds / self.usage.seconds

    def share(self, rule: str) -> float:
        return sum(seconds for seconds, _ in self.jobs[rule]) / sum(s for each in self.jobs.values() for s, _ in each)

    def rules_table(self) -> str:
        rows = [
            [
                rule.replace("start-up", "Snakemake and start-up"),
                str(len(jobs)),
                f"{self.share(rule):.0%}",
                f"{max(peak for _, peak in jobs):.0f} MB",
            ]
            for rule, jobs in sorted(self.jobs.items(), key=lambda item: -self.share(item[0]))
        ]
        return page.table(["Rule", "Processes", "Share of processor time", "Peak memory"], rows)


def build(directory: Path, *options: str | Path, target: str = "all") -> Build:
    directory.mkdir(exist_ok=True)
    log = directory / "jobs.log"
    log.unlink(missing_ok=True)
    path = os.pathsep.join(filter(None, [str(Path(__file__).with_name("probe")), os.environ.get("PYTHONPATH")]))
    command = [timing.PRYM, "build", "--out", directory, *options, "--", target, "--cores", str(CORES)]
    usage = timing.run(command, directory, PYTHONPATH=path, PRYM_JOB_LOG=str(log))
    jobs = defaultdict(list)
    for rule, seconds, peak in map(str.split, log.read_text().splitlines()):
        jobs[rule].append((float(seconds), timing.megabytes(float(peak))))
    return Build(directory, usage, dict(jobs))


def release_1(directory: Path) -> Path:
    """Check out its sources from git."""
    archive = subprocess.run(["git", "archive", _RELEASE_1], cwd=CHECKOUT, stdout=subprocess.PIPE, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as sources:
        sources.extractall(directory, filter="data")
    subprocess.run([sys.executable, "-m", "compileall", "-q", directory / "pipeline"], check=True)
    return directory


def build_by_release_1(sources: Path, directory: Path) -> timing.Usage:
    """Its standard edition, from nothing."""
    command = [sys.executable, "-m", "prym", "build", "--out", directory, "--", "--cores", str(CORES)]
    usage = timing.run(command, sources, PYTHONPATH=str(sources / "pipeline"))
    timing.require((directory / "work" / "pdf.receipt").exists(), "this was not a build by release 1")
    return usage


def quickest(builds: list[Build]) -> Build:
    return min(builds, key=lambda each: each.usage.seconds)
