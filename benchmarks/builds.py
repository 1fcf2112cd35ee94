"""A build from nothing on two cores, with the share that each rule has in it."""

import os
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from benchmarks import page, timing

CORES = 2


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
            [f"`{rule}`", str(len(jobs)), f"{self.share(rule):.0%}", f"{max(peak for _, peak in jobs):.0f} MB"]
            for rule, jobs in sorted(self.jobs.items(), key=lambda item: -self.share(item[0]))
        ]
        return page.table(["Rule", "Processes", "Share of processor time", "Peak memory"], rows)


def build(directory: Path, *options: str | Path, target: str = "all") -> Build:
    directory.mkdir()
    log = directory / "jobs.log"
    path = os.pathsep.join(filter(None, [str(Path(__file__).with_name("probe")), os.environ.get("PYTHONPATH")]))
    command = [timing.PRYM, "build", "--out", directory, *options, "--", target, "--cores", str(CORES)]
    usage = timing.run(command, directory, PYTHONPATH=path, PRYM_JOB_LOG=str(log))
    jobs = defaultdict(list)
    for rule, seconds, peak in map(str.split, log.read_text().splitlines()):
        jobs[rule].append((float(seconds), timing.megabytes(float(peak))))
    return Build(directory, usage, dict(jobs))


def quickest(builds: list[Build]) -> Build:
    return min(builds, key=lambda each: each.usage.seconds)
