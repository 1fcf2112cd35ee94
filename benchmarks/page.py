"""What a part of the benchmarks reports, and the page that is made of the reports."""

import os
import platform
import re
import textwrap
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

import psutil

from benchmarks import CHECKOUT

PATH = CHECKOUT / "docs" / "performance.md"
_QUIET = 0.2  # cores
_LIBRARIES = ("numpy", "scipy", "mpmath", "python-flint", "actuarialmath", "pyliferisk", "weasyprint", "snakemake")


@dataclass(frozen=True)
class Headline:
    """A row of the summary at the top of the page."""

    work: str
    beside: str
    measured: float
    unit: str

    @property
    def row(self) -> list[str]:
        return [self.work, self.beside, figure(self.measured) + self.unit]


def faster(work: str, beside: str, ratio: float) -> Headline:
    return Headline(work, beside, ratio, "× as fast")


def within(work: str, beside: str, ratio: float) -> Headline:
    return Headline(work, beside, ratio, "× as long")


@dataclass(frozen=True)
class Section:
    title: str
    headlines: list[Headline]
    blocks: list[str]  # paragraphs, tables and images
    disturbance: float = 0  # cores that other processes kept busy meanwhile

    @property
    def text(self) -> str:
        warning = f"**Not a quiet machine:** other processes kept {figure(self.disturbance)} cores busy in this part."
        blocks = [warning] * (self.disturbance > _QUIET) + self.blocks
        return "\n\n".join([f"## {self.title}", *map(_wrapped, blocks)])


def measured(part: str) -> Section:
    start, before = time.perf_counter(), _seconds_of_others()
    section = import_module(f"benchmarks.{part}").measure()
    return replace(section, disturbance=(_seconds_of_others() - before) / (time.perf_counter() - start))


def _seconds_of_others() -> float:
    machine = psutil.cpu_times()
    return machine.user + machine.nice + machine.system - sum(os.times()[:4])


def figure(number: float) -> str:
    """Two or three digits, which is all that a timing holds."""
    if number and not 0.01 <= number < 1e6:
        return re.sub(r"e\+?(-?)0*", r"e\1", f"{number:.1e}").replace(".0e", "e")
    return (
        f"{number:.2f}" if 0 < number < 2 else f"{number:.1f}" if 0 < number < 20 else f"{float(f'{number:.3g}'):,.0f}"
    )


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def summary(sections: Sequence[Section]) -> str:
    rows = [headline.row for section in sections for headline in section.headlines]
    return table(["Work", "Beside", "Measured"], rows)


def write(sections: Sequence[Section]) -> None:
    blocks = [
        "# Speed and accuracy",
        "This page is written by the benchmarks. To measure it again, run these in a checkout:",
        "```sh\npip install -e '.[benchmarks]'\npython -m benchmarks            # all parts\n"
        "python -m benchmarks phi book   # these again; the others keep their last figures\n```",
        summary(sections),
        "A ratio compares two times from the same run. The two sides take turns, and each counts its best time: "
        "processor time for a call, wall time for a command. "
        "Where a peer offers several routes, the fastest counts. The run stops if the two sides' values disagree. "
        "Python's garbage collector is set alike on both sides, and numpy gets one thread. "
        "Memory is the peak resident size of the largest process.",
        f"Machine: {_processor()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}; "
        + ", ".join(f"{name} {version(name)}" for name in _LIBRARIES)
        + ".",
    ]
    PATH.write_text("\n\n".join([*map(_wrapped, blocks), *(each.text for each in sections)]) + "\n", encoding="utf-8")


def _wrapped(block: str) -> str:
    return block if block[0] in "|!#" or "```" in block else textwrap.fill(block, 120, break_on_hyphens=False)


def _processor() -> str:
    with suppress(OSError):
        if named := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            return named[1]
    return platform.machine()
