"""Timing calls and commands, the rivals in turn so that a busy moment slows them alike."""

import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

PRYM = str(Path(sys.executable).with_name("prym"))
_SHORTEST = 0.02  # seconds; a quicker call is repeated to fill them
_MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024  # in the units of ru_maxrss


@dataclass(frozen=True)
class Usage:
    seconds: float
    processor_seconds: float  # of the command and all its children
    megabytes: float  # the peak of the largest of them
    output: str


def race(
    rivals: Mapping[str, Callable[[], object]], rounds: int, clock: Callable[[], float] = time.process_time
) -> dict[str, float]:
    """The best seconds for one call of each rival. Rivals that start a process need the wall clock."""
    best = dict.fromkeys(rivals, math.inf)
    for _ in range(rounds):
        for name, call in rivals.items():
            count = max(int(_SHORTEST / best[name]), 1)
            start = clock()
            for _ in range(count):
                call()
            best[name] = min(best[name], (clock() - start) / count)
    return best


def run(command: Sequence[str | Path], directory: Path, status: int = 0, **variables: str) -> Usage:
    """Run a command that must end with `status`, and keep the end of what it prints."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=directory, stdout=log, stderr=log, env=os.environ | variables)
        _, ending, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(ending)
        log.seek(max(log.tell() - 3000, 0))
        output = log.read().decode(errors="replace")
    if process.returncode != status:
        raise RuntimeError(f"{' '.join(map(str, command))} ended with status {process.returncode}:\n{output}")
    return Usage(seconds, usage.ru_utime + usage.ru_stime, megabytes(usage.ru_maxrss), output)


def megabytes(maxrss: float) -> float:
    return maxrss / _MEGABYTE


def require(condition: object, failure: str) -> None:
    """A time means nothing unless both sides did the same work."""
    if not condition:
        raise RuntimeError(failure)
